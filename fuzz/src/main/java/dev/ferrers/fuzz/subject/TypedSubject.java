package dev.ferrers.fuzz.subject;

import dev.ferrers.Batch;
import dev.ferrers.Index;
import dev.ferrers.LoadSummary;
import dev.ferrers.Loader;
import dev.ferrers.ManagedIndex;
import dev.ferrers.Snapshot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A typed {@link Index}. */
final class TypedSubject<K, V> extends TypedReads<K, V> implements Subject {
  private final Index<K, V> index;

  TypedSubject(Index<K, V> index, Widening<K> keys, Widening<V> values) {
    super(index, index::close, keys, values);
    this.index = index;
  }

  @Override
  public void put(long key, long value) {
    index.put(key(key), value(value));
  }

  @Override
  public boolean putIfAbsent(long key, long value) {
    return index.putIfAbsent(key(key), value(value));
  }

  @Override
  public boolean compareAndSet(long key, long expected, long value) {
    return index.compareAndSet(key(key), value(expected), value(value));
  }

  @Override
  public boolean remove(long key) {
    return index.remove(key(key));
  }

  @Override
  public boolean compareAndRemove(long key, long expected) {
    return index.compareAndRemove(key(key), value(expected));
  }

  @Override
  public long removeRange(Range range) {
    return index.removeRange(keys.range().apply(range));
  }

  @Override
  public void batch(List<Change> changes) {
    Batch<K, V> batch = index.batch();
    changes.forEach(
        change -> change.apply((k, v) -> batch.put(key(k), value(v)), k -> batch.remove(key(k))));
    batch.commit();
  }

  @Override
  public @Nullable LoadSummary load(List<Change> changes, boolean commit) {
    try (Loader<K, V> loader = index.loader()) {
      changes.forEach(
          change ->
              change.apply((k, v) -> loader.add(key(k), value(v)), k -> loader.remove(key(k))));
      return commit ? loader.commit() : null;
    }
  }

  @Override
  public MapWrites<K, V> asMap() {
    return new MapWrites<>(index.asMap(), keys, values);
  }

  @Override
  public Reads snapshot() {
    Snapshot<K, V> snapshot = index.snapshot();
    return new TypedReads<>(snapshot, snapshot::close, keys, values);
  }

  @Override
  public Pending transaction() {
    return new TypedPending<>(index.transaction(), keys, values);
  }

  @Override
  public ManagedIndex upkeep() {
    return index;
  }
}
