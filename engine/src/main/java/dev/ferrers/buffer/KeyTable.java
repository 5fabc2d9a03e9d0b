package dev.ferrers.buffer;

import dev.ferrers.format.Slice;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import java.nio.ByteBuffer;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A hash table from each changed key to its latest change. One thread writes while any number read.
 *
 * <p>A slot holds the high half of the key's hash and the change plus one, or is zero. Slots are
 * found by the hash's highest bits, so growing reads and writes memory in order. Most lookups are
 * of unchanged keys, and a Bloom filter, small enough to be cached, turns those away.
 */
final class KeyTable {
  private static final int FIRST_SLOTS = 16;
  private static final int SLOTS_PER_FILTER_WORD = 16;
  private static final long HASH_BITS = -1L << Integer.SIZE;
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  /**
   * Stands in until the first change, so that an empty buffer takes no memory. It is not an array,
   * or every read of memory would be compiled for arrays too.
   */
  private static final Table EMPTY =
      new Table(FIRST_SLOTS, bytes -> new Memory(ByteBuffer.allocateDirect((int) bytes)));

  private final ChangeStore changes;
  private final LongFunction<Memory> allocator;

  /** Keeps anyone who chooses the keys from choosing their slots. */
  private final long seed = ThreadLocalRandom.current().nextLong();

  private volatile Table current = EMPTY;
  private int keys;

  @SuppressWarnings("UnusedVariable") // Storing the sum keeps the compiler from dropping the reads.
  private long touched;

  /** A power of two of slots, and after them the filter. */
  private static final class Table {
    final Memory memory;
    final int count;
    final int shift;

    /** The table before this one. It is kept until the end, as a reader may still be in it. */
    @Nullable Table outgrown;

    Table(int count, LongFunction<Memory> allocator) {
      this.count = count;
      shift = Long.SIZE - Integer.numberOfTrailingZeros(count);
      memory = allocator.apply((count + (long) count / SLOTS_PER_FILTER_WORD) * Long.BYTES);
      memory.zero(0, memory.capacity());
    }

    int home(long hash) {
      return (int) (hash >>> shift) * Long.BYTES;
    }

    int next(int at) {
      return (at + Long.BYTES) & (count * Long.BYTES - 1);
    }

    boolean mayHold(long hash) {
      return (filterBits(hash) & ~memory.getLong(filterWord(hash))) == 0;
    }

    void set(int at, long slot) {
      int word = filterWord(slot);
      memory.putLong(word, memory.getLong(word) | filterBits(slot & HASH_BITS));
      memory.putLongRelease(at, slot);
    }

    private int filterWord(long hash) {
      return (count + (int) ((hash >>> shift) / SLOTS_PER_FILTER_WORD)) * Long.BYTES;
    }

    private static long filterBits(long hash) {
      long mixed = hash * MULTIPLIER;
      return 1L << (mixed >>> 58) | 1L << (mixed >>> 52) | 1L << (mixed >>> 46);
    }
  }

  KeyTable(ChangeStore changes, LongFunction<Memory> allocator) {
    this.changes = changes;
    this.allocator = allocator;
  }

  /** Returns the key's latest change, which may not be published yet, or none. */
  int latest(Slice key) {
    Table table = current;
    long hash = hash(key);
    if (!table.mayHold(hash)) {
      return ChangeStore.NONE;
    }
    for (int at = table.home(hash); ; at = table.next(at)) {
      long slot = table.memory.getLongAcquire(at);
      if (ends(slot, hash, key)) {
        return (int) slot - 1;
      }
    }
  }

  /** Reads the key's slot and filter word, so that they are cached when they are needed. */
  void prefetch(Slice key) {
    Table table = current;
    long hash = hash(key);
    touched +=
        table.memory.getLong(table.home(hash)) + table.memory.getLong(table.filterWord(hash));
  }

  /** Stores a change, and makes it its key's latest. There must be room. */
  void append(Slice key, @Nullable Slice value) {
    Table table = current;
    long hash = hash(key);
    int at = table.home(hash);
    while (!ends(table.memory.getLong(at), hash, key)) {
      at = table.next(at);
    }
    int earlier = (int) table.memory.getLong(at) - 1;
    keys += earlier == ChangeStore.NONE ? 1 : 0;
    table.set(at, hash | (changes.append(key, value, earlier) + 1));
  }

  /** Makes room for {@code more} new keys, leaving the table at most five eighths full. */
  void reserve(int more) {
    Table old = current;
    long count = old.count;
    while ((long) keys + more > count / 8 * 5) {
      count *= 2;
    }
    if (count > old.count || old == EMPTY) {
      Table table = new Table(Math.toIntExact(count), allocator);
      for (int i = 0; i < old.count; i++) {
        long slot = old.memory.getLong(i * Long.BYTES);
        if (slot != 0) {
          int at = table.home(slot);
          while (table.memory.getLong(at) != 0) {
            at = table.next(at);
          }
          table.set(at, slot);
        }
      }
      table.outgrown = old;
      current = table;
    }
  }

  void free() {
    for (Table table = current; table != null; table = table.outgrown) {
      NativeMemory.free(table.memory);
    }
  }

  private boolean ends(long slot, long hash, Slice key) {
    return slot == 0 || ((slot & HASH_BITS) == hash && changes.compare((int) slot - 1, key) == 0);
  }

  private long hash(Slice key) {
    return key.hash(seed) & HASH_BITS;
  }
}
