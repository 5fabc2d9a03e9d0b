package dev.ferrers.lattice;

import dev.ferrers.format.Slice;

/** The paper's insertion, with its Algorithm 2, Inward. */
public final class Insertion {
  private Insertion() {}

  /** Inserts an entry whose key a search has found absent. */
  public static void insert(MutableLattice lattice, Slice key, Slice value) {
    lattice.append(key, value);
    int outer = lattice.outerDiagonal();
    inward(lattice, outer, lattice.lastColumn(outer));
  }

  /** Says whether C &lt; D or C &lt; UL, for the cell C at (d, j). */
  static boolean needsInward(Lattice lattice, int d, int j) {
    return lattice.less(d, j, d - 1, j) || lattice.less(d, j, d, j - 1);
  }

  static void inward(MutableLattice lattice, int diagonal, int column) {
    int d = diagonal;
    int j = column;
    while (needsInward(lattice, d, j)) {
      if (lattice.less(d - 1, j, d, j - 1)) {
        lattice.swap(d, j, d, j - 1); // a UL swap
        j--;
      } else {
        lattice.swap(d, j, d - 1, j); // a D swap
        d--;
      }
    }
  }
}
