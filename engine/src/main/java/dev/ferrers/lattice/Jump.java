package dev.ferrers.lattice;

import dev.ferrers.format.Geometry;
import dev.ferrers.format.Slice;

/** The paper's procedure P, which makes one jump along a sorted diagonal or column. */
public enum Jump {
  /** Bisects the whole line: log h comparisons, however short the jump. */
  BINARY,

  /** Doubles its stride, then bisects: 2 log n comparisons for a jump of n cells. */
  GALLOPING;

  /** Returns the first column from {@code column} on whose key is not less than the key. */
  int along(Lattice lattice, int diagonal, int column, Slice key) {
    int cells = lattice.lastColumn(diagonal) - column + 1;
    return column + steps(lattice, diagonal, column, Move.DR, cells, key);
  }

  /** Returns the first diagonal from {@code diagonal} down whose key is not above the key. */
  int down(Lattice lattice, int diagonal, int column, Slice key) {
    return diagonal - steps(lattice, diagonal, column, Move.D, diagonal - column, key);
  }

  /** Counts the leading entries, in a line of {@code cells} entries, that fall short of the key. */
  int steps(Lattice lattice, int diagonal, int column, Move move, int cells, Slice key) {
    int low = 0;
    int high = cells;
    boolean galloping = this == GALLOPING;
    while (low < high) {
      int probe = galloping ? Math.min(2 * low, high - 1) : (low + high) >>> 1;
      long cell = Geometry.cell(diagonal + probe * move.diagonals, column + probe * move.columns);
      if (move.fallsShort(lattice.compare(cell, key))) {
        low = probe + 1;
      } else {
        high = probe;
        galloping = false;
      }
    }
    return low;
  }
}
