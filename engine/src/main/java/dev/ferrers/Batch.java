package dev.ferrers;

import dev.ferrers.codec.Types;
import dev.ferrers.format.Changes;
import dev.ferrers.format.Slice;
import dev.ferrers.store.StoreWriter;

/**
 * Puts and removes that are committed together, in the order given. No reader and no crash sees
 * some without the others. A batch lies on the heap, holds as many changes as 128 MiB holds
 * entries, and does nothing until it is committed. One thread uses it at a time. It needs no
 * closing, and lasts as long as its index.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Batch<K, V> {
  private final StoreWriter writer;
  final Changes changes;
  private final Types<K, V> types;
  private final Slice key = new Slice();
  private final Slice value = new Slice();

  Batch(StoreWriter writer, Types<K, V> types) {
    this.writer = writer;
    this.types = types;
    changes = new Changes(types.schema());
  }

  /** {@return this batch, with a put added} */
  public Batch<K, V> put(K key, V value) {
    changes.put(types.keys().encode(key, this.key), types.values().encode(value, this.value));
    this.value.clear();
    return this;
  }

  /** {@return this batch, with a remove added} The key need not be present. */
  public Batch<K, V> remove(K key) {
    changes.remove(types.keys().encode(key, this.key));
    return this;
  }

  /** {@return the number of changes in the batch} */
  public int size() {
    return changes.count();
  }

  /** Empties the batch without committing it. */
  public void clear() {
    changes.clear();
  }

  /** Commits the changes and empties the batch, which can then be used again. */
  public void commit() {
    writer.commit(changes);
    changes.clear();
  }
}
