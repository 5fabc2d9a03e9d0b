package dev.ferrers.lattice;

import static dev.ferrers.format.Geometry.FIRST_COLUMN;

import dev.ferrers.format.EntryRecord;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.StoredKeys;

/**
 * The default lookup. The {@link Fences} name a block, and its {@link Landmarks} a window of a few
 * cache lines. The place found there is the answer if the key is in it, or if the block lies in the
 * sorted part of the lattice. Otherwise it is a hint, from which galloping jumps along the key's
 * {@link Staircase} decide.
 *
 * <p>Where cells refer to records, a lookup reads only those records whose fingerprints match.
 */
public final class FenceSearch {
  private static final int CACHE_LINE_BYTES = 64;

  /** A window is four groups of cells. Narrow cells share a cache line with three others. */
  private static final int NARROW_GROUP = 4;

  private static final int WIDE_GROUP = 2;
  private static final int SKIP_SHIFT = 56;
  private static final long CELL_MASK = (1L << SKIP_SHIFT) - 1;

  private final Lattice lattice;
  private final Fences fences;
  private final Landmarks landmarks;
  private final boolean sorted;
  private final boolean fixed;
  private final int cellsPerBlock;
  private final int cellBytes;
  private final int keyWidth;
  private final int group;

  /** The cell after the last entry. */
  private final long endCell;

  /** Every key below the fence of one of these blocks lies in an earlier block. */
  private final int exactBlocks;

  @SuppressWarnings("UnusedVariable") // See keep.
  private long touched;

  /** Searches by a block table, and keeps what it learns in {@link #hintBytes} of zeroed memory. */
  public FenceSearch(Lattice lattice, LatticeLayout layout, Memory blockTable, Memory hints) {
    fixed = layout.schema().isFixedWidth();
    this.lattice = lattice;
    sorted = lattice.isSorted();
    cellsPerBlock = lattice.cellsPerBlock();
    cellBytes = lattice.cellBytes();
    keyWidth = lattice.schema().keyWidth();
    group = NARROW_GROUP * cellBytes <= CACHE_LINE_BYTES ? NARROW_GROUP : WIDE_GROUP;
    endCell = lattice.h() == 0 ? 0 : Geometry.cellOfOrdinal(lattice.entries() - 1) + 1;
    int blocks = endCell == 0 ? 0 : lattice.blockOf(endCell - 1) + 1;
    fences = new Fences(blockTable, blocks, layout, hints);
    landmarks = new Landmarks(lattice, fences, hints, layout.blocks());
    // Later diagonals are only known to be above the head of the last sorted one.
    exactBlocks = lattice.blockOf(Geometry.cell(lattice.alpha() + 2, FIRST_COLUMN));
  }

  public static long hintBytes(LatticeLayout layout) {
    Schema schema = layout.schema();
    return (schema.isFixedWidth() && hasGuides(schema) ? 2L : 1L) * layout.blocks() * Long.BYTES;
  }

  static boolean hasGuides(Schema schema) {
    return !schema.isFixedWidth() || schema.keyWords() > 1;
  }

  public Lattice lattice() {
    return lattice;
  }

  /** Returns the key's cell, or {@link Lattice#ABSENT}. */
  public long find(Slice key) {
    return fixed ? decide(locate(key), key) : findRecord(fences.blockFor(key), key);
  }

  /** Finds a key from the hint that {@link #approach} gave for it. */
  public long find(Slice key, long hint) {
    if (!fixed) {
      return findRecord((int) ~hint, key);
    }
    return decide(
        hint < 0 ? bisectAmongWalls((int) ~hint, key) : finish(bufferOf(hint), hint, key), key);
  }

  /**
   * Searches for several keys as far as their cache misses reach, a step for all of them at a time,
   * so that the misses overlap.
   */
  public void approach(Slice[] keys, long[] hints, int count) {
    for (int i = 0; i < count; i++) {
      hints[i] = window(keys[i]);
    }
    for (int i = 0; i < count; i++) {
      if (hints[i] >= 0) {
        hints[i] = firstRound(bufferOf(hints[i]), hints[i], keys[i]);
      }
    }
  }

