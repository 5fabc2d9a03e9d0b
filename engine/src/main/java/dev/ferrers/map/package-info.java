/** An index as a {@link java.util.concurrent.ConcurrentNavigableMap}. */
@NullMarked
package dev.ferrers.map;

import org.jspecify.annotations.NullMarked;
