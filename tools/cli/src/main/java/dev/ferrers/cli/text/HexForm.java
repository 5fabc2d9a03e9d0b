package dev.ferrers.cli.text;

import java.util.HexFormat;

/** Bytes as two hex digits each: in either case going in, and lower case coming out. */
record HexForm(String typeName, int width) implements TextForm {
  /** No column has a name this long that is also just as long as its data. */
  private static final int LONG_DIGEST_DIGITS = 32;

  @Override
  public byte[] parse(String text, Spelling spelling) {
    String digits = withoutPrefix(text.strip());
    boolean fits = isFixedWidth() ? digits.length() == 2 * width : digits.length() % 2 == 0;
    if (!fits || !isHex(digits)) {
      String found = isHex(digits) ? "has " + digits.length() + " hex digits" : "is not hex";
      String wanted = isFixedWidth() ? "exactly " + 2 * width : "an even number of";
      throw new BadTextException(
          text, found + "; " + typeName + " takes " + wanted + " hex digits");
    }
    return HexFormat.of().parseHex(digits);
  }

  @Override
  public String format(byte[] bytes) {
    return HexFormat.of().formatHex(bytes);
  }

  @Override
  public boolean resembles(String text) {
    String digits = withoutPrefix(text);
    return Numerals.resembles(digits)
        || 4 * digits.chars().filter(HexFormat::isHexDigit).count() > 3L * digits.length()
        || (digits.length() == 2 * width && digits.length() >= LONG_DIGEST_DIGITS);
  }

  @Override
  public Prefix prefix(String text, Spelling spelling) {
    String digits = withoutPrefix(text.strip());
    if (!isHex(digits)) {
      throw new BadTextException(text, "is not hex");
    }
    byte[] bytes = HexFormat.of().parseHex(digits.length() % 2 == 0 ? digits : digits + "0");
    return new Prefix(bytes, 4 * digits.length());
  }

  @Override
  public boolean mayBeEmpty() {
    return !isFixedWidth();
  }

  static boolean isHex(String digits) {
    for (int i = 0; i < digits.length(); i++) {
      if (!HexFormat.isHexDigit(digits.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  private static String withoutPrefix(String text) {
    boolean prefixed = text.startsWith("0x") || text.startsWith("0X") || text.startsWith("\\x");
    return prefixed ? text.substring(2) : text;
  }
}
