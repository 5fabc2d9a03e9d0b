package dev.ferrers.lattice;

import dev.ferrers.format.EntryRecord;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Schema;
import dev.ferrers.memory.Memory;
import dev.ferrers.scan.RecordBatch;

/**
 * Copies small records that lie side by side, as a rewrite leaves them, in one piece. It leaves
 * anything unusual to {@link Records}, which also reports what is impossible.
 */
final class RecordRun {
  /** Records that start further apart than this are not copied together. */
  private static final int MAX_GAP = 2 * RecordBatch.MAX_COPIED_VALUE;

  /** The words of some cells of one block. */
  record References(Memory buffer, int offset, int stride) {
    long get(int index) {
      return buffer.getLong(offset + index * stride);
    }
  }

  private RecordRun() {}

  /** Copies up to so many records, and returns how many. */
  static int copy(Records records, References references, int most, RecordBatch batch) {
    long start = Long.MAX_VALUE;
    long last = references.get(0);
    long previous = EntryRecord.position(last);
    int room = batch.roomInBytes();
    int count = 0;
    for (; count < most; count++) {
      long reference = references.get(count);
      long position = EntryRecord.position(reference);
      long first = Math.min(start, position - EntryRecord.distance(reference));
      long highest = position > EntryRecord.position(last) ? reference : last;
      if (Math.abs(position - previous) > MAX_GAP || EntryRecord.position(highest) - first > room) {
        break;
      }
      start = first;
      last = highest;
      previous = position;
    }
    if (count < 2 || start < LatticeLayout.CELLS_OFFSET) {
      return 0;
    }
    int length = (int) (Math.min(records.end(last), EntryRecord.position(last) + MAX_GAP) - start);
    int at = batch.extend(length);
    records.read(start, length, batch.bytes(), at);
    for (int i = 0; i < count; i++) {
      long reference = references.get(i);
      int record = at + (int) (EntryRecord.position(reference) - start);
      if (!add(records, batch, record, EntryRecord.distance(reference), at + length)) {
        return i;
      }
    }
    return count;
  }

  /** Adds a record whose lengths take up to two bytes each, if it ends in time. */
  private static boolean add(
      Records records, RecordBatch batch, int record, int distance, int end) {
    byte[] bytes = batch.bytes();
    int shared = distance == 0 ? 0 : length(bytes, record);
    int at = distance == 0 ? record : after(bytes, record);
    boolean anyKey = records.keyWidth == Schema.ANY_WIDTH;
    int suffix = anyKey ? length(bytes, at) : records.keyWidth - shared;
    at = anyKey ? after(bytes, at) : at;
    int value = at + suffix;
    if ((shared | suffix) < 0 || shared > distance || value > end) {
      return false;
    }
    boolean anyValue = records.valueWidth == Schema.ANY_WIDTH;
    int length = anyValue ? length(bytes, value) : records.valueWidth;
    value = anyValue ? after(bytes, value) : value;
    if (length < 0 || length > end - value || shared + suffix > Schema.MAX_KEY_LENGTH) {
      return false;
    }
    batch.add(
        RecordBatch.piece(record - distance, shared),
        RecordBatch.piece(at, suffix),
        RecordBatch.piece(value, length));
    return true;
  }

  /** Returns a length, or a negative number if it takes more than two bytes. */
  private static int length(byte[] bytes, int at) {
    return bytes[at] >= 0 ? bytes[at] : (bytes[at] & 0x7F) | bytes[at + 1] << 7;
  }

  private static int after(byte[] bytes, int at) {
    return at + (bytes[at] >= 0 ? 1 : 2);
  }
}
