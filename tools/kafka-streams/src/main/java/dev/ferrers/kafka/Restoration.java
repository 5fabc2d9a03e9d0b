package dev.ferrers.kafka;

import dev.ferrers.Index;
import org.jspecify.annotations.Nullable;

/**
 * Writes records of the changelog to an index. A trickle, as a standby task gets, goes in batches.
 * A flood goes into one bulk load, which stays open until someone needs its records. Its store's
 * lock guards all but {@link #isLoading}.
 */
final class Restoration {
  /** A load rewrites the index, so it starts only after enough records to make that worthwhile. */
  private static final int MIN_RECORDS_BEFORE_LOAD = 10_000;

  private static final int MAX_ENTRIES_REWRITTEN_PER_RECORD = 8;

  private final Index<byte[], byte[]> index;
  private volatile @Nullable BulkWrites load;
  private @Nullable BulkWrites batch;
  private long batchBytes;
  private long records;
  private long recordsBeforeLoad;

  Restoration(Index<byte[], byte[]> index) {
    this.index = index;
  }

  boolean isLoading() {
    return load != null;
  }

  void put(byte[] key, byte @Nullable [] value) {
    if (records++ == 0) {
      recordsBeforeLoad = MIN_RECORDS_BEFORE_LOAD + index.size() / MAX_ENTRIES_REWRITTEN_PER_RECORD;
    }
    if (load == null && records > recordsBeforeLoad) {
      endBatch();
      load = BulkWrites.load(index);
    }
    BulkWrites writes = load;
    if (writes == null) {
      if (batchBytes > BulkWrites.MAX_BATCH_BYTES) {
        endBatch();
      }
      writes = batch == null ? BulkWrites.batch(index) : batch;
      batch = writes;
      batchBytes += key.length + (value == null ? 0L : value.length);
    }
    writes.put(key, value);
  }

  void endBatch() {
    if (batch != null) {
      batch.commit();
      batch = null;
      batchBytes = 0;
    }
  }

  /**
   * Puts every record in the index. A load that fails stays, so no commit can claim its records.
   */
  void finish() {
    endBatch();
    BulkWrites writes = load;
    if (writes != null) {
      writes.commit();
      writes.close();
      load = null;
    }
    records = 0;
  }
}
