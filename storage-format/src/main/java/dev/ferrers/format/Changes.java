package dev.ferrers.format;

import java.util.Arrays;

/**
 * The puts and removes of one commit, in the form that a log record holds them. A change is known
 * by its offset. Not thread-safe.
 *
 * <pre>
 *          fixed-width                       any length
 * put      | 1 | key words | value words |   | 1 | key length: 2 | value length: 4 | key | value |
 * remove   | 2 | key words |                 | 2 | key length: 2 | 0: 4            | key |
 * </pre>
 */
public final class Changes {
  public static final int MAX_BYTES = RecordHeader.MAX_PAYLOAD_BYTES / 2;

  private static final int MAX_KEPT_BYTES = 1 << 21;
  private static final byte PUT = 1;
  private static final byte REMOVE = 2;
  private static final int KEY_LENGTH = 1;
  private static final int VALUE_LENGTH = 3;
  private static final int HEADER_BYTES = 7;

  private final boolean fixed;
  private final int keyWidth;
  private final int valueWidth;
  private final int keyBytes;
  private final int entryBytes;
  private final int maxCount;
  private byte[] bytes;
  private int length;
  private int count;

  /** How much of a change that goes on in the next frame lies after the whole ones. */
  private int partial;

  public Changes(Schema schema) {
    fixed = schema.isFixedWidth();
    keyWidth = schema.keyWidth();
    valueWidth = schema.valueWidth();
    keyBytes = schema.keyBytes();
    entryBytes = schema.entryBytes();
    maxCount = MAX_BYTES / (1 + entryBytes);
    bytes = new byte[1 + entryBytes];
  }

  public void put(Slice key, Slice value) {
    if (fixed) {
      int at = add(PUT, entryBytes);
      value.copyWordsTo(bytes, key.copyWordsTo(bytes, at));
    } else {
      int at = addWithLengths(PUT, key, value.length());
      value.copyTo(bytes, at);
    }
  }

  public void remove(Slice key) {
    if (fixed) {
      int at = add(REMOVE, keyBytes);
      key.copyWordsTo(bytes, at);
    } else {
      addWithLengths(REMOVE, key, 0);
    }
  }

  public void clear() {
    length = 0;
    count = 0;
    partial = 0;
    if (!fixed && bytes.length > MAX_KEPT_BYTES) {
      bytes = new byte[0];
    }
  }

  /**
   * Replaces the contents with the changes that the next frame of a record completes.
   *
   * @throws IllegalArgumentException if the frame is not a series of changes
   */
  public void decode(byte[] raw, int rawLength) {
    int kept = partial;
    if (length > 0) {
      System.arraycopy(bytes, length, bytes, 0, kept);
    }
    length = 0;
    count = 0;
    partial = 0;
    int total = kept + rawLength;
    grow(total, kept < HEADER_BYTES ? MAX_BYTES : next(0) + Frame.MAX_RAW_BYTES);
    System.arraycopy(raw, 0, bytes, kept, rawLength);
    int at = 0;
    int changes = 0;
    for (; at < total && (fixed || at + HEADER_BYTES <= total); at = next(at), changes++) {
      if (!isWellFormed(at) || (fixed && next(at) > total)) {
        throw new IllegalArgumentException(
            "byte " + Math.max(0, at - kept) + " of a frame starts no whole change");
      }
      if (next(at) > total) {
        break;
      }
    }
    length = at;
    count = changes;
    partial = total - at;
  }

  /** Says whether the last frame ended within a change, as it may if they have any length. */
  public boolean isUnfinished() {
    return partial > 0;
  }

  /** Adds the changes to a record, in frames. Those of a fixed width are never split. */
  public void encode(RecordBuilder record) {
    int start = 0;
    for (int at = 0; length - start > Frame.MAX_RAW_BYTES; at = fixed ? next(at) : start) {
      if (!fixed || next(at) - start > Frame.MAX_RAW_BYTES) {
        int end = fixed ? at : start + Frame.MAX_RAW_BYTES;
        record.addFrame(bytes, start, end - start);
        start = end;
      }
    }
    if (length > start) {
      record.addFrame(bytes, start, length - start);
    }
  }

