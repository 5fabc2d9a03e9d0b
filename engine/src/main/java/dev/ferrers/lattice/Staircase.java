package dev.ferrers.lattice;

import static dev.ferrers.format.Geometry.FIRST_COLUMN;
import static dev.ferrers.format.Geometry.FIRST_DIAGONAL;

import dev.ferrers.format.Geometry;
import dev.ferrers.format.Slice;

/**
 * The line through a lattice that separates the keys below a given key from the rest.
 *
 * <p>Heads ascend with the diagonals, and so do tails, so the line crosses only the band of
 * diagonals whose range holds the key: one in a sorted lattice, and a few after some changes. The
 * hint, any cell that is thought to be near the key, affects only the time taken.
 */
final class Staircase {
  /** In this many diagonals below the hint's, the line is more likely near the tail. */
  private static final int DIAGONALS_FROM_TAIL = 3;

  private Staircase() {}

  /** Returns the key's cell, which is on the line if anywhere, or {@link Lattice#ABSENT}. */
  static long find(Lattice lattice, Slice key, long hint) {
    int column = FIRST_COLUMN;
    for (int diagonal = top(lattice, key, hint); column <= diagonal; diagonal--) {
      column = cross(lattice, diagonal, column, hint, key);
      if (lattice.compare(diagonal, column, key) == 0) {
        return Geometry.cell(diagonal, column);
      }
    }
    return Lattice.ABSENT;
  }

  /** Returns the highest diagonal whose head is not above the key, or 2 if there is none. */
  private static int top(Lattice lattice, Slice key, long hint) {
    int outer = lattice.outerDiagonal();
    int near = Math.min(Geometry.diagonalOf(hint), outer);
    int top = Jump.GALLOPING.down(lattice, Math.max(near, FIRST_COLUMN), FIRST_COLUMN, key);
    if (top < near) {
      return top;
    }
    top += Jump.GALLOPING.steps(lattice, top + 1, FIRST_COLUMN, Move.U, outer - top, key);
    return lattice.compare(top + 1, FIRST_COLUMN, key) == 0 ? top + 1 : top;
  }

  /**
   * Visits, from the top down, the first cell past the line in each diagonal that it crosses, and
   * last in the first full diagonal that lies wholly before it.
   *
   * @return the number of entries before the line
   */
  static long walk(Lattice lattice, Slice key, long hint, Trace trace) {
    long before = 0;
    int column = FIRST_COLUMN;
    for (int diagonal = top(lattice, key, hint); diagonal >= FIRST_DIAGONAL; diagonal--) {
      column = cross(lattice, diagonal, column, hint, key);

      trace.visit(diagonal, column);
      before += column - FIRST_COLUMN;
      if (column == diagonal) {
        return before + Geometry.entriesBelow(diagonal);
      }
    }
    return before;
  }

  /** Returns the first column from {@code from} on that is not below the key. */
  private static int cross(Lattice lattice, int diagonal, int from, long hint, Slice key) {
    int below = Geometry.diagonalOf(hint) - diagonal;
    int near = below == 0 ? Geometry.columnOf(hint, diagonal) : diagonal;
    near = Math.min(near, lattice.lastColumn(diagonal));
    if (below < 0 || below > DIAGONALS_FROM_TAIL || near <= from) {
      return Jump.GALLOPING.along(lattice, diagonal, from, key);
    }
    int above = Jump.GALLOPING.steps(lattice, diagonal, near, Move.UL, near - from + 1, key);
    return Jump.GALLOPING.along(lattice, diagonal, Math.max(from, near - above), key);
  }
}
