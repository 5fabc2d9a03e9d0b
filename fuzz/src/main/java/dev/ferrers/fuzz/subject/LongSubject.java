package dev.ferrers.fuzz.subject;

import dev.ferrers.LoadSummary;
import dev.ferrers.LongBatch;
import dev.ferrers.LongIndex;
import dev.ferrers.LongLoader;
import dev.ferrers.LongSnapshot;
import dev.ferrers.ManagedIndex;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link LongIndex}. */
final class LongSubject extends LongReads implements Subject {
  private final LongIndex index;

  LongSubject(LongIndex index) {
    super(index, index::close);
    this.index = index;
  }

  @Override
  public void put(long key, long value) {
    index.put(key, value);
  }

  @Override
  public boolean putIfAbsent(long key, long value) {
    return index.putIfAbsent(key, value);
  }

  @Override
  public boolean compareAndSet(long key, long expected, long value) {
    return index.compareAndSet(key, expected, value);
  }

  @Override
  public boolean remove(long key) {
    return index.remove(key);
  }

  @Override
  public boolean compareAndRemove(long key, long expected) {
    return index.compareAndRemove(key, expected);
  }

  @Override
  public long removeRange(Range range) {
    return index.removeRange(range.over(Long::valueOf));
  }

  @Override
  public void batch(List<Change> changes) {
    LongBatch batch = index.batch();
    changes.forEach(change -> change.apply(batch::put, batch::remove));
    batch.commit();
  }

  @Override
  public @Nullable LoadSummary load(List<Change> changes, boolean commit) {
    try (LongLoader loader = index.loader()) {
      changes.forEach(change -> change.apply(loader::add, loader::remove));
      return commit ? loader.commit() : null;
    }
  }

  @Override
  public MapWrites<Long, Long> asMap() {
    return new MapWrites<>(index.asMap(), Widening.LONGS, Widening.LONGS);
  }

  @Override
  public Reads snapshot() {
    LongSnapshot snapshot = index.snapshot();
    return new LongReads(snapshot, snapshot::close);
  }

  @Override
  public Pending transaction() {
    return new TypedPending<>(index.transaction(), Widening.LONGS, Widening.LONGS);
  }

  @Override
  public ManagedIndex upkeep() {
    return index;
  }
}
