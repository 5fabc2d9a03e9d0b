package dev.ferrers;

import dev.ferrers.lattice.HybridSearch;
import dev.ferrers.lattice.Jump;
import dev.ferrers.lattice.Search;
import dev.ferrers.lattice.SearchLds;
import dev.ferrers.lattice.Trace;

/** How a get finds its key in the lattice. All give the same answers. */
public enum SearchStrategy {
  /**
   * Fence keys and interpolation, then galloping jumps if need be. The fastest, and the default.
   */
  FENCES(Search.FENCES),

  /** The paper's SearchLDS, one cell at a time. */
  SEARCH_LDS((fences, key) -> SearchLds.search(fences.lattice(), key, Trace.NONE)),

  /** The paper's JumpSearchLDS, with a binary search for each jump. */
  BINARY_JUMPS(Search.jumping(Jump.BINARY)),

  /** The paper's JumpSearchLDS, with a galloping search for each jump. */
  GALLOPING_JUMPS(Search.jumping(Jump.GALLOPING)),

  /** The paper's hybrid search: binary jumps while α is above 0.9h, and otherwise SearchLDS. */
  HYBRID((fences, key) -> HybridSearch.search(fences.lattice(), key, Trace.NONE));

  @SuppressWarnings("ImmutableEnumChecker") // No search has any state.
  final Search search;

  SearchStrategy(Search search) {
    this.search = search;
  }
}
