package dev.ferrers.lattice;

import dev.ferrers.format.Geometry;
import dev.ferrers.format.Slice;

/** The paper's Algorithm 1, SearchLDS: one cell at a time, in at most h+1 comparisons. */
public final class SearchLds {
  private SearchLds() {}

  /** Returns the key's cell, or {@link Lattice#ABSENT}. */
  public static long search(Lattice lattice, Slice key, Trace trace) {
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
      } else if (order < 0) {
        column++; // a DR movement
      } else {
        diagonal--; // a D movement
      }
    }
  }
}
