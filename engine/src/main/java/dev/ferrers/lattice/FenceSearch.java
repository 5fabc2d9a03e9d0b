package dev.ferrers.lattice;

import static dev.ferrers.format.Geometry.FIRST_COLUMN;

import dev.ferrers.format.Geometry;
import dev.ferrers.format.Words;
import dev.ferrers.memory.Memory;

/**
 * The default lookup. The {@link Fences} name a block, and its {@link Landmarks} a window of a few
 * cache lines. The place found there is the answer if the key is in it, or if the block lies in the
 * sorted part of the lattice. Otherwise it is a hint, from which galloping jumps along the key's
 * {@link Staircase} decide.
 */
public final class FenceSearch {
  private static final int CACHE_LINE_BYTES = 64;

  /** A window is four groups of cells. Narrow cells share a cache line with three others. */
  private static final int NARROW_GROUP = 4;

  private static final int WIDE_GROUP = 2;
  private static final long UNSURE = Long.MIN_VALUE;

  private final Lattice lattice;
  private final Fences fences;
  private final Landmarks landmarks;
  private final boolean sorted;
  private final int cellsPerBlock;
  private final int cellBytes;
  private final int group;

  /** The cell after the last entry. */
  private final long endCell;

  /** Every key below the fence of one of these blocks lies in an earlier block. */
  private final int exactBlocks;

  /** Searches by a block table, and keeps its landmarks in a word of memory for each block. */
  public FenceSearch(Lattice lattice, Memory blockTable, Memory landmarkWords) {
    this.lattice = lattice;
    sorted = lattice.isSorted();
    cellsPerBlock = lattice.cellsPerBlock();
    cellBytes = lattice.cellBytes();
    group = NARROW_GROUP * cellBytes <= CACHE_LINE_BYTES ? NARROW_GROUP : WIDE_GROUP;
    endCell = lattice.h() == 0 ? 0 : Geometry.cellOfOrdinal(lattice.entries() - 1) + 1;
    int blocks = endCell == 0 ? 0 : lattice.blockOf(endCell - 1) + 1;
    fences = new Fences(blockTable, blocks, lattice.keyWords() * Long.BYTES);
    landmarks = new Landmarks(lattice, fences, landmarkWords);
    // Later diagonals are only known to be above the head of the last sorted one.
    exactBlocks = lattice.blockOf(Geometry.cell(lattice.alpha() + 2, FIRST_COLUMN));
  }

  public Lattice lattice() {
    return lattice;
  }

  /** Returns the key's cell, or {@link Lattice#ABSENT}. */
  public long find(long head, long[] key) {
    return decide(locate(window(head, key), head, key), head, key);
  }

  /** Finds a key from the hint that {@link #approach} left for it. */
  public long find(long head, long[] key, long hint) {
    int block = lattice.blockOf(hint);
    long place =
        finish(lattice.buffer(block), lattice.start(block), block, inBlock(hint), head, key);
    return decide(place, head, key);
  }

  /**
   * Searches for several keys as far as their cache misses reach, a step for all of them at a time,
   * so that the misses overlap. Key i starts at word {@code i * keyWords}, and gets {@code
   * hints[i]}.
   */
  public void approach(long[] keys, long[] key, long[] hints, int from, int to) {
    for (int i = from; i < to; i++) {
      hints[i] = window(Words.load(keys, i, key), key);
    }
    int keyWords = lattice.keyWords();
    for (int i = from; i < to; i++) {
      Memory buffer = lattice.buffer(lattice.blockOf(hints[i]));
      hints[i] += firstRound(buffer, lattice.offsetOf(hints[i]), keys[i * keyWords]);
    }
  }

  /** Counts the keys below the key, and the key too if {@code orEqual}. */
  public long rank(long head, long[] key, boolean orEqual) {
    return rank(head, key, orEqual, Trace.NONE);
  }

  /** Counts likewise and, unless the lattice is sorted, traces the {@link Staircase}. */
  long rank(long head, long[] key, boolean orEqual, Trace trace) {
    long place = locate(window(head, key), head, key);
    long cell = place < 0 ? ~place : place;
    if (sorted) {
      return Geometry.ordinalFrom(cell) + (orEqual && place >= 0 ? 1 : 0);
    }
    return Staircase.walk(lattice, head, key, orEqual, cell, trace);
  }

  private long decide(long place, long head, long[] key) {
    if (place >= 0) {
      return place;
    }
    return sorted || isInSortedPart(head, key)
        ? Lattice.ABSENT
        : Staircase.find(lattice, head, key, ~place);
  }

