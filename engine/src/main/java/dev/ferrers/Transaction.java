package dev.ferrers;

import dev.ferrers.format.Slice;
import dev.ferrers.store.StoreTransaction;
import dev.ferrers.store.StoreWriter;

/**
 * Reads of one snapshot, with the transaction's own writes over it, and writes that are committed
 * together if nothing that was read has changed. So transactions behave as if each ran alone at its
 * commit.
 *
 * <p>A read is of a key, present or absent, or of a range: one that was counted, or as much of one
 * as a cursor or a search for a nearest key passed over. A cursor sees the writes made before it
 * was. The {@linkplain #asMap map view} only reads.
 *
 * <p>One thread uses a transaction at a time. It blocks no one. Until it is committed or closed it
 * costs what a snapshot does, and keeps on the heap its writes, which are limited as a {@link
 * Batch} is, and the keys that it has read.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Transaction<K, V> extends IndexReader<K, V> implements AutoCloseable {
  private final StoreTransaction transaction;
  private final Slice key = new Slice();
  private final Slice value = new Slice();

  Transaction(StoreTransaction transaction, IndexReader<K, V> index) {
    super(transaction.reader(), index);
    this.transaction = transaction;
  }

  /** Gives a key a value. This does not read the key. */
  public void put(K key, V value) {
    transaction.write(types.keys().encode(key, this.key), types.values().encode(value, this.value));
  }

  /** Removes a key, and returns whether it was present, which is a read of it. */
  public boolean remove(K key) {
    boolean present = containsKey(key);
    if (present) {
      transaction.write(types.keys().encode(key, this.key), null);
    }
    return present;
  }

  /** Removes a range, and returns how many entries it held, which is a read of it. */
  public long removeRange(KeyRange<K> range) {
    return transaction.removeRange(range.bounds(types.keys()));
  }

  /**
   * Makes the writes as one commit, and ends the transaction whether that succeeds or not.
   *
   * @throws ConflictException if there are any writes, and something that was read has changed
   */
  public void commit() {
    if (!transaction.commit()) {
      throw new ConflictException();
    }
  }

  /** Ends the transaction. If it was not committed, the index is as it was. */
  @Override
  public void close() {
    transaction.close();
  }

  @Override
  StoreWriter writer() {
    throw new UnsupportedOperationException("write to a transaction itself, not through a map");
  }
}
