package dev.ferrers.lattice;

import dev.ferrers.format.Slice;
import dev.ferrers.memory.Memory;

/**
 * Bisects fences wherever in their keys the differences lie. Each step has bounds that share a
 * prefix with the key, so it compares only the six bytes after that. A word for each fence, its
 * guide, holds those bytes and that prefix's length. The first search that needs a guide works it
 * out; threads race on that, and store the same word.
 */
final class GuidedBisection {
  private static final int HEAD_SHIFT = Short.SIZE;

  private final FenceKeys fences;
  private final int count;
  private final Memory guides;

  /** Keeps the guides at the start of some zeroed memory. */
  GuidedBisection(FenceKeys fences, int count, Memory guides) {
    this.fences = fences;
    this.count = count;
    this.guides = guides;
  }

  /** Returns the last block whose fence is not above the key, or 0. */
  int blockFor(Slice key) {
    int low = 0;
    int high = count - 1;
    if (high <= 0 || fences.compare(low, key) > 0) {
      return 0;
    }
    if (fences.compare(high, key) <= 0) {
      return high;
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      long guide = guides.getLong(middle * Long.BYTES);
      if (guide == 0) {
        guide = learn(low, middle, high);
      }
      long past = (key.word((char) guide >>> 1) >> HEAD_SHIFT) - (guide >> HEAD_SHIFT);
      if (past == 0) {
        past = -fences.compare(middle, key);
      }
      int below = (int) (past >> (Long.SIZE - 1)); // No branch, as none could be predicted.
      high += (middle - high) & below;
      low += (middle - low) & ~below;
    }
    return low;
  }

  private long learn(int low, int middle, int high) {
    int skip = fences.key(low, new Slice()).commonPrefix(fences.key(high, new Slice()));
    long guide =
        fences.key(middle, new Slice()).word(skip) >> HEAD_SHIFT << HEAD_SHIFT
            | (long) skip << 1
            | 1;
    guides.putLong(middle * Long.BYTES, guide);
    return guide;
  }
}
