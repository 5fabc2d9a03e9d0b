package dev.ferrers;

import dev.ferrers.store.StoreReader;
import dev.ferrers.store.StoreWriter;

/**
 * One committed state of an {@link Index}, which later writes, checkpoints and compactions do not
 * change. Thread-safe. It lasts until it or its index is closed, and until then keeps the memory
 * and the lattice file that it reads.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Snapshot<K, V> extends IndexReader<K, V> implements AutoCloseable {
  Snapshot(StoreReader reader, IndexReader<K, V> index) {
    super(reader, index);
  }

  /** Ends the snapshot. Its cursors last until they are closed. Closing again does nothing. */
  @Override
  public void close() {
    reader.close();
  }

  @Override
  StoreWriter writer() {
    throw new UnsupportedOperationException("a snapshot cannot be changed");
  }
}
