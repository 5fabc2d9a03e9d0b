package dev.ferrers.lattice;

import dev.ferrers.memory.Memory;

/**
 * Searches ascending keys that lie in one buffer, {@code step} bytes apart.
 *
 * <p>A lookup's time goes on waiting for memory. The searches by head read several places at once
 * and take no branch that depends on what they read, so their cache misses overlap with each other
 * and with those of the next lookup. They compare by subtracting: every head must be less than 2^63
 * away from the one that is searched for, or the result is only a guess.
 */
final class BlockSearch {
  /** How many places one round reads. */
  private static final int WAYS = 8;

  private BlockSearch() {}

  /** Returns the last of {@code count} keys that is not above the key, or 0, by whole keys. */
  static int bisect(Memory buffer, int start, int step, int count, long head, long[] key) {
    int at = 0;
    for (int left = count; left > 1; left -= left >>> 1) {
      int probe = at + (left >>> 1);
      at = Memory.compare(buffer, start + probe * step, head, key) > 0 ? at : probe;
    }
    return at;
  }

  /** Returns the last of {@code count} heads that is not above {@code head}, or 0. */
  static int bisectHeads(Memory buffer, int start, int step, int count, long head) {
    int at = 0;
    for (int left = count; left > 1; left -= left >>> 1) {
      int half = left >>> 1;
      at += half & (above(buffer, start + (at + half) * step, head) - 1);
    }
    return at;
  }

  /** Does the same for keys that are not in the cache, in a third of the rounds. */
  static int narrowHeads(Memory buffer, int start, int step, int powerOfTwo, long head) {
    int at = 0;
    int left = powerOfTwo;
    for (; left >= WAYS; left /= WAYS) {
      at += left / WAYS * pickOfEight(buffer, start + at * step, left / WAYS * step, head);
    }
    return at + bisectHeads(buffer, start + at * step, step, left, head);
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
