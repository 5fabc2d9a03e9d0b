package dev.ferrers.scan;

import dev.ferrers.format.Slice;
import dev.ferrers.format.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Entries of any length. A key is two pieces of the batch's bytes, so that a run of records can be
 * copied as it is stored. A large value is read only if it is asked for.
 */
public final class RecordBatch extends EntryBatch {
  /** A value up to this long shares its pages with keys, so passing over it would spare no read. */
  public static final int MAX_COPIED_VALUE = 2047;

  /** Offsets take 16 bits, and one entry may still be added to this many bytes. */
  private static final int FULL_BYTES = 24 << 10;

  private static final int MAX_ENTRIES = 256;
  private static final int SPARE_BYTES = 256;

  /** Each lies on pages of its own, so reading further ahead would often be wasted. */
  private static final int MAX_LARGE_VALUES = 8;

  /** The bit of a value's word that makes the rest of it an index into {@link #large}. */
  private static final long NOT_COPIED = Long.MIN_VALUE;

  /** Where a large value is. */
  private static final class Large {
    Values values;
    long place;
    int length;

    Large(Values values) {
      this.values = values;
    }
  }

  /** Reads a value that was left where it is. */
  public interface LargeValues {
    void read(Values values, long place, byte[] target, int offset);
  }

  private final LargeValues largeValues;
  private byte[] bytes = {};
  private int used;

  /** For each entry, the two pieces of its key, and then its value: each a start and a length. */
  private long[] words = {};

  private final List<Large> large = new ArrayList<>();
  private int largeCount;

  public RecordBatch(LargeValues largeValues) {
    this.largeValues = largeValues;
  }

  @Override
  public int entryWords() {
    return 2;
  }

  @Override
  public int maxEntries() {
    return MAX_ENTRIES;
  }

  @Override
  public long[] words() {
    return words;
  }

  public byte[] bytes() {
    return bytes;
  }

  /** Returns how many more bytes a run of records may take. */
  public int roomInBytes() {
    return FULL_BYTES - used;
  }

  @Override
  public void clear(int entries) {
    words = words.length < 2 * entries ? new long[2 * entries] : words;
    used = 0;
    largeCount = 0;
    super.clear(entries);
  }

  /** Takes so many more bytes, and returns where in {@link #bytes} they go. */
  public int extend(int length) {
    if (used + length + Long.BYTES > bytes.length) {
      bytes = Arrays.copyOf(bytes, used + length + used / 2 + SPARE_BYTES);
    }
    used += length;
    return used - length;
  }

  /** Returns a piece of the bytes, as {@link #add(int, int, int)} takes it. */
  public static int piece(int start, int length) {
    return start << Short.SIZE | length;
  }

  /** Adds an entry whose bytes are there already. */
  public void add(int prefix, int suffix, int value) {
    words[2 * count] = (long) prefix << Integer.SIZE | Integer.toUnsignedLong(suffix);
    words[2 * count + 1] = Integer.toUnsignedLong(value);
    count++;
  }

  @Override
  public void add(Scan scan) {
    Slice key = scan.key();
    Values values = scan.values();
    int length = values.valueLength(scan.place());
    boolean copied = length <= MAX_COPIED_VALUE;
    int at = extend(key.length() + (copied ? length : 0));
    key.copyTo(bytes, at);
    add(0, piece(at, key.length()), copied ? piece(at + key.length(), length) : 0);
    if (copied) {
      values.readValue(scan.place(), bytes, at + key.length());
    } else {
      if (largeCount == large.size()) {
        large.add(new Large(values));
      }
      Large next = large.get(largeCount);
      next.values = values;
      next.place = scan.place();
      next.length = length;
      words[2 * count - 1] = NOT_COPIED | largeCount++;
    }
    endIfFull();
  }

  /** Takes no more entries if those that it has leave too few bytes. */
  public void endIfFull() {
    wanted = largeCount < MAX_LARGE_VALUES && roomInBytes() > MAX_COPIED_VALUE ? wanted : count;
  }

  @Override
  public int valueLength(long entry) {
    long value = words[(int) entry + 1];
    return value < 0 ? large.get((int) value).length : (char) value;
  }

  @Override
  public void readValue(long entry, byte[] target, int offset) {
    long value = words[(int) entry + 1];
    if (value < 0) {
      Large where = large.get((int) value);
      largeValues.read(where.values, where.place, target, offset);
    } else {
      read((int) value, target, offset);
    }
  }

  @Override
  int keyLength(int entry) {
    return (char) (words[entry] >>> Integer.SIZE) + (char) words[entry];
  }

  @Override
  void readKey(int entry, byte[] target, int offset) {
    read((int) words[entry], target, read((int) (words[entry] >>> Integer.SIZE), target, offset));
  }

  private int read(int piece, byte[] target, int offset) {
    int start = piece >>> Short.SIZE;
    int length = (char) piece;
    if (length == Long.BYTES) { // Too few to be worth a call to memcpy.
      Words.put(target, offset, Words.get(bytes, start));
    } else {
      System.arraycopy(bytes, start, target, offset, length);
    }
    return offset + length;
  }
}
