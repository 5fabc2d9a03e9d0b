package dev.ferrers.lattice;

import static dev.ferrers.format.Geometry.FIRST_COLUMN;

import dev.ferrers.format.Geometry;
import dev.ferrers.format.Slice;

/** The paper's Algorithm 5, SortLDS: swaps the first two keys that keep a lattice unsorted. */
public final class SortLds {
  private SortLds() {}

  /** Makes one call, and returns false if the lattice was already sorted. */
  public static boolean sort(MutableLattice lattice) {
    // The paper's opening loop stops at diagonal α+2, and α is known.
    int i = lattice.alpha() + 2;
    if (i == lattice.h() + 2) {
      return false;
    }
    Slice c = lattice.key(Geometry.cell(i + 1, FIRST_COLUMN), new Slice());
    int f = Jump.BINARY.along(lattice, i, FIRST_COLUMN, c);
    if (!lattice.less(i + 1, FIRST_COLUMN, i, f)) {
      throw lattice.outOfOrder(); // Sorting ends only because each swap lowers a diagonal.
    }
    lattice.swap(i, f, i + 1, FIRST_COLUMN);
    Deletion.outward(lattice, i + 1, FIRST_COLUMN);
    return true;
  }
}