  private boolean isInSortedPart(long head, long[] key) {
    int block = fences.blockFor(head, key);
    return block + 1 < exactBlocks
        && fences.compare(block + 1, head, key) > 0
        && (block == 0 || fences.compare(block, head, key) <= 0);
  }

  /**
   * Returns the first cell of the window to search. The guess falls in its third group, as a search
   * reads the last three at once, and the first only if the key comes before those.
   */
  private long window(long head, long[] key) {
    int block = fences.blockFor(head, key);
    int first = (landmarks.guess(block, head) & -group) - 2 * group;
    return (long) block * cellsPerBlock + Math.max(0, Math.min(cellsPerBlock - 4 * group, first));
  }

  /**
   * Returns the key's cell if it is in the window's block, or else ~ the cell that it would take.
   */
  private long locate(long window, long head, long[] key) {
    int block = lattice.blockOf(window);
    Memory buffer = lattice.buffer(block);
    int start = lattice.start(block);
    int at = inBlock(window);
    at += firstRound(buffer, start + at * cellBytes, head);
    return finish(buffer, start, block, at, head, key);
  }

  /** Reads a window's cache lines, and picks a group of narrow cells or a single wide one. */
  private int firstRound(Memory buffer, int offset, long head) {
    return group == NARROW_GROUP
        ? NARROW_GROUP * BlockSearch.pickOfFour(buffer, offset, NARROW_GROUP * cellBytes, head)
        : BlockSearch.pickOfEight(buffer, offset, cellBytes, head);
  }

  private long finish(Memory buffer, int start, int block, int picked, long head, long[] key) {
    int at = picked;
    if (group == NARROW_GROUP) {
      at += BlockSearch.pickOfFour(buffer, start + at * cellBytes, cellBytes, head);
    }
    long place = confirm(buffer, start, block, at, head, key);
    return place == UNSURE ? locateInBlock(block, head, key) : place;
  }

  /**
   * Tests a cell that a search by heads has picked, blind to walls, overflow and later words. Walls
   * are zero, so a cell with any other head is an entry, and two such neighbours share a diagonal.
   */
  private long confirm(Memory buffer, int start, int block, int at, long head, long[] key) {
    int offset = start + at * cellBytes;
    long cell = (long) block * cellsPerBlock + at;
    long found = buffer.getLong(offset);
    if (found == head) {
      return head != 0 && (key.length <= 1 || Memory.compare(buffer, offset, head, key) == 0)
          ? cell
          : UNSURE;
    }
    long next = at + 1 < cellsPerBlock ? buffer.getLong(offset + cellBytes) : 0;
    return found < head && head < next && found != 0 && next != 0 ? ~(cell + 1) : UNSURE;
  }

  private long locateInBlock(int block, long head, long[] key) {
    Memory buffer = lattice.buffer(block);
    int start = lattice.start(block);
    int at = BlockSearch.narrowHeads(buffer, start, cellBytes, cellsPerBlock, head);
    long place = confirm(buffer, start, block, at, head, key);
    return place == UNSURE ? bisectAmongWalls(block, head, key) : place;
  }

  /** Bisects the last of a block's runs of entries that does not start above the key. */
  private long bisectAmongWalls(int block, long head, long[] key) {
    if (endCell == 0) {
      return ~0L;
    }
    long first = (long) block * cellsPerBlock;
    long end = Math.min(endCell, first + cellsPerBlock);
    long lowest = Geometry.cellOfOrdinal(Geometry.ordinalFrom(first));
    int diagonal = Geometry.diagonalOf(end - 1);
    long from = Geometry.cell(diagonal, FIRST_COLUMN);
    while (from > lowest && (from >= end || lattice.compare(from, head, key) > 0)) {
      diagonal--;
      from = Geometry.cell(diagonal, FIRST_COLUMN);
    }
    from = Math.max(from, lowest);
    int count = (int) (Math.min(end, Geometry.cell(diagonal, diagonal)) - from);
    long cell =
        from
            + BlockSearch.bisect(
                lattice.buffer(block), lattice.offsetOf(from), cellBytes, count, head, key);
    int order = lattice.compare(cell, head, key);
    return order == 0 ? cell : ~(order < 0 ? cell + 1 : cell);
  }

  private int inBlock(long cell) {
    return (int) cell & (cellsPerBlock - 1);
  }
}
