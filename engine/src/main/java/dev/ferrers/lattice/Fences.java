package dev.ferrers.lattice;

import dev.ferrers.memory.Memory;

/**
 * The first key of each block, which name the block that holds a key. A table on the leading bits
 * of the key, small enough to stay in the cache, first narrows the search to about half a dozen if
 * the keys are evenly spread.
 */
final class Fences {
  private static final int MAX_BUCKET_BITS = 16;
  private static final int FENCES_PER_BUCKET_BITS = 3;

  private final Memory table;
  private final int count;
  private final int keyBytes;
  private final long lowest;
  private final long highest;
  private final int shift;

  /** For each bucket of heads, how many fences lie in earlier buckets. */
  private final int[] before;

  /** Wraps the first {@code count} fences of a block table. */
  Fences(Memory table, int count, int keyBytes) {
    this.table = table;
    this.count = count;
    this.keyBytes = keyBytes;
    lowest = count == 0 ? 0 : head(0);
    highest = count == 0 ? 0 : Math.max(lowest, head(count - 1));
    int countBits = Integer.SIZE - Integer.numberOfLeadingZeros(count);
    int bits = Math.max(1, Math.min(MAX_BUCKET_BITS, countBits - FENCES_PER_BUCKET_BITS));
    shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(highest - lowest) - bits);
    before = new int[bucket(highest) + 2];
    for (int block = 0; block < count; block++) {
      before[bucket(clamp(head(block))) + 1]++;
    }
    for (int i = 1; i < before.length; i++) {
      before[i] += before[i - 1];
    }
  }

  long head(int block) {
    return table.getLong(block * keyBytes);
  }

  /** Returns the head of the fence after a block's, or for the last block its own. */
  long nextHead(int block) {
    return head(block + 1 < count ? block + 1 : block);
  }

  int compare(int block, long head, long[] key) {
    return Memory.compare(table, block * keyBytes, head, key);
  }

  /** Returns the last block whose fence is not above the key, or 0. A guess if fences are hints. */
  int blockFor(long head, long[] key) {
    long inRange = clamp(head);
    int bucket = bucket(inRange);
    int first = Math.max(0, before[bucket] - 1);
    int start = first * keyBytes;
    int found =
        BlockSearch.bisectHeads(table, start, keyBytes, before[bucket + 1] - first, inRange);
    if (key.length > 1 && compare(first + found, head, key) > 0) {
      found = BlockSearch.bisect(table, start, keyBytes, found, head, key);
    }
    return first + found;
  }

  private long clamp(long head) {
    return head < lowest ? lowest : head > highest ? highest : head;
  }

  private int bucket(long head) {
    return (int) ((head - lowest) >>> shift);
  }
}
