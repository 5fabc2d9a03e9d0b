package dev.ferrers.bench.store;

import org.rocksdb.OptimisticTransactionDB;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDBException;
import org.rocksdb.Status;
import org.rocksdb.Transaction;
import org.rocksdb.WriteOptions;

/** RocksDB's optimistic transactions, all in one reused object and through direct buffers. */
final class RocksTeller implements Teller {
  private final OptimisticTransactionDB db;
  private final WriteOptions writeOptions;
  private final ReadOptions readOptions = new ReadOptions();
  private final Slot slot = new Slot(KeyLayout.BIG_ENDIAN);
  private Transaction transaction;

  RocksTeller(Rocks rocks) {
    db = (OptimisticTransactionDB) rocks.db;
    writeOptions = rocks.writeOptions;
    transaction = db.beginTransaction(writeOptions);
  }

  @Override
  public void transfer(long from, long to, long amount) {
    while (true) {
      transaction = db.beginTransaction(writeOptions, transaction);
      try {
        add(from, -amount);
        add(to, amount);
        transaction.commit();
        return;
      } catch (RocksDBException e) {
        Status.Code code = e.getStatus().getCode();
        if (code != Status.Code.Busy && code != Status.Code.TryAgain) {
          throw new IllegalStateException(e);
        }
      }
    }
  }

  private void add(long account, long amount) throws RocksDBException {
    slot.setKey(account);
    transaction.getForUpdate(readOptions, slot.keyBytes.clear(), slot.valueBytes.clear(), true);
    slot.value.putLong(0, slot.value.getLong(0) + amount);
    transaction.put(slot.keyBytes.clear(), slot.valueBytes.clear());
  }

  @Override
  public void close() {
    transaction.close();
    readOptions.close();
  }
}
