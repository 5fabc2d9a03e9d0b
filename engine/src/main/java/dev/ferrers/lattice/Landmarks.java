package dev.ferrers.lattice;

import dev.ferrers.memory.Memory;

/**
 * Guesses a key's cell within a block, to about two cells.
 *
 * <p>A head is the first word in which a block's fence differs from the next. The heads from a
 * block's fence to the next are cut into eight equal parts. One word for the block says where each
 * part ends, a byte for each, in 256ths of the block, and a guess interpolates within its part. The
 * word is worked out by the block's first lookup. Threads race on it, which is harmless, as it is
 * only a hint.
 */
final class Landmarks {
  private static final int PARTS = Long.BYTES;
  private static final int FRACTIONS = 1 << Byte.SIZE;
  private static final int LAST_FRACTION = FRACTIONS - 1;
  private static final long UNKNOWN = 0;

  /** What {@link #guess} returns for a block whose heads say too little about its keys' places. */
  static final int NO_GUESS = -1;

  private static final long ROUGH = 1;
  private static final int SAMPLES = 16;
  private static final int TOLERATED_MISSES = SAMPLES / 2;
  private static final int TOLERATED_CELLS = 4;

  private final Lattice lattice;
  private final Fences fences;
  private final Memory words;
  private final int cellsPerBlock;
  private final int firstWord;

  /** Keeps its words at the end of some zeroed memory. */
  Landmarks(Lattice lattice, Fences fences, Memory words, int blocks) {
    firstWord = words.capacity() - blocks * Long.BYTES;
    this.lattice = lattice;
    this.fences = fences;
    this.words = words;
    cellsPerBlock = lattice.cellsPerBlock();
  }

  /** Returns the place in a block where a head, so many bytes into its key, is likely to be. */
  int guess(int block, int skip, long head) {
    long ends = words.getLong(firstWord + block * Long.BYTES);
    if (ends == UNKNOWN) {
      ends = learn(block, skip);
    }
    return ends == ROUGH ? NO_GUESS : interpolate(block, skip, ends, head);
  }

  private boolean isRough(int block, int skip, long ends) {
    int misses = 0;
    for (int at = 1; at < cellsPerBlock; at += cellsPerBlock / SAMPLES) {
      long head = lattice.word((long) block * cellsPerBlock + at, skip / Long.BYTES);
      misses += Math.abs(interpolate(block, skip, ends, head) - at) > TOLERATED_CELLS ? 1 : 0;
    }
    return misses > TOLERATED_MISSES;
  }

  private int interpolate(int block, int skip, long ends, long head) {
    long fence = fences.word(block, skip);
    float share = (float) (head - fence) / (float) (fences.word(block + 1, skip) - fence);
    int scaled = Math.max(0, Math.min(PARTS * FRACTIONS - 1, (int) (share * (PARTS * FRACTIONS))));
    int shift = scaled / FRACTIONS * Byte.SIZE;
    int start = (int) (ends << Byte.SIZE >>> shift) & LAST_FRACTION;
    int end = (int) (ends >>> shift) & LAST_FRACTION;
    int place = start * FRACTIONS + (end - start) * (scaled & LAST_FRACTION);
    return (place * cellsPerBlock) >> (2 * Byte.SIZE);
  }

  /** Reads the block straight through, as bisecting it would wait for one miss after another. */
  private long learn(int block, int skip) {
    Memory buffer = lattice.buffer(block);
    int start = lattice.start(block) + skip;
    long fence = fences.word(block, skip);
    long span = fences.word(block + 1, skip) - fence;
    long ends = (long) LAST_FRACTION << ((PARTS - 1) * Byte.SIZE);
    int at = 0;
    for (int part = 1; part < PARTS; part++) {
      long limit = fence + (long) ((double) span * part / PARTS);
      for (; at < cellsPerBlock; at++) {
        long head = buffer.getLong(start + at * lattice.cellBytes());
        if (head > limit && head != 0) { // Zero is most likely a wall.
          break;
        }
      }
      long end = Math.min(LAST_FRACTION, at * FRACTIONS / cellsPerBlock);
      ends |= end << ((part - 1) * Byte.SIZE);
    }
    ends = isRough(block, skip, ends) ? ROUGH : ends;
    words.putLong(firstWord + block * Long.BYTES, ends);
    return ends;
  }
}
