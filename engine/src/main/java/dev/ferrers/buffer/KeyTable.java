package dev.ferrers.buffer;

import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A hash table from each changed key to its latest change. One thread writes while any number read.
 *
 * <p>A slot holds the high half of the key's hash and the change's number plus one, or is zero.
 * Slots are found by the hash's highest bits, so growing reads and writes memory in order. Most
 * lookups are of unchanged keys, and a Bloom filter, small enough to be cached, turns those away.
 */
final class KeyTable {
  static final int NONE = -1;

  private static final int FIRST_SLOTS = 64;
  private static final int SLOTS_PER_FILTER_WORD = 16;
  private static final long HASH_BITS = -1L << Integer.SIZE;
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final ChangeStore changes;

  /** Keeps anyone who chooses the keys from choosing their slots. */
  private final long seed = ThreadLocalRandom.current().nextLong();

  /** Kept until the end, as a reader may still be in one. */
  private final List<Slots> outgrown = new ArrayList<>();

  private volatile Slots current = new Slots(FIRST_SLOTS);
  private int keys;

  /** A power of two of slots, and after them the filter. */
  private static final class Slots {
    final Memory memory;
    final int count;
    final int shift;

    Slots(int count) {
      this.count = count;
      shift = Long.SIZE - Integer.numberOfTrailingZeros(count);
      memory =
          NativeMemory.allocateZeroed((count + (long) count / SLOTS_PER_FILTER_WORD) * Long.BYTES);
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

  KeyTable(ChangeStore changes) {
    this.changes = changes;
  }

  /** Returns the key's latest change, which may not be published yet, or {@link #NONE}. */
  int latest(long head, long[] key) {
    Slots slots = current;
    long hash = hash(head, key);
    return slots.mayHold(hash) ? probe(slots, hash, head, key) : NONE;
  }

  /** Reads the key's slot and filter word, so that they are cached when they are needed. */
  long touch(long head, long[] key) {
    Slots slots = current;
    long hash = hash(head, key);
    return slots.memory.getLong(slots.home(hash)) + slots.memory.getLong(slots.filterWord(hash));
  }

  /** Makes a stored change its key's latest. There must be room. */
  void link(long head, long[] key, int change) {
    Slots slots = current;
    long hash = hash(head, key);
    int at = slots.home(hash);
    while (!ends(slots.memory.getLong(at), hash, head, key)) {
      at = slots.next(at);
    }
    keys += slots.memory.getLong(at) == 0 ? 1 : 0;
    slots.set(at, hash | (change + 1));
  }

  /** Makes room for {@code more} new keys, leaving the table at most five eighths full. */
  void reserve(int more) {
    Slots old = current;
    long count = old.count;
    while ((long) keys + more > count / 8 * 5) {
      count *= 2;
    }
    if (count > old.count) {
      Slots slots = new Slots(Math.toIntExact(count));
      for (int i = 0; i < old.count; i++) {
        long slot = old.memory.getLong(i * Long.BYTES);
        if (slot != 0) {
          int at = slots.home(slot);
          while (slots.memory.getLong(at) != 0) {
            at = slots.next(at);
          }
          slots.set(at, slot);
        }
      }
      outgrown.add(old);
      current = slots;
    }
  }

  void free() {
    outgrown.forEach(slots -> NativeMemory.free(slots.memory));
    NativeMemory.free(current.memory);
  }

  private int probe(Slots slots, long hash, long head, long[] key) {
    for (int at = slots.home(hash); ; at = slots.next(at)) {
      long slot = slots.memory.getLongAcquire(at);
      if (ends(slot, hash, head, key)) {
        return (int) slot - 1;
      }
    }
  }

  private boolean ends(long slot, long hash, long head, long[] key) {
    return slot == 0 || ((slot & HASH_BITS) == hash && changes.hasKey((int) slot - 1, head, key));
  }

  private long hash(long head, long[] key) {
    long hash = mix(head ^ seed);
    for (int i = 1; i < key.length; i++) {
      hash = mix(hash ^ key[i]);
    }
    return (hash * MULTIPLIER) & HASH_BITS;
  }

  private static long mix(long word) {
    return (word * MULTIPLIER) ^ Math.multiplyHigh(word, MULTIPLIER);
  }
}
