package dev.ferrers;

import dev.ferrers.format.Slice;

/**
 * Puts and removes that are committed together, in the order given. No reader and no crash sees
 * some without the others. A batch lies on the heap, holds up to 7,895,160 changes, and does
 * nothing until it is committed. One thread uses it at a time. It needs no closing, and lasts as
 * long as its index.
 */
public final class LongBatch {
  private final Batch<Long, Long> batch;
  private final Slice key = new Slice();
  private final Slice value = new Slice();

  LongBatch(Batch<Long, Long> batch) {
    this.batch = batch;
  }

  /** {@return this batch, with a put added} */
  public LongBatch put(long key, long value) {
    batch.changes.put(this.key.setLong(key), this.value.setLong(value));
    return this;
  }

  /** {@return this batch, with a remove added} The key need not be present. */
  public LongBatch remove(long key) {
    batch.changes.remove(this.key.setLong(key));
    return this;
  }

  /** {@return the number of changes in the batch} */
  public int size() {
    return batch.size();
  }

  /** Empties the batch without committing it. */
  public void clear() {
    batch.clear();
  }

  /** Commits the changes and empties the batch, which can then be used again. */
  public void commit() {
    batch.commit();
  }
}
