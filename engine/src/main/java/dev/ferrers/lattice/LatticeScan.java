package dev.ferrers.lattice;

import static dev.ferrers.format.Geometry.FIRST_COLUMN;
import static dev.ferrers.format.Geometry.FIRST_DIAGONAL;

import dev.ferrers.format.Geometry;
import dev.ferrers.format.Slice;
import dev.ferrers.format.Words;
import dev.ferrers.scan.CellBatch;
import dev.ferrers.scan.EntryBatch;
import dev.ferrers.scan.RecordBatch;
import dev.ferrers.scan.Scan;
import dev.ferrers.scan.Values;
import org.jspecify.annotations.Nullable;

/**
 * Reads a lattice of any sortedness in key order, a straight run of cells at a time.
 *
 * <p>In a sorted lattice a run is a diagonal. Otherwise the diagonals that overlap at the position
 * are merged. The next diagonal in the direction of travel, the frontier, waits among them, and
 * when it comes to the front it brings in the one after it.
 */
public class LatticeScan extends Scan {
  /** A limit that is not within this many cells is likely to be beyond the run. */
  private static final int NEAR_CELLS = 16;

  private final FenceSearch search;
  private final Lattice lattice;
  private final Move move;
  private final Slice key = new Slice();
  private final @Nullable DiagonalHeap heap;
  private boolean keyIsRead;
  private long cell;

  /** The cells that are left in the run, the present one included. */
  private int run;

  /** In a sorted lattice, the number of entries below the gap at which the run ends. */
  private long below;

  private int frontier;

  /** The records are large, so a batch will take only a few. */
  private boolean lastWasAlone;

  public LatticeScan(FenceSearch search, boolean reverse) {
    super(search.lattice().schema(), reverse);
    this.search = search;
    lattice = search.lattice();
    move = reverse ? Move.UL : Move.DR;
    heap = lattice.isSorted() ? null : new DiagonalHeap(lattice, reverse);
  }

  @Override
  public final Scan seek(@Nullable Slice gap) {
    if (heap == null) {
      return seekRank(gap != null ? search.rank(gap) : reverse ? lattice.entries() : 0);
    }
    heap.clear();
    frontier = reverse ? 0 : FIRST_DIAGONAL - 1;
    if (gap != null) {
      search.rank(gap, (diagonal, firstPast) -> admitCrossing(heap, diagonal, firstPast));
    } else if (reverse) {
      admit(heap, lattice.outerDiagonal());
    }
    // The outer diagonal may be short, so its tail says nothing about the tails below it.
    if (!reverse || frontier == lattice.outerDiagonal()) {
      admit(heap, frontier + move.columns);
    }
    run = 0;
    skip(0);
    return this;
  }

  /** Goes to the gap that has so many entries below it. The lattice must be sorted. */
  public final Scan seekRank(long rank) {
    below = rank;
    run = 0;
    skip(0);
    return this;
  }

  @Override
  public final boolean hasKey() {
    return run > 0;
  }

  @Override
  public final Slice key() {
    if (!keyIsRead) {
      lattice.key(cell, key);
      keyIsRead = true;
    }
    return key;
  }

  @Override
  public boolean isPut() {
    return true;
  }

  @Override
  public int growth() {
    return 1;
  }

  @Override
  public final Values values() {
    return lattice;
  }

  @Override
  public final long place() {
    return cell;
  }

  @Override
  public final void next() {
    skip(1);
  }

  @Override
  public void copyTo(EntryBatch batch, @Nullable Slice limit) {
    while (batch.room() > 0 && run > 0) {
      int most = Math.min(run, batch.room());
      most = lastWasAlone ? Math.min(most, NEAR_CELLS / 2) : most;
      int count = limit == null ? most : countBefore(limit, most);
      if (batch instanceof CellBatch cells) {
        int at = cells.extend(count);
        lattice.copy(reverse ? cell - count + 1 : cell, count, cells.cells(), at);
        orient(cells.cells(), at, count);
        skip(count);
      } else {
        copyRecords((RecordBatch) batch, count);
      }
      if (count < most) {
        return;
      }
    }
  }

