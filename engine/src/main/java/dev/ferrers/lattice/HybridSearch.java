package dev.ferrers.lattice;

import dev.ferrers.format.Slice;

/** The paper's hybrid search: JumpSearchLDS when α is above 0.9h, and otherwise SearchLDS. */
public final class HybridSearch {
  private HybridSearch() {}

  /** Returns the key's cell, or {@link Lattice#ABSENT}. */
  public static long search(Lattice lattice, Slice key, Trace trace) {
    return 10 * lattice.alpha() > 9 * lattice.h()
        ? JumpSearchLds.search(lattice, key, Jump.BINARY, trace)
        : SearchLds.search(lattice, key, trace);
  }
}
