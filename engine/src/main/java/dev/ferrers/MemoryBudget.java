package dev.ferrers;

import dev.ferrers.checkpoint.Budget;

/**
 * A bound on the memory that one index, or several together, hold outside the heap and the page
 * cache: write buffers, block tables, the sorts of bulk loads and the pages of changes in place.
 * Indexes that share a budget also share one background thread. Thread-safe, and it needs no
 * closing.
 *
 * <p>Buffers are checkpointed early to stay within it. Block tables, at about 0.5% of the files,
 * and the buffers that snapshots keep are counted but cannot be given back, and one commit is never
 * split.
 */
public final class MemoryBudget {
  private static final long MIN_BYTES = 1 << 20;

  final Budget budget;

  private MemoryBudget(long bytes) {
    budget = new Budget(bytes);
  }

  /** {@return a budget of at least a mebibyte, for {@link IndexOptions#withMemory}} */
  public static MemoryBudget ofBytes(long bytes) {
    if (bytes < MIN_BYTES) {
      throw new IllegalArgumentException(
          "a memory budget is at least " + MIN_BYTES + " bytes, not " + bytes);
    }
    return new MemoryBudget(Math.min(bytes, Long.MAX_VALUE - 1));
  }

  /** {@return what the indexes that share this budget hold now} */
  public long bytesInUse() {
    return budget.account().bytes();
  }
}
