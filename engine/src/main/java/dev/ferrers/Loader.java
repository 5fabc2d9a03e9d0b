package dev.ferrers;

import dev.ferrers.codec.Types;
import dev.ferrers.format.Slice;
import dev.ferrers.load.BulkLoad;

/**
 * A bulk load into an {@link Index}: any number of entries, in any order, committed all together.
 * What does not fit in memory is sorted in the index's directory, which needs room for the input
 * and for the new lattice. Ascending keys are fastest. One thread uses a loader at a time. It lasts
 * until it is committed or closed, or its index is closed.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Loader<K, V> implements AutoCloseable {
  final BulkLoad load;
  private final Types<K, V> types;
  private final Slice key = new Slice();
  private final Slice value = new Slice();

  Loader(BulkLoad load, Types<K, V> types) {
    this.load = load;
    this.types = types;
  }

  /**
   * Adds an entry. It replaces any earlier one with its key, in the load or in the index.
   *
   * @param key its key
   * @param value its value
   */
  public void add(K key, V value) {
    load.add(types.keys().encode(key, this.key), types.values().encode(value, this.value));
  }

  /**
   * Removes a key, whether it is in the index or was added earlier in the load.
   *
   * @param key the key, which need not be present
   */
  public void remove(K key) {
    load.add(types.keys().encode(key, this.key), null);
  }

  /**
   * Merges the entries into the index as one commit, which is on disk when this returns. It costs
   * what they cost if they are few against the index, and otherwise leaves one sorted lattice.
   * Other writers wait for the merge; readers do not.
   *
   * @return what the load did
   */
  public LoadSummary commit() {
    BulkLoad.Counts counts = load.commit();
    return new LoadSummary(
        counts.added(), counts.duplicates(), counts.replaced(), counts.entries());
  }

  /** Ends the load. If it was not committed, the index is as it was. */
  @Override
  public void close() {
    load.close();
  }
}
