package dev.ferrers.codec;

import java.nio.charset.StandardCharsets;

/** UTF-8 padded with zeros, which is why U+0000 is refused: it could not be told from padding. */
public final class PaddedText extends FixedEncoding<String> {
  public static final String NAME_PREFIX = "text:";

  public PaddedText(int width) {
    super(NAME_PREFIX + width, width);
  }

  /** Encodes text, refusing what would not come back the same. */
  public static byte[] utf8(String text) {
    if (text.indexOf(0) >= 0) {
      throw Utf8.refused(text, text.indexOf(0));
    }
    return Utf8.encode(text);
  }

  @Override
  protected void write(String value, byte[] target, int offset) {
    byte[] bytes = utf8(value);
    if (bytes.length > width()) {
      throw new IllegalArgumentException(
          name() + " takes at most " + width() + " bytes of UTF-8, but was given " + bytes.length);
    }
    System.arraycopy(bytes, 0, target, offset, bytes.length);
  }

  @Override
  protected String read(byte[] source, int offset) {
    int length = width();
    while (length > 0 && source[offset + length - 1] == 0) {
      length--;
    }
    return new String(source, offset, length, StandardCharsets.UTF_8);
  }
}
