package dev.ferrers;

/**
 * One committed state of a {@link LongIndex}, which later writes, checkpoints and compactions do
 * not change. Thread-safe. It lasts until it or its index is closed, and until then keeps the
 * memory and the lattice file that it reads.
 */
public final class LongSnapshot extends LongReader implements AutoCloseable {
  LongSnapshot(Snapshot<Long, Long> snapshot) {
    super(snapshot);
  }

  /** Ends the snapshot. Its cursors last until they are closed. Closing again does nothing. */
  @Override
  public void close() {
    reader.close();
  }
}
