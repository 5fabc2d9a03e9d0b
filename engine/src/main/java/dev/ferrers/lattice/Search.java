package dev.ferrers.lattice;

import dev.ferrers.format.Slice;

/** A way to look a key up. All give the same answer. */
@FunctionalInterface
public interface Search {
  Search FENCES = FenceSearch::find;

  /** Returns the key's cell, or {@link Lattice#ABSENT}. */
  long find(FenceSearch fences, Slice key);

  /** Returns the paper's JumpSearchLDS, with one kind of jump. */
  static Search jumping(Jump jump) {
    return (fences, key) -> JumpSearchLds.search(fences.lattice(), key, jump, Trace.NONE);
  }
}
