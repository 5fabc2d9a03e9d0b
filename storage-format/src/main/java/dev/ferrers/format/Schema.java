package dev.ferrers.format;

/** The names and widths of an index's key and value types. */
public record Schema(String keyType, int keyWidth, String valueType, int valueWidth) {
  public static final int MAX_KEY_WIDTH = 128;
  public static final int MAX_VALUE_WIDTH = 256;

  /** The width of a type whose values have any length up to the limits below. */
  public static final int ANY_WIDTH = -1;

  public static final int MAX_KEY_LENGTH = 16 << 10;
  public static final int MAX_VALUE_LENGTH = 64 << 20;
  public static final int MAX_NAME_LENGTH = 199;

  public static final Schema LONGS = new Schema("long", Long.BYTES, "long", Long.BYTES);

  public Schema {
    requireType("key", keyType, keyWidth, 1, MAX_KEY_WIDTH);
    requireType("value", valueType, valueWidth, 0, MAX_VALUE_WIDTH);
  }

  /**
   * Says whether entries lie in their cells. If not, each cell refers to an {@link EntryRecord}.
   */
  public boolean isFixedWidth() {
    return keyWidth != ANY_WIDTH && valueWidth != ANY_WIDTH;
  }

  public int keyWords() {
    return Words.count(keyWidth);
  }

  /** Returns the bytes of a key in a cell, padding included. */
  public int keyBytes() {
    return keyWords() * Long.BYTES;
  }

  /** Returns the size of a lattice's cell: a whole entry, or else a reference to its record. */
  public int entryBytes() {
    return (isFixedWidth() ? keyWords() + Words.count(valueWidth) : 1) * Long.BYTES;
  }

  @Override
  public String toString() {
    return keyType
        + " keys ("
        + describe(keyWidth)
        + ") and "
        + valueType
        + " values ("
        + describe(valueWidth)
        + ")";
  }

  private static String describe(int width) {
    return width == ANY_WIDTH ? "any length" : width + " bytes";
  }

  private static void requireType(String role, String name, int width, int min, int max) {
    boolean printable = !name.isEmpty() && name.length() <= MAX_NAME_LENGTH;
    for (int i = 0; printable && i < name.length(); i++) {
      printable = name.charAt(i) > ' ' && name.charAt(i) <= '~';
    }
    if (!printable) {
      throw new IllegalArgumentException(
          "the name of a "
              + role
              + " type must be 1 to "
              + MAX_NAME_LENGTH
              + " printable ASCII characters without spaces");
    }
    if (width != ANY_WIDTH && (width < min || width > max)) {
      throw new IllegalArgumentException(
          "a " + role + " takes " + min + " to " + max + " bytes, but " + name + " has " + width);
    }
  }
}
