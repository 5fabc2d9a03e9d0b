package dev.ferrers.bench.store;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Entries;
import java.nio.file.Path;
import org.agrona.DirectBuffer;
import org.lmdbjava.Cursor;
import org.lmdbjava.DbiFlags;
import org.lmdbjava.GetOp;
import org.lmdbjava.Txn;

/** LMDB with {@code long} keys and values. */
final class LmdbStore implements Store {
  private final Lmdb lmdb;
  private final KeyLayout layout;

  /** Guarded by LMDB's own lock, which a write transaction holds. */
  private final Slot written;

  LmdbStore(Path folder, KeyLayout layout, Durability durability) {
    this.layout = layout;
    written = new Slot(layout);
    lmdb =
        layout == KeyLayout.NATIVE
            ? new Lmdb(folder, durability, DbiFlags.MDB_INTEGERKEY)
            : new Lmdb(folder, durability);
  }

  @Override
  public void load(Dataset data) {
    lmdb.load(
        cursor -> {
          for (int i = 0; i < data.size(); i++) {
            long key = data.key(i);
            written.set(key, Entries.value(key));
            cursor.put(written.key, written.value, Lmdb.APPEND);
          }
        });
  }

  @Override
  public Reader reader() {
    return new LmdbReader();
  }

  @Override
  public Teller teller() {
    return (from, to, amount) -> {
      try (Txn<DirectBuffer> txn = lmdb.env.txnWrite()) {
        try (Cursor<DirectBuffer> cursor = lmdb.dbi.openCursor(txn)) {
          add(cursor, from, -amount);
          add(cursor, to, amount);
        }
        txn.commit();
      }
    };
  }

  /** The cursor writes where it has just read, which saves a search. */
  private void add(Cursor<DirectBuffer> cursor, long account, long amount) {
    written.setKey(account);
    cursor.get(written.key, GetOp.MDB_SET_KEY);
    written.value.putLong(0, cursor.val().getLong(0) + amount);
    cursor.put(written.key, written.value, Lmdb.CURRENT);
  }

  @Override
  public void put(long key, long value) {
    try (Txn<DirectBuffer> txn = lmdb.env.txnWrite()) {
      put(txn, key, value);
      txn.commit();
    }
  }

  private void put(Txn<DirectBuffer> txn, long key, long value) {
    written.set(key, value);
    lmdb.dbi.put(txn, written.key, written.value, Lmdb.ANYWHERE);
  }

  @Override
  public void putAll(long[] keys, long[] values) {
    try (Txn<DirectBuffer> txn = lmdb.env.txnWrite()) {
      for (int i = 0; i < keys.length; i++) {
        put(txn, keys[i], values[i]);
      }
      txn.commit();
    }
  }

  @Override
  public void remove(long key) {
    try (Txn<DirectBuffer> txn = lmdb.env.txnWrite()) {
      written.setKey(key);
      lmdb.dbi.delete(txn, written.key);
      txn.commit();
    }
  }

  @Override
  public void checkpoint() {
    lmdb.env.sync(true);
  }

  @Override
  public void close() {
    lmdb.close();
  }

  private final class LmdbReader extends Lmdb.Reading implements Reader {
    private final Slot sought = new Slot(layout);

    LmdbReader() {
      super(lmdb);
    }

    @Override
    public long get(long key) {
      sought.setKey(key);
      DirectBuffer value = lmdb.dbi.get(txn, sought.key);
      return value == null ? ABSENT : value.getLong(0);
    }

    @Override
    public long scan(long from, int limit) {
      long sum = 0;
      int left = limit;
      for (boolean found = seek(from); found; found = --left > 0 && cursor.next()) {
        sum += Entries.checksum(layout.read(cursor.key()), cursor.val().getLong(0));
      }
      return sum;
    }

    @Override
    public long floor(long key) {
      if (!seek(key)) {
        cursor.last();
      } else if (layout.read(cursor.key()) != key) {
        cursor.prev();
      }
      return layout.read(cursor.key());
    }

    @Override
    public long first() {
      freshCursor().first();
      return layout.read(cursor.key());
    }

    private boolean seek(long key) {
      sought.setKey(key);
      return freshCursor().get(sought.key, GetOp.MDB_SET_RANGE);
    }
  }
}
