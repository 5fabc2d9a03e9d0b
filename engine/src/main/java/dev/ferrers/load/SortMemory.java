package dev.ferrers.load;

import dev.ferrers.checkpoint.Budget;
import dev.ferrers.memory.Account;

/**
 * What a bulk load may sort in.
 *
 * @param limit the most that it may take
 * @param account what counts it
 * @param budget what it must make do with less for
 */
public record SortMemory(long limit, Account account, Budget budget) {
  private static final long MIN_RUN_BYTES = 64 << 10;

  boolean isFull(long bytes) {
    return bytes >= limit || (bytes >= MIN_RUN_BYTES && budget.isTight());
  }
}
