package dev.ferrers.lattice;

import dev.ferrers.format.Geometry;
import dev.ferrers.format.Slice;

/** The paper's Algorithm 4, JumpSearchLDS: the path of SearchLDS, a straight run at a time. */
public final class JumpSearchLds {
  private JumpSearchLds() {}

  /** Returns the key's cell, or {@link Lattice#ABSENT}. */
  public static long search(Lattice lattice, Slice key, Jump jump, Trace trace) {
    int diagonal = lattice.outerDiagonal();
    int column = Geometry.FIRST_COLUMN;
    while (true) {
      trace.visit(diagonal, column);
      if (Lattice.isZero(diagonal, column)) {
        return Lattice.ABSENT;
      }
      int order = lattice.compare(diagonal, column, key);
      if (order == 0) {
        return Geometry.cell(diagonal, column);
      } else if (order > 0) {
        diagonal = jump.down(lattice, diagonal - 1, column, key);
      } else {
        column = jump.along(lattice, diagonal, column + 1, key);
      }
    }
  }
}
