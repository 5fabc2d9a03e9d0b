package dev.ferrers.bench.store;

import dev.ferrers.bench.data.Entries;
import dev.ferrers.bench.data.Records;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** An open ordered store whose keys and values are strings of bytes. */
public interface ByteStore extends AutoCloseable {
  /** Fills an empty store, by its fastest way, with sorted entries that are then on disk. */
  void load(Records entries, int count);

  /** Returns one thread's access, which must be closed before the store is. */
  Client client();

  @Override
  void close();

  /** Reads and writes of one thread. A buffer that it returns is valid until its next call. */
  interface Client extends AutoCloseable {
    @Nullable DirectBuffer get(byte[] key);

    /** Moves to the first entry at or past a key, and says whether there is one. */
    boolean seek(byte[] key);

    boolean next();

    DirectBuffer key();

    DirectBuffer value();

    /** Commits one entry. The arrays must not change afterwards. */
    void put(byte[] key, byte[] value);

    /** Lets reads see every commit so far. */
    void refresh();

    @Override
    void close();

    /** Reads up to {@code limit} entries from a key on, and returns the sum of their checksums. */
    default long scan(byte[] from, int limit) {
      long sum = 0;
      int left = limit;
      for (boolean found = seek(from); found; found = --left > 0 && next()) {
        sum += Entries.checksum(key()) + Entries.checksum(value());
      }
      return sum;
    }
  }
}
