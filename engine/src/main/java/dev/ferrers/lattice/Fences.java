package dev.ferrers.lattice;

import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Slice;
import dev.ferrers.memory.Memory;
import org.jspecify.annotations.Nullable;

/**
 * The first key of each block, which name the block that holds a key. A table on the leading bits
 * of the key, small enough to stay in the cache, first narrows the search to about half a dozen if
 * the keys are evenly spread. Where it cannot, and for keys of any length, a {@link
 * GuidedBisection} searches.
 */
final class Fences {
  private static final int MAX_BUCKET_BITS = 16;
  private static final int FENCES_PER_BUCKET_BITS = 3;

  private static final int MAX_UNGUIDED_FENCES = 32;

  private final Memory table;
  private final int count;
  private final FenceKeys keys;
  private final @Nullable GuidedBisection guided;
  private final int keyBytes;
  private final long lowest;
  private final long highest;
  private final int shift;

  /** For each bucket of heads, how many fences lie in earlier buckets. */
  private final int[] before;

  /** Wraps the first so many fences of a block table. */
  Fences(Memory table, int fences, LatticeLayout layout, Memory hints) {
    this.table = table;
    keys = new FenceKeys(table, layout);
    guided =
        FenceSearch.hasGuides(layout.schema()) ? new GuidedBisection(keys, fences, hints) : null;
    count = layout.schema().isFixedWidth() ? fences : 0;
    keyBytes = layout.keyBytes();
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

  private long head(int block) {
    return table.getLong(block * keyBytes);
  }

  /** Returns the word at a byte of a block's fence. Past the last block, it is that one's. */
  long word(int block, int at) {
    return table.getLong(Math.min(block, Math.max(0, count - 1)) * keyBytes + at);
  }

  /** Returns the bytes of the whole words, but for the last, that a fence shares with the next. */
  int sharedWordBytes(int block) {
    int at = 0;
    while (at + Long.BYTES < keyBytes && word(block, at) == word(block + 1, at)) {
      at += Long.BYTES;
    }
    return at;
  }

  int compare(int block, Slice key) {
    return keys.compare(block, key);
  }

  /** Returns the last block whose fence is not above the key, or 0. A guess if fences are hints. */
  int blockFor(Slice key) {
    long inRange = clamp(key.word(0));
    int bucket = bucket(inRange);
    int first = Math.max(0, before[bucket] - 1);
    if (guided != null && (count == 0 || before[bucket + 1] - first > MAX_UNGUIDED_FENCES)) {
      return guided.blockFor(key);
    }
    int block =
        first
            + BlockSearch.bisectHeads(
                table, first * keyBytes, keyBytes, before[bucket + 1] - first, inRange);
    if (head(block) != inRange || compare(block, key) <= 0) {
      return block;
    }
    int low = first;
    for (int high = block; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (compare(middle, key) > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }

  private long clamp(long head) {
    return head < lowest ? lowest : head > highest ? highest : head;
  }

  private int bucket(long head) {
    return (int) ((head - lowest) >>> shift);
  }
}
