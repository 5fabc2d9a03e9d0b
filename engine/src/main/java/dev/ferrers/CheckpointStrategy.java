package dev.ferrers;

import dev.ferrers.checkpoint.Policy;

/** How a checkpoint moves committed changes into the lattice. All are equally crash-safe. */
public enum CheckpointStrategy {
  /**
   * In place for a few changes; a rewrite for many, or once lookups have suffered. A buffer that is
   * small against the index goes to a delta first. The default.
   */
  AUTO(Policy.Method.FEW_IN_PLACE),

  /**
   * The paper's insertion and deletion. Each takes about h steps and may lower α, but there is no
   * second copy of the file, unless a snapshot, cursor or reading process still needs the old
   * cells. Then the same new cells go to a new file.
   */
  IN_PLACE(Policy.Method.ALL_IN_PLACE),

  /** Merges lattice and changes into a new, sorted file in one pass. */
  REWRITE(Policy.Method.NONE_IN_PLACE);

  final Policy.Method method;

  CheckpointStrategy(Policy.Method method) {
    this.method = method;
  }
}
