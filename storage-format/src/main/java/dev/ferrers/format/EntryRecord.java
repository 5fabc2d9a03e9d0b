package dev.ferrers.format;

/**
 * An entry of any length, and the cell that refers to it. A length is an unsigned LEB128 number,
 * and is left out where the type's width gives it.
 *
 * <pre>
 * cell, from its highest bit:  | fingerprint: 12 | distance: 12 | position in the file: 40 |
 * record:                      | shared | suffix length | suffix | value length | value |
 * </pre>
 *
 * <p>The key is the {@code shared} bytes that lie {@code distance} before the record, and then the
 * suffix. With a distance of 0 nothing is shared, and that number is left out.
 */
public final class EntryRecord {
  public static final int MAX_DISTANCE = (1 << 12) - 1;
  public static final long MAX_POSITION = (1L << 40) - 1;
  public static final int MAX_LENGTH_BYTES = 4;

  private static final int DISTANCE_SHIFT = 40;
  private static final int FINGERPRINT_SHIFT = 52;

  private EntryRecord() {}

  public static long cell(Slice key, int distance, long position) {
    return fingerprint(key.hash(0)) << FINGERPRINT_SHIFT
        | (long) distance << DISTANCE_SHIFT
        | position;
  }

  /** Returns the fingerprint of a cell, or of a key's hash with the seed 0. */
  public static long fingerprint(long word) {
    return word >>> FINGERPRINT_SHIFT;
  }

  public static int distance(long cell) {
    return (int) (cell >>> DISTANCE_SHIFT) & MAX_DISTANCE;
  }

  public static long position(long cell) {
    return cell & MAX_POSITION;
  }

  /** Writes a length, and returns the offset after it. */
  public static int putLength(int length, byte[] target, int offset) {
    int at = offset;
    int left = length;
    for (; left >= 0x80; left >>>= 7) {
      target[at++] = (byte) (left | 0x80);
    }
    target[at] = (byte) left;
    return at + 1;
  }
}
