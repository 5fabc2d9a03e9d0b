package dev.ferrers.lattice;

import dev.ferrers.memory.Memory;

/**
 * Searches the ascending first words of keys that lie in one buffer, {@code step} bytes apart.
 *
 * <p>A lookup's time goes on waiting for memory. These read several places at once and take no
 * branch that depends on what they read, so their cache misses overlap with each other and with
 * those of the next lookup. They compare by subtracting: every head must be less than 2^63 away
 * from the one that is searched for, or the result is only a guess.
 */
final class BlockSearch {
  private BlockSearch() {}

  /** Returns the last of {@code count} heads that is not above {@code head}, or 0. */
  static int bisectHeads(Memory buffer, int start, int step, int count, long head) {
    int at = 0;
    for (int left = count; left > 1; left -= left >>> 1) {
      int half = left >>> 1;
      at += half & (above(buffer, start + (at + half) * step, head) - 1);
    }
    return at;
  }

  /** Returns the last of eight heads that is not above {@code head}, or 0. */
  static int pickOfEight(Memory buffer, int start, int step, long head) {
    int upper = start + 4 * step;
    return pickOfFour(buffer, start, step, head)
        + (1 - above(buffer, upper, head))
        + pickOfFour(buffer, upper, step, head);
  }

  /** Returns the last of four heads that is not above {@code head}, or 0. */
  static int pickOfFour(Memory buffer, int start, int step, long head) {
    return 3
        - above(buffer, start + step, head)
        - above(buffer, start + 2 * step, head)
        - above(buffer, start + 3 * step, head);
  }

  private static int above(Memory buffer, int offset, long head) {
    return (int) ((head - buffer.getLong(offset)) >>> (Long.SIZE - 1));
  }
}