  /** Refuses to take some more changes, if one commit cannot hold them all. */
  public void requireRoom(int moreChanges, int moreBytes) {
    boolean tooMany = moreChanges > maxCount - count;
    if (tooMany || moreBytes > MAX_BYTES - length) {
      throw new IllegalArgumentException(
          "one commit of these types holds at most "
              + (tooMany ? maxCount : MAX_BYTES + " bytes of")
              + " changes; bulk load any more");
    }
  }

  public int count() {
    return count;
  }

  /** Returns the offset just past the last change. The first change is at 0. */
  public int end() {
    return length;
  }

  public int next(int change) {
    return fixed
        ? change + 1 + (isPut(change) ? entryBytes : keyBytes)
        : change + HEADER_BYTES + keyLength(change) + valueLength(change);
  }

  public boolean isPut(int change) {
    return bytes[change] == PUT;
  }

  /** Fills {@code key}, and returns it. */
  public Slice key(int change, Slice key) {
    return fixed
        ? key.setWords(bytes, change + 1, keyWidth)
        : key.wrap(bytes, change + HEADER_BYTES, keyLength(change));
  }

  /** Fills {@code value}, which for a remove is empty, and returns it. */
  public Slice value(int change, Slice value) {
    return fixed
        ? value.setWords(bytes, change + 1 + keyBytes, isPut(change) ? valueWidth : 0)
        : value.wrap(bytes, change + HEADER_BYTES + keyLength(change), valueLength(change));
  }

  public int compareKeys(int a, int b) {
    if (!fixed) {
      int first = a + HEADER_BYTES;
      int second = b + HEADER_BYTES;
      return Arrays.compareUnsigned(
          bytes, first, first + keyLength(a), bytes, second, second + keyLength(b));
    }
    int order = 0;
    for (int at = 1; order == 0 && at < keyBytes; at += Long.BYTES) {
      order = Long.compare(Words.get(bytes, a + at), Words.get(bytes, b + at));
    }
    return order;
  }

  /** Copies a fixed-width put's entry as a cell. */
  public void copyCell(int change, byte[] target, int offset) {
    for (int at = 0; at < entryBytes; at += Long.BYTES) {
      Words.put(target, offset + at, Words.get(bytes, change + 1 + at));
    }
  }

  private int keyLength(int change) {
    return Fields.getUnsignedShort(bytes, change + KEY_LENGTH);
  }

  private int valueLength(int change) {
    return Fields.getInt(bytes, change + VALUE_LENGTH);
  }

  private boolean isWellFormed(int change) {
    return (isPut(change) || bytes[change] == REMOVE)
        && (fixed
            || (fits(keyLength(change), keyWidth, Schema.MAX_KEY_LENGTH)
                && fits(
                    valueLength(change), isPut(change) ? valueWidth : 0, Schema.MAX_VALUE_LENGTH)));
  }

  private static boolean fits(int length, int width, int max) {
    return width == Schema.ANY_WIDTH ? length >= 0 && length <= max : length == width;
  }

  /** Returns where the value goes. */
  private int addWithLengths(byte kind, Slice key, int valueLength) {
    int change = add(kind, HEADER_BYTES - 1 + key.length() + valueLength) - 1;
    Fields.putUnsignedShort(bytes, change + KEY_LENGTH, key.length());
    Fields.putInt(bytes, change + VALUE_LENGTH, valueLength);
    key.copyTo(bytes, change + HEADER_BYTES);
    return change + HEADER_BYTES + key.length();
  }

  private int add(byte kind, int size) {
    int end = length + 1 + size;
    requireRoom(1, 1 + size);
    grow(end, MAX_BYTES);
    bytes[length] = kind;
    length = end;
    count++;
    return end - size;
  }

  private void grow(int needed, int most) {
    if (needed > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(needed, Math.min(most, 2 * bytes.length)));
    }
  }
}
