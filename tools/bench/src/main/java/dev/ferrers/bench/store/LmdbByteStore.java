package dev.ferrers.bench.store;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.Records;
import java.nio.file.Path;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.lmdbjava.GetOp;
import org.lmdbjava.Txn;

/** LMDB with keys and values of bytes, which it hands out without a copy. */
final class LmdbByteStore implements ByteStore {
  private final Lmdb lmdb;

  LmdbByteStore(Path folder, Durability durability) {
    lmdb = new Lmdb(folder, durability);
  }

  @Override
  public void load(Records entries, int count) {
    NativeBytes key = new NativeBytes();
    NativeBytes value = new NativeBytes();
    lmdb.load(
        cursor -> {
          for (int i = 0; i < count; i++) {
            cursor.put(key.direct(entries.next()), value.direct(entries.value()), Lmdb.APPEND);
          }
        });
  }

  @Override
  public Client client() {
    return new LmdbClient();
  }

  @Override
  public void close() {
    lmdb.close();
  }

  private final class LmdbClient extends Lmdb.Reading implements Client {
    private final NativeBytes keys = new NativeBytes();
    private final NativeBytes values = new NativeBytes();

    LmdbClient() {
      super(lmdb);
    }

    @Override
    public @Nullable DirectBuffer get(byte[] key) {
      return lmdb.dbi.get(txn, keys.direct(key));
    }

    @Override
    public boolean seek(byte[] key) {
      return freshCursor().get(keys.direct(key), GetOp.MDB_SET_RANGE);
    }

    @Override
    public boolean next() {
      return cursor.next();
    }

    @Override
    public DirectBuffer key() {
      return cursor.key();
    }

    @Override
    public DirectBuffer value() {
      return cursor.val();
    }

    @Override
    public void put(byte[] key, byte[] value) {
      try (Txn<DirectBuffer> writing = lmdb.env.txnWrite()) {
        lmdb.dbi.put(writing, keys.direct(key), values.direct(value), Lmdb.ANYWHERE);
        writing.commit();
      }
    }
  }
}
