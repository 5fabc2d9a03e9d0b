package dev.ferrers.cli.repair;

import static dev.ferrers.format.Geometry.FIRST_COLUMN;
import static dev.ferrers.format.Geometry.FIRST_DIAGONAL;
import static dev.ferrers.lattice.Lattice.ABSENT;

import dev.ferrers.cells.StoredLattice;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeLayout;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Bounds the keys of damaged blocks by the intact keys around them. */
final class LostRanges {
  /**
   * Lost keys lie strictly between the keys of two intact cells.
   *
   * @param below the cell of the lower bound, or ABSENT if there is none
   * @param above that of the upper bound, likewise
   */
  record Range(long below, long above, long entries) {}

  private final StoredLattice lattice;
  private final List<Range> ranges = new ArrayList<>();

  private LostRanges(StoredLattice lattice) {
    this.lattice = lattice;
  }

  /** Returns disjoint ranges in key order, for a lattice whose blocks have all been checked. */
  static List<Range> of(StoredLattice lattice) {
    LostRanges lost = new LostRanges(lattice);
    LatticeLayout layout = lattice.header().layout();
    BitSet damaged = lattice.damagedPages();
    for (int block = damaged.nextSetBit(0); block >= 0; ) {
      int intact = damaged.nextClearBit(block);
      long end = Math.min(lattice.entries(), layout.firstOrdinal(intact));
      lost.addRun(layout.firstOrdinal(block), end);
      block = damaged.nextSetBit(intact);
    }
    return lost.merged();
  }

  /** Adds the lost ordinals from {@code start} up to {@code end}, a diagonal at a time. */
  private void addRun(long start, long end) {
    long sorted = lattice.header().shape().sortedEntries();
    for (long from = start; from < end; ) {
      int diagonal = Geometry.diagonalOfOrdinal(from);
      long head = Geometry.entriesBelow(diagonal);
      long to = Math.min(end, Geometry.entriesBelow(diagonal + 1));
      int first = FIRST_COLUMN + (int) (from - head);
      int last = FIRST_COLUMN + (int) (to - 1 - head);
      long below =
          from < sorted && start > 0 ? Geometry.cellOfOrdinal(start - 1) : lower(diagonal, first);
      long above = end < sorted ? Geometry.cellOfOrdinal(end) : higher(diagonal, last);
      ranges.add(new Range(below, above, to - from));
      from = to;
    }
  }

  /** Returns the cell before this one in its diagonal, or for a head the nearest intact head. */
  private long lower(int diagonal, int column) {
    if (column > FIRST_COLUMN) {
      return Geometry.cell(diagonal, column - 1);
    }
    for (int earlier = diagonal - 1; earlier >= FIRST_DIAGONAL; earlier--) {
      if (lattice.isIntact(Geometry.cell(earlier, column))) {
        return Geometry.cell(earlier, column);
      }
    }
    return ABSENT;
  }

  /** Returns the cell after this one in its diagonal, or for a tail the next in its column. */
  private long higher(int diagonal, int column) {
    if (column < lattice.lastColumn(diagonal)) {
      return Geometry.cell(diagonal, column + 1);
    }
    for (int later = diagonal + 1; !lattice.isInfinite(later, column); later++) {
      if (lattice.isIntact(Geometry.cell(later, column))) {
        return Geometry.cell(later, column);
      }
    }
    return ABSENT;
  }

  private List<Range> merged() {
    ranges.sort((a, b) -> compareLower(a.below(), b.below()));
    List<Range> merged = new ArrayList<>();
    for (Range next : ranges) {
      int last = merged.size() - 1;
      if (last < 0 || !overlap(merged.get(last), next)) {
        merged.add(next);
      } else {
        Range open = merged.get(last);
        long above = higherBound(open.above(), next.above());
        merged.set(last, new Range(open.below(), above, open.entries() + next.entries()));
      }
    }
    return merged;
  }

  private int compareLower(long a, long b) {
    if (a == ABSENT || b == ABSENT) {
      return Boolean.compare(a != ABSENT, b != ABSENT);
    }
    return Boolean.compare(lattice.less(b, a), lattice.less(a, b));
  }

  private boolean overlap(Range earlier, Range later) {
    return earlier.above() == ABSENT
        || later.below() == ABSENT
        || lattice.less(later.below(), earlier.above());
  }

  private long higherBound(long a, long b) {
    return a == ABSENT || b == ABSENT ? ABSENT : lattice.less(a, b) ? b : a;
  }
}