  /** Counts the keys below a key. */
  public long rank(Slice key) {
    return rank(key, Trace.NONE);
  }

  /** Counts likewise and, unless the lattice is sorted, traces the {@link Staircase}. */
  long rank(Slice key, Trace trace) {
    long place = locate(key);
    long cell = place < 0 ? ~place : place;
    return sorted ? Geometry.ordinalFrom(cell) : Staircase.walk(lattice, key, cell, trace);
  }

  private long findRecord(int block, Slice key) {
    long cell = matchInBlock(block, key);
    return cell != Lattice.ABSENT || sorted ? cell : decide(bisectAmongWalls(block, key), key);
  }

  private long matchInBlock(int block, Slice key) {
    long first = (long) block * cellsPerBlock;
    Memory buffer = lattice.buffer(lattice.pageOf(first));
    int start = lattice.offsetOf(first);
    int end = start + cellsPerBlock * cellBytes;
    long sum = 0;
    for (int at = start; at < end; at += CACHE_LINE_BYTES) {
      sum += buffer.getLong(at);
    }
    keep(sum);
    long wanted = EntryRecord.fingerprint(key.hash(0));
    for (int at = match(buffer, start, end, wanted);
        at < end;
        at = match(buffer, at + Long.BYTES, end, wanted)) {
      long reference = buffer.getLong(at);
      if (reference != 0
          && (at - start) % cellBytes == 0
          && lattice.compareRecord(reference, key) == 0) {
        return first + (at - start) / cellBytes;
      }
    }
    return Lattice.ABSENT;
  }

  /** Returns the next word that has a fingerprint, or the end. */
  private static int match(Memory buffer, int from, int end, long fingerprint) {
    for (int at = from; at < end; at += Long.BYTES) {
      if (EntryRecord.fingerprint(buffer.getLong(at)) == fingerprint) {
        return at;
      }
    }
    return end;
  }

  private long decide(long place, Slice key) {
    if (place >= 0) {
      return place;
    }
    return sorted || isInSortedPart(key) ? Lattice.ABSENT : Staircase.find(lattice, key, ~place);
  }

  private boolean isInSortedPart(Slice key) {
    int block = fences.blockFor(key);
    return block + 1 < exactBlocks
        && fences.compare(block + 1, key) > 0
        && (block == 0 || fences.compare(block, key) <= 0);
  }

  /**
   * Returns the first cell of the window to search. The guess falls in its third group, as a search
   * reads the last three at once, and the first only if the key comes before those. Its highest
   * byte is the first byte of the word in which the block's keys differ. Without a guess, it is ~
   * the block.
   */
  private long window(Slice key) {
    int block = fences.blockFor(key);
    int skip = fixed ? fences.sharedWordBytes(block) : 0;
    int guess = fixed ? landmarks.guess(block, skip, key.word(skip)) : Landmarks.NO_GUESS;
    if (guess == Landmarks.NO_GUESS) {
      return ~block;
    }
    int first = (guess & -group) - 2 * group;
    return ((long) skip << SKIP_SHIFT)
        + (long) block * cellsPerBlock
        + Math.max(0, Math.min(cellsPerBlock - 4 * group, first));
  }

  /**
   * Returns the key's cell if it is in its fence's block, or else ~ the cell that it would take.
   */
  private long locate(Slice key) {
    long window = window(key);
    if (window >= 0) {
      Memory buffer = bufferOf(window);
      return finish(buffer, firstRound(buffer, window, key), key);
    }
    long cell = fixed ? Lattice.ABSENT : matchInBlock((int) ~window, key);
    return cell != Lattice.ABSENT ? cell : bisectAmongWalls((int) ~window, key);
  }

  private Memory bufferOf(long window) {
    return lattice.buffer(lattice.blockOf(window & CELL_MASK));
  }

