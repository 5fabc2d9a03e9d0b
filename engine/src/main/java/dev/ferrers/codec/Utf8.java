package dev.ferrers.codec;

import java.nio.charset.StandardCharsets;

/** Text as UTF-8, without the JDK's habit of writing a question mark for an unpaired surrogate. */
public final class Utf8 {
  private Utf8() {}

  public static byte[] encode(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    for (int i = 0; i < text.length(); i++) {
      // The compiler drops this loop for Latin-1 strings.
      if (Character.isSurrogate(text.charAt(i)) && text.codePointAt(i++) <= Character.MAX_VALUE) {
        throw refused(text, i - 1);
      }
    }
    return bytes;
  }

  static IllegalArgumentException refused(String text, int index) {
    return new IllegalArgumentException(
        String.format(
            "text cannot hold U+%04X, which was given at index %d",
            (int) text.charAt(index), index));
  }
}
