package dev.ferrers.bench.store;

/** The reads of one thread, with whatever transaction, cursor and buffers a store can reuse. */
public interface Reader extends AutoCloseable {
  /** What an absent key gets. */
  long ABSENT = -1;

  long get(long key);

  /** Gets many keys, by the store's own call for that if it has one. */
  default void getAll(long[] keys, long[] values) {
    for (int i = 0; i < keys.length; i++) {
      values[i] = get(keys[i]);
    }
  }

  /** Reads up to {@code limit} entries from a key on, and returns the sum of their checksums. */
  long scan(long from, int limit);

  /** Returns the greatest key that is not above one, of which there must be some. */
  long floor(long key);

  /** Returns the least key of a queue: a store that is never empty, and grows only at its end. */
  long first();

  /** Returns the number of keys below one that is present. */
  default long rank(long key) {
    throw new UnsupportedOperationException("this store keeps no counts");
  }

  default long keyAt(long rank) {
    throw new UnsupportedOperationException("this store keeps no counts");
  }

  /** Lets reads see every commit so far. */
  default void refresh() {}

  @Override
  default void close() {}
}
