package dev.ferrers.bench.store;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.Records;
import java.nio.file.Path;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/** RocksDB with keys and values of bytes, all through direct buffers. */
final class RocksByteStore implements ByteStore {
  private final Rocks rocks;

  RocksByteStore(Path folder, Durability durability) {
    rocks = new Rocks(folder, durability, Rocks.Use.BYTES);
  }

  @Override
  public void load(Records entries, int count) {
    NativeBytes key = new NativeBytes();
    NativeBytes value = new NativeBytes();
    rocks.load(
        count,
        (table, rank) -> table.put(key.buffer(entries.next()), value.buffer(entries.value())));
  }

  @Override
  public Client client() {
    return new RocksClient();
  }

  @Override
  public void close() {
    rocks.close();
  }

  private final class RocksClient extends Rocks.Reading implements Client {
    private final NativeBytes keys = new NativeBytes();
    private final NativeBytes values = new NativeBytes();

    RocksClient() {
      super(rocks);
    }

    @Override
    public @Nullable DirectBuffer get(byte[] key) {
      try {
        int length = db.get(options, keys.buffer(key), values.empty());
        return length == RocksDB.NOT_FOUND ? null : values.first(length);
      } catch (RocksDBException e) {
        throw new IllegalStateException(e);
      }
    }

    @Override
    public boolean seek(byte[] key) {
      iterator().seek(keys.buffer(key));
      return iterator().isValid();
    }

    @Override
    public boolean next() {
      iterator().next();
      return iterator().isValid();
    }

    @Override
    public DirectBuffer key() {
      return keys.first(iterator().key(keys.empty()));
    }

    @Override
    public DirectBuffer value() {
      return values.first(iterator().value(values.empty()));
    }

    @Override
    public void put(byte[] key, byte[] value) {
      try {
        db.put(rocks.writeOptions, keys.buffer(key), values.buffer(value));
      } catch (RocksDBException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
