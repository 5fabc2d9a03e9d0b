package dev.ferrers.bench.store;

import dev.ferrers.Durability;
import java.nio.file.Path;
import java.util.function.IntConsumer;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.type.DataType;

/** An open MVStore with one map. The module's README gives the reason for each setting. */
final class Mv<K, V> implements AutoCloseable {
  private static final int CACHE_MEGABYTES = 2048;
  private static final int ENTRIES_PER_LOAD_COMMIT = 1 << 18;

  /** When writes reach the file. */
  enum Commits {
    SYNCED,
    EACH,
    /** About once a second, so a killed process loses writes. */
    ON_A_TIMER;

    static Commits of(Durability durability) {
      return durability == Durability.SYNC ? SYNCED : EACH;
    }
  }

  final MVMap<K, V> map;
  private final MVStore store;
  private final Commits commits;

  Mv(Path folder, Commits commits, DataType<K> keys, DataType<V> values) {
    this.commits = commits;
    MVStore.Builder builder =
        new MVStore.Builder()
            .fileName(folder.resolve("store.mv").toString())
            .cacheSize(CACHE_MEGABYTES);
    if (commits != Commits.ON_A_TIMER) {
      builder.autoCommitDisabled().autoCommitBufferSize(0);
    }
    store = builder.open();
    // Only a map with a single writer can append, so puts take turns. Their commits may overlap.
    map =
        store.openMap(
            "entries", new MVMap.Builder<K, V>().keyType(keys).valueType(values).singleWriter());
  }

  /** Has each rank's entry appended to the map, and then commits and syncs. */
  void load(int count, IntConsumer append) {
    for (int rank = 0; rank < count; rank++) {
      append.accept(rank);
      if ((rank + 1) % ENTRIES_PER_LOAD_COMMIT == 0) {
        store.commit();
      }
    }
    checkpoint();
  }

  synchronized void put(K key, V value) {
    map.put(key, value);
  }

  synchronized void remove(K key) {
    map.remove(key);
  }

  /** MVStore has no log, so only a commit makes a write survive a killed process. */
  void commit() {
    if (commits == Commits.SYNCED) {
      checkpoint();
    } else if (commits == Commits.EACH) {
      store.commit();
    }
  }

  void checkpoint() {
    store.commit();
    store.sync();
  }

  @Override
  public void close() {
    store.close();
  }
}
