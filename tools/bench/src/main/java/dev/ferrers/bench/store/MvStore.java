package dev.ferrers.bench.store;

import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Entries;
import java.nio.file.Path;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.type.LongDataType;

/** H2's MVStore with {@code long} keys and values. */
final class MvStore implements Store {
  private final Mv<Long, Long> mv;
  private final MVMap<Long, Long> map;

  MvStore(Path folder, Mv.Commits commits) {
    mv = new Mv<>(folder, commits, LongDataType.INSTANCE, LongDataType.INSTANCE);
    map = mv.map;
  }

  @Override
  public void load(Dataset data) {
    mv.load(data.size(), rank -> map.append(data.key(rank), Entries.value(data.key(rank))));
  }

  @Override
  public Reader reader() {
    return new Reader() {
      @Override
      public long get(long key) {
        Long value = map.get(key);
        return value == null ? ABSENT : value;
      }

      @Override
      public long scan(long from, int limit) {
        Cursor<Long, Long> cursor = map.cursor(from);
        long sum = 0;
        for (int i = 0; i < limit && cursor.hasNext(); i++) {
          sum += Entries.checksum(cursor.next(), cursor.getValue());
        }
        return sum;
      }

      @Override
      public long floor(long key) {
        return map.floorKey(key);
      }

      @Override
      public long first() {
        return map.firstKey();
      }

      @Override
      public long rank(long key) {
        return map.getKeyIndex(key);
      }

      @Override
      public long keyAt(long rank) {
        return map.getKey(rank);
      }
    };
  }

  @Override
  public void put(long key, long value) {
    mv.put(key, value);
    mv.commit();
  }

  @Override
  public void putAll(long[] keys, long[] values) {
    for (int i = 0; i < keys.length; i++) {
      mv.put(keys[i], values[i]);
    }
    mv.commit();
  }

  @Override
  public void remove(long key) {
    mv.remove(key);
    mv.commit();
  }

  @Override
  public void checkpoint() {
    mv.checkpoint();
  }

  @Override
  public void close() {
    mv.close();
  }
}
