package dev.ferrers.bench.store;

import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Entries;
import org.rocksdb.RocksDBException;
import org.rocksdb.WriteBatch;

/** RocksDB with {@code long} keys and values. */
final class RocksStore implements Store {
  private static final ThreadLocal<Slot> SLOTS =
      ThreadLocal.withInitial(() -> new Slot(KeyLayout.BIG_ENDIAN));

  private final Rocks rocks;

  RocksStore(Rocks rocks) {
    this.rocks = rocks;
  }

  @Override
  public void load(Dataset data) {
    Slot slot = SLOTS.get();
    rocks.load(
        data.size(),
        (table, rank) -> {
          long key = data.key(rank);
          slot.set(key, Entries.value(key));
          table.put(slot.keyBytes.clear(), slot.valueBytes.clear());
        });
  }

  @Override
  public Reader reader() {
    return new RocksReader(rocks);
  }

  @Override
  public Teller teller() {
    return new RocksTeller(rocks);
  }

  @Override
  public void put(long key, long value) {
    Slot slot = SLOTS.get();
    slot.set(key, value);
    try {
      rocks.db.put(rocks.writeOptions, slot.keyBytes.clear(), slot.valueBytes.clear());
    } catch (RocksDBException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void putAll(long[] keys, long[] values) {
    Slot slot = SLOTS.get();
    try (WriteBatch batch = new WriteBatch()) {
      for (int i = 0; i < keys.length; i++) {
        slot.set(keys[i], values[i]);
        batch.put(slot.keyBytes.clear(), slot.valueBytes.clear());
      }
      rocks.db.write(rocks.writeOptions, batch);
    } catch (RocksDBException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void remove(long key) {
    Slot slot = SLOTS.get();
    slot.setKey(key);
    try {
      rocks.db.delete(rocks.writeOptions, slot.keyBytes.clear());
    } catch (RocksDBException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void checkpoint() {
    rocks.flush();
  }

  @Override
  public void settle() {
    rocks.flush();
    rocks.awaitCompactions();
  }

  @Override
  public void ageLog() {
    rocks.ageLog();
  }

  @Override
  public void close() {
    rocks.close();
  }
}
