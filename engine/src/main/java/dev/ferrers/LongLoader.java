package dev.ferrers;

import dev.ferrers.format.Slice;

/**
 * A bulk load into a {@link LongIndex}: any number of entries, in any order, committed all
 * together. What does not fit in memory is sorted in the index's directory, which needs room for
 * the input and for the new lattice. Ascending keys are fastest. One thread uses a loader at a
 * time. It lasts until it is committed or closed, or its index is closed.
 */
public final class LongLoader implements AutoCloseable {
  private final Loader<Long, Long> loader;
  private final Slice key = new Slice();
  private final Slice value = new Slice();

  LongLoader(Loader<Long, Long> loader) {
    this.loader = loader;
  }

  /**
   * Adds an entry. It replaces any earlier one with its key, in the load or in the index.
   *
   * @param key its key
   * @param value its value
   */
  public void add(long key, long value) {
    loader.load.add(this.key.setLong(key), this.value.setLong(value));
  }

  /**
   * Removes a key, whether it is in the index or was added earlier in the load.
   *
   * @param key the key, which need not be present
   */
  public void remove(long key) {
    loader.load.add(this.key.setLong(key), null);
  }

  /**
   * Merges the entries into the index as one commit, which is on disk when this returns. It costs
   * what they cost if they are few against the index, and otherwise leaves one sorted lattice.
   * Other writers wait for the merge; readers do not.
   *
   * @return what the load did
   */
  public LoadSummary commit() {
    return loader.commit();
  }

  /** Ends the load. If it was not committed, the index is as it was. */
  @Override
  public void close() {
    loader.close();
  }
}
