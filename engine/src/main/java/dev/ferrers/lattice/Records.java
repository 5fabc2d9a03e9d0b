package dev.ferrers.lattice;

import static dev.ferrers.format.LatticeLayout.CELLS_OFFSET;
import static dev.ferrers.format.LatticeLayout.PAGE_BYTES;

import dev.ferrers.format.EntryRecord;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.memory.StoredKeys;

/**
 * Reads the {@linkplain EntryRecord records} that a lattice's cells refer to. A record may span
 * pages. No position or length is used before it has been tested against the lattice's body.
 */
final class Records {
  private static final int PAGE_SHIFT = Integer.numberOfTrailingZeros(PAGE_BYTES);

  private final Lattice lattice;
  final int keyWidth;
  final int valueWidth;

  Records(Lattice lattice, Schema schema) {
    this.lattice = lattice;
    keyWidth = schema.keyWidth();
    valueWidth = schema.valueWidth();
  }

  static int pageOf(long position) {
    return (int) ((position - CELLS_OFFSET) >>> PAGE_SHIFT);
  }

  static int inPage(long position) {
    return (int) position & (PAGE_BYTES - 1);
  }

  int compare(long reference, Slice key) {
    long record = EntryRecord.position(reference);
    long anchor = record - EntryRecord.distance(reference);
    int touched = byteAt(anchor); // Its cache miss then overlaps with the record's.
    long parts = keyParts(reference);
    int order =
        shared(parts) == 0 || key.length() == 0
            ? 0
            : (touched & 0xFF) - (key.bytes()[key.offset()] & 0xFF);
    order = order != 0 ? order : compare(anchor, shared(parts), key, 0);
    order = order != 0 ? order : compare(record + size(parts), length(parts), key, shared(parts));
    return order != 0 ? order : Integer.compare(shared(parts) + length(parts), key.length());
  }

  Slice key(long reference, Slice key) {
    long parts = keyParts(reference);
    long record = EntryRecord.position(reference);
    byte[] target = key.resize(shared(parts) + length(parts));
    read(record - EntryRecord.distance(reference), shared(parts), target, 0);
    read(record + size(parts), length(parts), target, shared(parts));
    return key;
  }

  int valueLength(long reference) {
    return length(valueParts(keyEnd(reference)));
  }

  void readValue(long reference, byte[] target, int offset) {
    long at = keyEnd(reference);
    long parts = valueParts(at);
    read(at + size(parts), length(parts), target, offset);
  }

  Slice value(long reference, Slice value) {
    long at = keyEnd(reference);
    long parts = valueParts(at);
    read(at + size(parts), length(parts), value.resize(length(parts)), 0);
    return value;
  }

  byte[] toArray(long reference) {
    long at = keyEnd(reference);
    long parts = valueParts(at);
    byte[] value = new byte[length(parts)];
    read(at + size(parts), value.length, value, 0);
    return value;
  }

  int copyValue(long reference, byte[] buffer) {
    long at = keyEnd(reference);
    long parts = valueParts(at);
    if (length(parts) <= buffer.length) {
      read(at + size(parts), length(parts), buffer, 0);
    }
    return length(parts);
  }

  /** Returns the position after a record. */
  long end(long reference) {
    long at = keyEnd(reference);
    long parts = valueParts(at);
    return at + size(parts) + length(parts);
  }

  /** Reads a record's first byte, so that it is cached when it is needed. */
  int touch(long reference) {
    return byteAt(EntryRecord.position(reference));
  }

  private long keyEnd(long reference) {
    long parts = keyParts(reference);
    return EntryRecord.position(reference) + size(parts) + length(parts);
  }

  // Parts are the bytes that are shared, a length, and the size of the numbers that give them.

  private static int shared(long parts) {
    return (int) (parts >>> 40);
  }

  private static int length(long parts) {
    return (int) (parts >>> Byte.SIZE);
  }

  private static int size(long parts) {
    return (byte) parts;
  }

  private long keyParts(long reference) {
    long record = EntryRecord.position(reference);
    int distance = EntryRecord.distance(reference);
    long first = distance == 0 ? 0 : number(record);
    int shared = length(first);
    long suffix =
        keyWidth == Schema.ANY_WIDTH
            ? number(record + size(first))
            : (long) (keyWidth - shared) << Byte.SIZE;
    if (shared > distance
        || suffix < 0
        || shared + length(suffix) > Schema.MAX_KEY_LENGTH
        || record - distance < CELLS_OFFSET
        || record + size(first) + size(suffix) + length(suffix) > lattice.bodyEnd()) {
      throw lattice.damage(record, "this record's key has an impossible place or length");
    }
    return (long) shared << 40 | (suffix + size(first));
  }

  private long valueParts(long at) {
    long parts = valueWidth == Schema.ANY_WIDTH ? number(at) : (long) valueWidth << Byte.SIZE;
    if (length(parts) > Schema.MAX_VALUE_LENGTH
        || at + size(parts) + length(parts) > lattice.bodyEnd()) {
      throw lattice.damage(at, "this record's value has an impossible length");
    }
    return parts;
  }

  private long number(long position) {
    int next = byteAt(position);
    long number = next & 0x7F;
    int size = 1;
    for (; next < 0; size++) {
      if (size == EntryRecord.MAX_LENGTH_BYTES) {
        throw lattice.damage(position, "this length does not end");
      }
      next = byteAt(position + size);
      number |= (next & 0x7FL) << (7 * size);
    }
    return number << Byte.SIZE | size;
  }

  private int byteAt(long position) {
    if (position < CELLS_OFFSET || position >= lattice.bodyEnd()) {
      throw lattice.damage(position, "a record lies outside the lattice's body");
    }
    int page = pageOf(position);
    return lattice.buffer(page).getByte(lattice.start(page) + inPage(position));
  }

  private int compare(long position, int length, Slice key, int from) {
    int order = 0;
    for (int done = 0; order == 0 && done < length; ) {
      int page = pageOf(position + done);
      int at = inPage(position + done);
      int count = Math.min(length - done, PAGE_BYTES - at);
      order =
          StoredKeys.comparePart(
              lattice.buffer(page), lattice.start(page) + at, count, key, from + done);
      done += count;
    }
    return order;
  }

  void read(long position, int length, byte[] target, int offset) {
    for (int done = 0; done < length; ) {
      int page = pageOf(position + done);
      int at = inPage(position + done);
      int count = Math.min(length - done, PAGE_BYTES - at);
      lattice.buffer(page).getBytes(lattice.start(page) + at, target, offset + done, count);
      done += count;
    }
  }
}
