package dev.ferrers.format;

import java.util.Arrays;

/**
 * The puts and removes of one commit, in the form that a log record holds them. A change is known
 * by its offset. Not thread-safe.
 *
 * <pre>
 * | 1 | key words | value words |      put
 * | 2 | key words |                    remove
 * </pre>
 */
public final class Changes {
  private static final int MAX_BYTES = RecordHeader.MAX_PAYLOAD_BYTES / 2;

  private static final byte PUT = 1;
  private static final byte REMOVE = 2;

  private final int keyWidth;
  private final int valueWidth;
  private final int keyBytes;
  private final int entryBytes;
  private final int maxCount;
  private byte[] bytes;
  private int length;
  private int count;

  public Changes(Schema schema) {
    keyWidth = schema.keyWidth();
    valueWidth = schema.valueWidth();
    keyBytes = schema.keyBytes();
    entryBytes = schema.entryBytes();
    maxCount = MAX_BYTES / (1 + entryBytes);
    bytes = new byte[1 + entryBytes];
  }

  public void put(Slice key, Slice value) {
    int at = add(PUT, entryBytes);
    value.copyWordsTo(bytes, key.copyWordsTo(bytes, at));
  }

  public void remove(Slice key) {
    int at = add(REMOVE, keyBytes);
    key.copyWordsTo(bytes, at);
  }

  public void clear() {
    length = 0;
    count = 0;
  }

  /**
   * Replaces the contents with the changes of one frame.
   *
   * @throws IllegalArgumentException if the frame is not a series of whole changes
   */
  public void decode(byte[] raw, int rawLength) {
    clear();
    if (bytes.length < rawLength) {
      bytes = new byte[Math.max(rawLength, 2 * bytes.length)];
    }
    System.arraycopy(raw, 0, bytes, 0, rawLength);
    int changes = 0;
    for (int at = 0; at < rawLength; at = next(at)) {
      if ((bytes[at] != PUT && bytes[at] != REMOVE) || next(at) > rawLength) {
        throw new IllegalArgumentException("byte " + at + " of a frame starts no whole change");
      }
      changes++;
    }
    length = rawLength;
    count = changes;
  }

  /** Adds the changes to a record, in frames that end between changes. */
  public void encode(RecordBuilder record) {
    int start = 0;
    for (int at = 0; length - start > Frame.MAX_RAW_BYTES; at = next(at)) {
      if (next(at) - start > Frame.MAX_RAW_BYTES) {
        record.addFrame(bytes, start, at - start);
        start = at;
      }
    }
    if (length > start) {
      record.addFrame(bytes, start, length - start);
    }
  }

  /** Returns the most changes that one commit can hold. */
  public int maxCount() {
    return maxCount;
  }

  public int count() {
    return count;
  }

  /** Returns the offset just past the last change. The first change is at 0. */
  public int end() {
    return length;
  }

  public int next(int change) {
    return change + 1 + (isPut(change) ? entryBytes : keyBytes);
  }

  public boolean isPut(int change) {
    return bytes[change] == PUT;
  }

  /** Fills {@code key}, and returns it. */
  public Slice key(int change, Slice key) {
    return key.setWords(bytes, change + 1, keyWidth);
  }

  /** Fills {@code value}, which for a remove is empty, and returns it. */
  public Slice value(int change, Slice value) {
    return value.setWords(bytes, change + 1 + keyBytes, isPut(change) ? valueWidth : 0);
  }

  public int compareKeys(int a, int b) {
    int order = 0;
    for (int at = 1; order == 0 && at < keyBytes; at += Long.BYTES) {
      order = Long.compare(Words.get(bytes, a + at), Words.get(bytes, b + at));
    }
    return order;
  }

  /** Copies a put's entry as a cell. */
  public void copyCell(int change, byte[] target, int offset) {
    for (int at = 0; at < entryBytes; at += Long.BYTES) {
      Words.put(target, offset + at, Words.get(bytes, change + 1 + at));
    }
  }

  private int add(byte kind, int size) {
    int end = length + 1 + size;
    if (count >= maxCount()) {
      throw new IllegalArgumentException(
          "a batch of these types holds at most " + maxCount() + " changes; bulk load any more");
    }
    if (end > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.min(MAX_BYTES, Math.max(end, 2 * bytes.length)));
    }
    bytes[length] = kind;
    length = end;
    count++;
    return end - size;
  }
}
