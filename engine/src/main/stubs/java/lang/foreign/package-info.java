/**
 * The few signatures of the JDK's package that {@code src/main/java24} calls, so that JDK 17 can
 * compile it. They are never compiled to classes themselves.
 */
package java.lang.foreign;
