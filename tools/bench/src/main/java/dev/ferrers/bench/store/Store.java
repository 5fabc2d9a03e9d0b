package dev.ferrers.bench.store;

import dev.ferrers.bench.data.Dataset;
import java.io.IOException;

/** An open ordered store. Any thread may write; each reading thread takes its own reader. */
public interface Store extends AutoCloseable {
  /** Fills an empty store, by its fastest way, with sorted entries that are then on disk. */
  void load(Dataset data) throws IOException;

  /** Returns a reader, which must be closed before the store is. */
  Reader reader();

  /** Returns a teller, which must be closed before the store is. */
  default Teller teller() {
    throw new UnsupportedOperationException("this store's transactions are not measured");
  }

  /** Commits one entry, with the durability that the store was opened with. */
  void put(long key, long value);

  /** Commits entries together. */
  void putAll(long[] keys, long[] values);

  /** Commits the removal of a key. */
  void remove(long key);

  /** Moves all commits into the store's main structure on disk. */
  void checkpoint();

  /** Does all the merging that the commits so far have made due. */
  default void settle() {
    checkpoint();
  }

  /** Brings the log into the state of a store long in service, if that makes syncs cheaper. */
  default void ageLog() {}

  @Override
  void close();
}
