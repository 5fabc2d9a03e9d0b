package dev.ferrers.bench.store;

import dev.ferrers.bench.data.Entries;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.rocksdb.ByteBufferGetStatus;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.Status;

/** One thread's reads of RocksDB, all through direct buffers. */
final class RocksReader extends Rocks.Reading implements Reader {
  private static final KeyLayout LAYOUT = KeyLayout.BIG_ENDIAN;

  private final Slot slot = new Slot(LAYOUT);
  private final List<Slot> slots = new ArrayList<>();
  private final List<ByteBuffer> keyBuffers = new ArrayList<>();
  private final List<ByteBuffer> valueBuffers = new ArrayList<>();

  /** The last answer of {@link #first}. Seeking it skips the tombstones of a queue. */
  private long head = Long.MIN_VALUE;

  RocksReader(Rocks rocks) {
    super(rocks);
  }

  @Override
  public long get(long key) {
    slot.setKey(key);
    try {
      int bytes = db.get(options, slot.keyBytes.clear(), slot.valueBytes.clear());
      return bytes == RocksDB.NOT_FOUND ? ABSENT : slot.value.getLong(0);
    } catch (RocksDBException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void getAll(long[] keys, long[] values) {
    keyBuffers.clear();
    valueBuffers.clear();
    for (int i = 0; i < keys.length; i++) {
      if (i == slots.size()) {
        slots.add(new Slot(LAYOUT));
      }
      slots.get(i).setKey(keys[i]);
      keyBuffers.add(slots.get(i).keyBytes.clear());
      valueBuffers.add(slots.get(i).valueBytes.clear());
    }
    try {
      List<ByteBufferGetStatus> found = db.multiGetByteBuffers(options, keyBuffers, valueBuffers);
      for (int i = 0; i < keys.length; i++) {
        boolean present = found.get(i).status.getCode() == Status.Code.Ok;
        values[i] = present ? slots.get(i).value.getLong(0) : ABSENT;
      }
    } catch (RocksDBException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public long scan(long from, int limit) {
    RocksIterator iterator = seek(from);
    long sum = 0;
    for (int i = 0; i < limit && iterator.isValid(); i++, iterator.next()) {
      iterator.value(slot.valueBytes.clear());
      sum += Entries.checksum(key(iterator), slot.value.getLong(0));
    }
    return sum;
  }

  @Override
  public long floor(long key) {
    RocksIterator iterator = iterator();
    slot.setKey(key);
    iterator.seekForPrev(slot.keyBytes.clear());
    return key(iterator);
  }

  @Override
  public long first() {
    head = key(seek(head));
    return head;
  }

  private RocksIterator seek(long key) {
    RocksIterator iterator = iterator();
    slot.setKey(key);
    iterator.seek(slot.keyBytes.clear());
    return iterator;
  }

  private long key(RocksIterator iterator) {
    iterator.key(slot.keyBytes.clear());
    return LAYOUT.read(slot.key);
  }
}