  /** Reads a window's cache lines, and picks a group of narrow cells or a single wide one. */
  private long firstRound(Memory buffer, long window, Slice key) {
    int skip = (int) (window >>> SKIP_SHIFT);
    long head = key.word(skip);
    int offset = lattice.offsetOf(window & CELL_MASK) + skip;
    return window
        + (group == NARROW_GROUP
            ? NARROW_GROUP
                * (long) BlockSearch.pickOfFour(buffer, offset, NARROW_GROUP * cellBytes, head)
            : BlockSearch.pickOfEight(buffer, offset, cellBytes, head));
  }

  /**
   * Picks a cell by heads, blind to walls, overflow and later words, and then tests it. Walls are
   * zero, so a cell with any other head is an entry, and two such neighbours share a diagonal.
   */
  private long finish(Memory buffer, long hint, Slice key) {
    int skip = (int) (hint >>> SKIP_SHIFT);
    long head = key.word(skip);
    long cell = hint & CELL_MASK;
    int block = lattice.blockOf(cell);
    int offset = lattice.offsetOf(cell);
    int further =
        group == NARROW_GROUP ? BlockSearch.pickOfFour(buffer, offset + skip, cellBytes, head) : 0;
    cell += further;
    offset += further * cellBytes;
    if (buffer.getLong(offset + skip) != 0) {
      int order = StoredKeys.compareWords(buffer, offset, keyWidth, key);
      if (order == 0) {
        return cell;
      }
      int next = offset + cellBytes;
      if (order < 0 && lattice.blockOf(cell + 1) == block && buffer.getLong(next + skip) != 0) {
        order = StoredKeys.compareWords(buffer, next, keyWidth, key);
        if (order >= 0) {
          return order == 0 ? cell + 1 : ~(cell + 1);
        }
      }
    }
    return bisectAmongWalls(block, key);
  }

  /** Bisects the last of a block's runs of entries that does not start above the key. */
  private long bisectAmongWalls(int block, Slice key) {
    if (endCell == 0) {
      return ~0L;
    }
    long first = (long) block * cellsPerBlock;
    long end = Math.min(endCell, first + cellsPerBlock);
    long lowest = Geometry.cellOfOrdinal(Geometry.ordinalFrom(first));
    int diagonal = Geometry.diagonalOf(end - 1);
    long from = Geometry.cell(diagonal, FIRST_COLUMN);
    while (from > lowest && (from >= end || lattice.compare(from, key) > 0)) {
      diagonal--;
      from = Geometry.cell(diagonal, FIRST_COLUMN);
    }
    from = Math.max(from, lowest);
    int count = (int) (Math.min(end, Geometry.cell(diagonal, diagonal)) - from);
    return bisect(from, count, key);
  }

  /** Bisects cells of one block. Before each three steps it reads at once what they may read. */
  private long bisect(long from, int count, Slice key) {
    Memory buffer = lattice.buffer(lattice.pageOf(from));
    int start = lattice.offsetOf(from);
    int at = 0;
    for (int left = count, step = 0; left > 1; left -= left / 2, step++) {
      if (step == 0 || step == 3) {
        touch(buffer, start + at * cellBytes, left);
      }
      at += compare(buffer, start + (at + left / 2) * cellBytes, key) > 0 ? 0 : left / 2;
    }
    int order = compare(buffer, start + at * cellBytes, key);
    return order == 0 ? from + at : ~(order < 0 ? from + at + 1 : from + at);
  }

  private int compare(Memory buffer, int offset, Slice key) {
    return fixed
        ? StoredKeys.compareWords(buffer, offset, keyWidth, key)
        : lattice.compareRecord(buffer.getLong(offset), key);
  }

  private void touch(Memory buffer, int start, int count) {
    long sum = 0;
    for (int eighth = 1; eighth < 8; eighth++) {
      long word = buffer.getLong(start + count * eighth / 8 * cellBytes);
      sum += fixed ? word : lattice.touchRecord(word);
    }
    keep(sum);
  }

  /** Keeps the compiler from dropping the reads behind a sum, and almost never writes. */
  private void keep(long sum) {
    if (sum == Long.MIN_VALUE + 1) {
      touched = sum;
    }
  }
}
