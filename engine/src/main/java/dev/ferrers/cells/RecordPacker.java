package dev.ferrers.cells;

import dev.ferrers.format.EntryRecord;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;

/**
 * Turns entries into {@linkplain EntryRecord records}. A key shares its prefix with the last whole
 * key, the anchor. Once the bytes that a nearer anchor would have saved add up to the cost of one,
 * the next key is stored whole.
 */
final class RecordPacker {
  private final Schema schema;
  private final Slice anchor = new Slice();
  private final Slice previous = new Slice();
  private final Slice head = new Slice();
  private long anchorPosition = -EntryRecord.MAX_DISTANCE;
  private int missed;
  private int headLength;

  RecordPacker(Schema schema) {
    this.schema = schema;
  }

  /** Lays out the record that will lie at a position, up to its value, and returns its cell. */
  long pack(Slice key, int valueLength, long position) {
    if (position > EntryRecord.MAX_POSITION) {
      throw new IllegalStateException("keys and values of any length fill at most 1 TiB");
    }
    long distance = position - anchorPosition;
    int shared = distance > EntryRecord.MAX_DISTANCE ? 0 : key.commonPrefix(anchor);
    missed += Math.max(0, key.commonPrefix(previous) - shared);
    shared = shared < 2 || missed >= shared ? 0 : shared;
    previous.set(key);

    int suffix = key.length() - shared;
    byte[] bytes = head.resize(suffix + 3 * EntryRecord.MAX_LENGTH_BYTES);
    int at = shared == 0 ? 0 : EntryRecord.putLength(shared, bytes, 0);
    at = schema.keyWidth() == Schema.ANY_WIDTH ? EntryRecord.putLength(suffix, bytes, at) : at;
    if (shared == 0) {
      anchor.set(key);
      anchorPosition = position + at;
      missed = 0;
    }
    System.arraycopy(key.bytes(), key.offset() + shared, bytes, at, suffix);
    at += suffix;
    headLength =
        schema.valueWidth() == Schema.ANY_WIDTH
            ? EntryRecord.putLength(valueLength, bytes, at)
            : at;
    return EntryRecord.cell(key, shared == 0 ? 0 : (int) distance, position);
  }

  /** Returns the array whose first {@link #length} bytes were laid out. */
  byte[] bytes() {
    return head.bytes();
  }

  int length() {
    return headLength;
  }
}
