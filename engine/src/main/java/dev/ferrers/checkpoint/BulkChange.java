package dev.ferrers.checkpoint;

import dev.ferrers.cells.LatticeWriter;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.view.OrderedState;
import java.io.IOException;

/** A commit that is too large for the log, and goes straight into a new file. */
public interface BulkChange {
  /** Returns about how many keys it changes in a state. */
  long count(OrderedState state);

  /** Appends the changes, with their growth over a state, to a delta. */
  void writeChanges(OrderedState state, LatticeWriter delta) throws IOException;

  /** Writes and syncs the lattice that follows a state, as commit {@code sequence}. */
  LatticeHeader writeLattice(OrderedState state, long sequence, Rewrite rewrite) throws IOException;
}
