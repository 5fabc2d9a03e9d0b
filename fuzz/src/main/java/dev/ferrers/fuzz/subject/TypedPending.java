package dev.ferrers.fuzz.subject;

import dev.ferrers.ConflictException;
import dev.ferrers.Transaction;

/** A {@link Transaction}. */
final class TypedPending<K, V> extends TypedReads<K, V> implements Pending {
  private final Transaction<K, V> transaction;

  TypedPending(Transaction<K, V> transaction, Widening<K> keys, Widening<V> values) {
    super(transaction, transaction::close, keys, values);
    this.transaction = transaction;
  }

  @Override
  public void put(long key, long value) {
    transaction.put(key(key), value(value));
  }

  @Override
  public boolean remove(long key) {
    return transaction.remove(key(key));
  }

  @Override
  public long removeRange(Range range) {
    return transaction.removeRange(keys.range().apply(range));
  }

  @Override
  public boolean commit() {
    try {
      transaction.commit();
      return true;
    } catch (ConflictException e) {
      return false;
    }
  }
}
