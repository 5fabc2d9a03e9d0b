package dev.ferrers.load;

import dev.ferrers.checkpoint.BulkChange;
import dev.ferrers.format.Changes;
import dev.ferrers.view.OrderedState;
import java.io.IOException;
import java.util.function.Consumer;

/** The index that a bulk load goes into. */
public interface LoadTarget {
  /** Says whether the index is so small that any load may as well rewrite it. */
  boolean isTrivial();

  /** Commits a few changes through the log, durably, showing them the state that they follow. */
  void commit(Changes changes, Consumer<OrderedState> before) throws IOException;

  /** Commits a change through a new file, and returns the number of entries after it. */
  long commit(BulkChange change) throws IOException;

  /** Is told that a load has ended. */
  void forget(BulkLoad load);

  /** Turns what the engine throws into what the public API promises. */
  RuntimeException translate(Exception failure);
}