  private void copyRecords(RecordBatch batch, int count) {
    for (int left = count; left > 0 && batch.room() > 0; ) {
      int copied = lattice.copyRecords(cell, left, move.columns, batch);
      lastWasAlone = copied == 0;
      if (lastWasAlone) {
        batch.add(this);
        copied = 1;
      }
      batch.endIfFull();
      skip(copied);
      left -= copied;
    }
  }

  private int countBefore(Slice limit, int most) {
    int low = 0;
    int high = most;
    for (boolean galloping = true; low < high; ) {
      int probe =
          !galloping
              ? (low + high) >>> 1
              : low > NEAR_CELLS ? high - 1 : Math.min(2 * low, high - 1);
      if ((lattice.compare(cell + (long) probe * move.columns, limit) < 0) != reverse) {
        low = probe + 1;
      } else {
        high = probe;
        galloping = false;
      }
    }
    return low;
  }

  private void skip(int cells) {
    keyIsRead = false;
    cell += (long) cells * move.columns;
    run -= cells;
    if (run == 0 && heap == null) {
      takeDiagonal();
    }
    while (run == 0 && heap != null && !heap.isEmpty()) {
      takeFront(heap);
    }
  }

  private void takeDiagonal() {
    long ordinal = reverse ? below - 1 : below;
    if (ordinal >= 0 && ordinal < lattice.entries()) {
      int diagonal = Geometry.diagonalOfOrdinal(ordinal);
      startRun(diagonal, FIRST_COLUMN + (int) (ordinal - Geometry.entriesBelow(diagonal)));
      below += (long) run * move.columns;
    }
  }

  /** Takes the cells of the front diagonal for as long as no other diagonal comes between. */
  private void takeFront(DiagonalHeap diagonals) {
    int diagonal = diagonals.frontDiagonal();
    int column = diagonals.frontColumn();
    if (diagonal == frontier) {
      admit(diagonals, diagonal + move.columns);
      if (diagonals.frontDiagonal() != diagonal) {
        return; // Keys out of lattice order must not lead a scan outside the file.
      }
    }
    startRun(diagonal, column);
    int whole = run;
    long rival = diagonals.secondCell();
    if (rival != Lattice.ABSENT) {
      run =
          1
              + Jump.GALLOPING.steps(
                  lattice,
                  diagonal,
                  column + move.columns,
                  move,
                  whole - 1,
                  lattice.key(rival, key));
    }
    if (run == whole) {
      diagonals.removeFront();
    } else {
      diagonals.moveFront(column + run * move.columns);
    }
  }

  private void startRun(int diagonal, int column) {
    cell = Geometry.cell(diagonal, column);
    run = 1 + (reverse ? column - FIRST_COLUMN : lattice.lastColumn(diagonal) - column);
  }

  private void admit(DiagonalHeap diagonals, int diagonal) {
    frontier = diagonal;
    if (diagonal >= FIRST_DIAGONAL && diagonal <= lattice.outerDiagonal()) {
      diagonals.add(diagonal, reverse ? lattice.lastColumn(diagonal) : FIRST_COLUMN);
    }
  }

  private void admitCrossing(DiagonalHeap diagonals, int diagonal, int firstPast) {
    int column = reverse ? firstPast - 1 : firstPast;
    if (column >= FIRST_COLUMN && column <= lattice.lastColumn(diagonal)) {
      diagonals.add(diagonal, column);
    }
    frontier = reverse ? diagonal : Math.max(frontier, diagonal);
  }

  /** Turns ascending cells round, if the scan descends. */
  private void orient(byte[] cells, int offset, int count) {
    int size = lattice.cellBytes();
    for (int a = offset, b = a + (count - 1) * size; reverse && a < b; a += size, b -= size) {
      for (int at = 0; at < size; at += Long.BYTES) {
        long word = Words.get(cells, a + at);
        Words.put(cells, a + at, Words.get(cells, b + at));
        Words.put(cells, b + at, word);
      }
    }
  }
}
