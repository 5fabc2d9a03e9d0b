package dev.ferrers.cli.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** UTF-8 of any length, or of up to {@code width} bytes and then padded with zero bytes. */
record Utf8Form(int width) implements TextForm {
  @Override
  public String typeName() {
    return isFixedWidth() ? "text:" + width : "text";
  }

  @Override
  public byte[] parse(String text, Spelling spelling) {
    byte[] bytes = utf8(text);
    if (!isFixedWidth()) {
      return bytes;
    }
    if (bytes.length > width) {
      throw new BadTextException(
          text, "takes " + bytes.length + " bytes of UTF-8, and " + typeName() + " holds " + width);
    }
    return Arrays.copyOf(bytes, width);
  }

  @Override
  public String format(byte[] bytes) {
    int length = bytes.length;
    while (isFixedWidth() && length > 0 && bytes[length - 1] == 0) {
      length--;
    }
    return new String(bytes, 0, length, UTF_8);
  }

  @Override
  public boolean resembles(String text) {
    return false;
  }

  @Override
  public Prefix prefix(String text, Spelling spelling) {
    return new Prefix(utf8(text));
  }

  @Override
  public boolean isFreeText() {
    return true;
  }

  @Override
  public boolean mayBeEmpty() {
    return true;
  }

  @Override
  public boolean isTyped() {
    return false;
  }

  private byte[] utf8(String text) {
    int i = 0;
    while (i < text.length()) {
      int c = text.codePointAt(i);
      if (c == 0 && isFixedWidth()) {
        throw new BadTextException(text, "holds U+0000, which " + typeName() + " cannot; text can");
      }
      if (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE) {
        throw new BadTextException(
            text, "is not valid in the file's encoding; name the right one with --encoding");
      }
      i += Character.charCount(c);
    }
    return text.getBytes(UTF_8);
  }
}
