package dev.ferrers.fuzz.subject;

import dev.ferrers.LoadSummary;
import dev.ferrers.ManagedIndex;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open index. */
public interface Subject extends Reads {
  void put(long key, long value);

  boolean putIfAbsent(long key, long value);

  boolean compareAndSet(long key, long expected, long value);

  boolean remove(long key);

  boolean compareAndRemove(long key, long expected);

  long removeRange(Range range);

  void batch(List<Change> changes);

  /** Runs a bulk load, and either commits it or closes it and returns null. */
  @Nullable LoadSummary load(List<Change> changes, boolean commit);

  MapWrites<?, ?> asMap();

  Reads snapshot();

  Pending transaction();

  ManagedIndex upkeep();
}
