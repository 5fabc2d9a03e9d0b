package dev.ferrers.codec;

import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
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

  /** Fills {@code target}, and returns it. Short ASCII text allocates nothing. */
  static Slice encode(String text, Slice target) {
    int length = text.length();
    if (length <= Schema.MAX_KEY_LENGTH) {
      byte[] ascii = target.resize(length);
      int bits = 0;
      for (int i = 0; i < length; i++) {
        char c = text.charAt(i);
        bits |= c;
        ascii[i] = (byte) c;
      }
      if (bits < 0x80) {
        return target;
      }
    }
    byte[] bytes = encode(text);
    return target.wrap(bytes, 0, bytes.length);
  }

  static IllegalArgumentException refused(String text, int index) {
    return new IllegalArgumentException(
        String.format(
            "text cannot hold U+%04X, which was given at index %d",
            (int) text.charAt(index), index));
  }
}
