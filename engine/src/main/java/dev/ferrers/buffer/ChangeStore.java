package dev.ferrers.buffer;

import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.format.Words;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import dev.ferrers.memory.StoredKeys;
import dev.ferrers.scan.Values;
import java.util.Arrays;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Changes in the order in which they came, in chunks that never move. One thread appends while any
 * number read. A change is known by its position, counted in words.
 *
 * <pre>
 * 0         4     8                    12             16
 * | earlier | far | key length, is put | value length | key, to a whole word | value, likewise |
 * </pre>
 *
 * <p>Earlier is the key's previous change, and far its last change in a previous stretch. Either
 * may be {@link #NONE}. Far lets an old snapshot skip the updates of a busy key a stretch at a
 * time.
 */
public final class ChangeStore implements Values {
  public static final int NONE = -1;

  static final int HEADER_BYTES = 16;

  private static final int FAR = 4;
  private static final int KEY_LENGTH = 8;
  private static final int VALUE_LENGTH = 12;
  private static final int STRETCH_SHIFT = 14;
  private static final int MAX_GROWTH_BYTES = 1 << 20;

  // Pages are small at first, so that a small store takes little, and then large, so that the
  // table of a large one stays small.
  private static final int SMALL_PAGE_SHIFT = 7;
  private static final int LARGE_PAGE_SHIFT = 13;
  private static final int LARGE_FROM = 4 << LARGE_PAGE_SHIFT;
  private static final int FIRST_LARGE_PAGE = LARGE_FROM >>> SMALL_PAGE_SHIFT;

  /** Whole pages of memory. Its changes end at {@code end} once a later chunk has been started. */
  private static final class Chunk {
    final Memory memory;
    final int first;
    final int limit;
    int end = NONE;

    Chunk(Memory memory, int first) {
      this.memory = memory;
      this.first = first;
      limit = Math.addExact(first, memory.capacity() / Long.BYTES);
    }

    int offset(int change) {
      return (change - first) * Long.BYTES;
    }
  }

  private final LongFunction<Memory> allocator;
  private final boolean oneWordKeys;
  private volatile Chunk[] pages = {};
  private volatile int limit;
  private int end;
  private int count;

  public ChangeStore(Schema schema, LongFunction<Memory> allocator) {
    oneWordKeys = schema.keyWidth() == Long.BYTES;
    this.allocator = allocator;
  }

  /** Returns the bytes that a change takes. */
  public static int bytes(int keyLength, int valueLength) {
    return HEADER_BYTES + (Words.count(keyLength) + Words.count(valueLength)) * Long.BYTES;
  }

  /** Returns the number of changes. For the appending thread only. */
  public int count() {
    return count;
  }

  /** Returns the memory that the changes take. For the appending thread only. */
  public long bytes() {
    return (long) end * Long.BYTES;
  }

  /** Returns the memory that has been taken. */
  public long capacity() {
    return (long) limit * Long.BYTES;
  }

  /** Takes the memory for so many bytes of changes, after which appending them cannot fail. */
  public void reserve(long bytes) {
    if (end + bytes / Long.BYTES <= limit) {
      return;
    }
    long wanted = Math.max(bytes, Math.min(MAX_GROWTH_BYTES, capacity() / 2));
    long least = limit + wanted / Long.BYTES;
    long pageWords = 1L << (least > LARGE_FROM ? LARGE_PAGE_SHIFT : SMALL_PAGE_SHIFT);
    int newLimit = Math.toIntExact((least + pageWords - 1) & -pageWords);
    int used = page(limit);
    int needed = page(newLimit);
    Chunk[] all = needed <= pages.length ? pages : Arrays.copyOf(pages, used + needed);
    Chunk chunk = new Chunk(allocator.apply((long) (newLimit - limit) * Long.BYTES), limit);
    Arrays.fill(all, used, needed, chunk);
    if (used > 0) {
      all[used - 1].end = end;
    }
    end = chunk.first;
    limit = chunk.limit;
    pages = all;
  }

  /** Appends a put, or for a null value a remove, and returns it. There must be room. */
  public int append(Slice key, @Nullable Slice value, int earlier) {
    int change = end;
    Chunk chunk = chunk(change);
    int at = chunk.offset(change);
    boolean sameStretch = earlier >> STRETCH_SHIFT == change >> STRETCH_SHIFT;
    int valueLength = value == null ? 0 : value.length();
    chunk.memory.putInt(at, earlier);
    chunk.memory.putInt(at + FAR, sameStretch ? field(earlier, FAR) : earlier);
    chunk.memory.putInt(at + KEY_LENGTH, key.length() << 1 | (value == null ? 0 : 1));
    chunk.memory.putInt(at + VALUE_LENGTH, valueLength);
    put(chunk.memory, at + HEADER_BYTES, key);
    if (value != null) {
      put(chunk.memory, at + bytes(key.length(), 0), value);
    }
    end += bytes(key.length(), valueLength) / Long.BYTES;
    count++;
    return change;
  }

  public void free() {
    for (int position = 0; position < limit; position = chunk(position).limit) {
      NativeMemory.free(chunk(position).memory);
    }
    limit = 0;
    end = 0;
    count = 0;
  }

  @Override
  public int valueLength(long change) {
    return field((int) change, VALUE_LENGTH);
  }

  @Override
  public void readValue(long change, byte[] target, int offset) {
    Chunk chunk = chunk((int) change);
    int at = chunk.offset((int) change) + bytes(keyLength((int) change), 0);
    get(chunk.memory, at, target, offset, valueLength(change));
  }

  /** Returns the position after the last change. For the appending thread only. */
  int end() {
    return end;
  }

  /** Returns the first change at or after a position that is 0 or the end of a change. */
  int from(int position) {
    int change = position;
    while (chunk(change).end == change) {
      change = chunk(change).limit;
    }
    return change;
  }

  /** Returns the position at which a change ends. */
  int endOf(int change) {
    return change + bytes(keyLength(change), valueLength(change)) / Long.BYTES;
  }

  /** Goes back from a change to its key's last one below a position, or to {@link #NONE}. */
  int lastBelow(int latest, int position) {
    int change = latest;
    while (change >= position) {
      boolean wholeStretchIsLater = change >> STRETCH_SHIFT << STRETCH_SHIFT >= position;
      change = field(change, wholeStretchIsLater ? FAR : 0);
    }
    return change;
  }

  boolean hasOneWordKeys() {
    return oneWordKeys;
  }

  boolean isPut(int change) {
    return (field(change, KEY_LENGTH) & 1) != 0;
  }

  int keyLength(int change) {
    return field(change, KEY_LENGTH) >>> 1;
  }

  /** Fills {@code key}, and returns it. */
  Slice key(int change, Slice key) {
    Chunk chunk = chunk(change);
    int length = keyLength(change);
    get(chunk.memory, chunk.offset(change) + HEADER_BYTES, key.resize(length), 0, length);
    return key;
  }

  /** Returns the word that starts at any byte of a change's key. */
  long keyWord(int change, int at) {
    Chunk chunk = chunk(change);
    int start = chunk.offset(change) + HEADER_BYTES;
    return StoredKeys.word(chunk.memory, start + at, keyLength(change) - at);
  }

  int compare(int change, Slice key) {
    int length = keyLength(change);
    int order = comparePrefix(change, length, key);
    return order != 0 ? order : Integer.compare(length, key.length());
  }

  /** Compares the first bytes of a change's key, which has that many, with those of a key. */
  int comparePrefix(int change, int length, Slice key) {
    Chunk chunk = chunk(change);
    int start = chunk.offset(change) + HEADER_BYTES;
    return StoredKeys.comparePart(chunk.memory, start, length, key, 0);
  }

  private static void put(Memory memory, int at, Slice bytes) {
    if (bytes.length() == Long.BYTES) { // Too few to be worth a call to memcpy.
      memory.putLong(at, Words.get(bytes.bytes(), bytes.offset()));
    } else {
      memory.putBytes(at, bytes.bytes(), bytes.offset(), bytes.length());
    }
  }

  private static void get(Memory memory, int at, byte[] target, int offset, int length) {
    if (length == Long.BYTES) {
      Words.put(target, offset, memory.getLong(at));
    } else {
      memory.getBytes(at, target, offset, length);
    }
  }

  private int field(int change, int field) {
    Chunk chunk = chunk(change);
    return chunk.memory.getInt(chunk.offset(change) + field);
  }

  private Chunk chunk(int position) {
    return pages[page(position)];
  }

  private static int page(int position) {
    return position < LARGE_FROM
        ? position >>> SMALL_PAGE_SHIFT
        : FIRST_LARGE_PAGE + ((position - LARGE_FROM) >>> LARGE_PAGE_SHIFT);
  }
}
