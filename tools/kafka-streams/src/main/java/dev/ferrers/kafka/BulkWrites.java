package dev.ferrers.kafka;

import dev.ferrers.Batch;
import dev.ferrers.Index;
import dev.ferrers.Loader;
import org.jspecify.annotations.Nullable;

/** Writes that commit together, by a batch or by a bulk load. A null value is a delete. */
final class BulkWrites implements AutoCloseable {
  /** Well within what a batch holds, and about where a load's rewrite starts to pay. */
  static final long MAX_BATCH_BYTES = 32L << 20;

  private final Batch<byte[], byte[]> batch;
  private final @Nullable Loader<byte[], byte[]> loader;

  private BulkWrites(Index<byte[], byte[]> index, @Nullable Loader<byte[], byte[]> loader) {
    this.batch = index.batch();
    this.loader = loader;
  }

  static BulkWrites batch(Index<byte[], byte[]> index) {
    return new BulkWrites(index, null);
  }

  static BulkWrites load(Index<byte[], byte[]> index) {
    return new BulkWrites(index, index.loader());
  }

  void put(byte[] key, byte @Nullable [] value) {
    if (loader == null) {
      if (value == null) {
        batch.remove(key);
      } else {
        batch.put(key, value);
      }
    } else if (value == null) {
      loader.remove(key);
    } else {
      loader.add(key, value);
    }
  }

  void commit() {
    if (loader == null) {
      batch.commit();
    } else {
      loader.commit();
    }
  }

  @Override
  public void close() {
    if (loader != null) {
      loader.close();
    }
  }
}
