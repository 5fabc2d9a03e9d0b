package dev.ferrers.bench.store;

import dev.ferrers.IndexOptions;
import dev.ferrers.LongBatch;
import dev.ferrers.LongCursor;
import dev.ferrers.LongIndex;
import dev.ferrers.LongLoader;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Entries;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Ferrers, through {@link LongIndex}. */
public final class FerrersStore implements Store {
  private final LongIndex index;
  private final LongBatch batch;

  public FerrersStore(Path folder, IndexOptions options) {
    index = LongIndex.open(folder, options);
    batch = index.batch();
  }

  public LongIndex index() {
    return index;
  }

  @Override
  public void load(Dataset data) {
    try (LongLoader loader = index.loader()) {
      for (int i = 0; i < data.size(); i++) {
        long key = data.key(i);
        loader.add(key, Entries.value(key));
      }
      loader.commit();
    }
  }

  @Override
  public Reader reader() {
    return new Reader() {
      /** Made on first use, since an open cursor pins its cells. */
      private @Nullable LongCursor reused;

      @Override
      public long get(long key) {
        return index.getOrDefault(key, ABSENT);
      }

      @Override
      public void getAll(long[] keys, long[] values) {
        index.getAll(keys, values, ABSENT);
      }

      @Override
      public long scan(long from, int limit) {
        if (reused == null) {
          reused = index.cursor();
        }
        LongCursor cursor = reused;
        cursor.seek(from);
        long sum = 0;
        for (int i = 0; i < limit && cursor.next(); i++) {
          sum += Entries.checksum(cursor.key(), cursor.value());
        }
        return sum;
      }

      @Override
      public long floor(long key) {
        return Objects.requireNonNull(index.floor(key)).key();
      }

      @Override
      public long first() {
        return Objects.requireNonNull(index.first()).key();
      }

      @Override
      public long rank(long key) {
        return index.rank(key);
      }

      @Override
      public long keyAt(long rank) {
        return index.keyAt(rank);
      }

      @Override
      public void refresh() {
        if (reused != null) {
          reused.close();
          reused = null;
        }
      }

      @Override
      public void close() {
        refresh();
      }
    };
  }

  @Override
  public Teller teller() {
    return (from, to, amount) ->
        index.transact(
            transaction -> {
              transaction.put(from, transaction.getOrDefault(from, 0L) - amount);
              transaction.put(to, transaction.getOrDefault(to, 0L) + amount);
              return amount;
            });
  }

  @Override
  public void put(long key, long value) {
    index.put(key, value);
  }

  @Override
  public synchronized void putAll(long[] keys, long[] values) {
    for (int i = 0; i < keys.length; i++) {
      batch.put(keys[i], values[i]);
    }
    batch.commit();
  }

  @Override
  public void remove(long key) {
    index.remove(key);
  }

  @Override
  public void checkpoint() {
    index.checkpoint();
  }

  @Override
  public void close() {
    index.close();
  }
}
