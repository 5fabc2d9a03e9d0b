package dev.ferrers.fuzz.model;

import static dev.ferrers.fuzz.model.Checks.require;
import static dev.ferrers.fuzz.model.Checks.requireEqual;

import dev.ferrers.CompactionPlan;
import dev.ferrers.Durability;
import dev.ferrers.IndexStats;
import dev.ferrers.LoadSummary;
import dev.ferrers.LongEntry;
import dev.ferrers.fuzz.subject.Change;
import dev.ferrers.fuzz.subject.Pending;
import dev.ferrers.fuzz.subject.Range;
import dev.ferrers.fuzz.subject.Subject;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes each write on a {@code TreeMap} and on an open index, compares the results, and keeps the
 * history true at every moment of it.
 */
public final class ModelledIndex {
  private final Subject index;
  private final Durability durability;
  private History history;

  public ModelledIndex(Subject index, Durability durability, History history) {
    this.index = index;
    this.durability = durability;
    this.history = history;
  }

  public Subject index() {
    return index;
  }

  public History history() {
    return history;
  }

  public void put(long key, long value) {
    commit(model -> model.put(key, value), () -> index.put(key, value));
  }

  public void putIfAbsent(long key, long value) {
    commitAndCompare(
        model -> model.putIfAbsent(key, value) == null, () -> index.putIfAbsent(key, value));
  }

  /** Expects the key's own value, or with {@code match} false the one that it is to get. */
  public void compareAndSet(long key, boolean match, long value) {
    long expected = match ? history.current().getOrDefault(key, value) : value;
    commitAndCompare(
        model -> model.replace(key, expected, value),
        () -> index.compareAndSet(key, expected, value));
  }

  public void remove(long key) {
    commitAndCompare(model -> model.remove(key) != null, () -> index.remove(key));
  }

  /** Expects the key's own value, or with {@code match} false another. */
  public void compareAndRemove(long key, boolean match, long other) {
    long expected = match ? history.current().getOrDefault(key, other) : other;
    commitAndCompare(
        model -> model.remove(key, expected), () -> index.compareAndRemove(key, expected));
  }

  public void removeRange(Range range) {
    commitAndCompare(
        model -> {
          long count = range.of(model).size();
          range.of(model).clear();
          return count;
        },
        () -> index.removeRange(range));
  }

  public void batch(List<Change> changes) {
    commit(
        model -> changes.forEach(change -> change.apply(model::put, model::remove)),
        () -> index.batch(changes));
  }

  public void putAllThroughMap(List<LongEntry> entries) {
    commit(
        model -> entries.forEach(entry -> model.put(entry.key(), entry.value())),
        () -> index.asMap().putAll(entries));
  }

  public void clearThroughMap(long low, long high) {
    commit(
        model -> model.subMap(low, true, high, true).clear(), () -> index.asMap().clear(low, high));
  }

  public void pollThroughMap(long key) {
    commitAndCompare(
        model ->
            Optional.ofNullable(model.headMap(key, true).pollLastEntry())
                .map(entry -> new LongEntry(entry.getKey(), entry.getValue())),
        () -> Optional.ofNullable(index.asMap().pollFloor(key)));
  }

  public void load(List<Change> changes) {
    commitAndCompare(
        model -> {
          List<Long> loaded = changes.stream().map(Change::key).distinct().toList();
          long replaced = loaded.stream().filter(model::containsKey).count();
          changes.forEach(change -> change.apply(model::put, model::remove));
          long duplicates = (long) changes.size() - loaded.size();
          return new LoadSummary(changes.size(), duplicates, replaced, model.size());
        },
        () -> index.load(changes, true));
    history = history.sync();
  }

  /** Makes changes in a transaction, reads it, and commits it after a checkpoint or at once. */
  public void transact(List<Change> changes, @Nullable Range removed, Keys keys, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    NavigableMap<Long, Long> own = new TreeMap<>(history.current());
    try (Pending transaction = index.transaction()) {
      for (Change change : changes) {
        change.apply(
            transaction::put,
            key -> requireEqual("remove " + key, own.containsKey(key), transaction.remove(key)));
        change.apply(own::put, own::remove);
      }
      if (removed != null) {
        requireEqual("removed", (long) removed.of(own).size(), transaction.removeRange(removed));
        removed.of(own).clear();
      }
      if (random.nextInt(8) == 0) {
        checkpoint();
      }
      ReadCheck.sample(transaction, own, keys, random);
      commit(own, () -> require(transaction.commit(), "a transaction conflicts with nothing"));
    }
  }

  /** Has a put overtake a transaction that read its key, and whose writes must then never show. */
  public void conflict(List<Change> changes, long key, long value) {
    try (Pending transaction = index.transaction()) {
      boolean present = transaction.get(key) != null;
      transaction.put(key, value);
      changes.forEach(change -> change.apply(transaction::put, transaction::remove));
      if (present) {
        remove(key);
      } else {
        put(key, value);
      }
      require(!transaction.commit(), "a transaction outlived a change to " + key);
    }
  }

  public void sync() {
    index.upkeep().sync();
    history = history.sync();
  }

  public void checkpoint() {
    index.upkeep().checkpoint();
    history = history.sync();
    requireEqual("pending changes", 0L, index.upkeep().stats().pendingChanges());
  }

  public void compact() {
    index.upkeep().compact();
    history = history.sync();
    IndexStats stats = index.upkeep().stats();
    requireEqual("alpha after a compaction", stats.h(), stats.alpha());
  }

  public void compactInPlace(int steps, int batchSize) {
    CompactionPlan plan = CompactionPlan.untilSorted().withSteps(steps).withBatchSize(batchSize);
    CompactionPlan.Progress made = index.upkeep().compact(plan);
    history = history.sync();
    require(
        made.steps() == steps || (made.steps() < steps && made.alpha() == made.h()),
        "a compaction of " + steps + " steps ended at " + made);
  }

  /** Notes that the write which just threw had no effect. */
  public void abandon() {
    history = history.abandon();
  }

  private void commitAndCompare(
      Function<NavigableMap<Long, Long>, Object> onModel, Supplier<@Nullable Object> onIndex) {
    Object[] expected = new Object[1];
    commit(
        model -> expected[0] = onModel.apply(model),
        () -> requireEqual("the result", expected[0], onIndex.get()));
  }

  private void commit(Consumer<NavigableMap<Long, Long>> onModel, Runnable onIndex) {
    NavigableMap<Long, Long> next = new TreeMap<>(history.current());
    onModel.accept(next);
    commit(next, onIndex);
  }

  private void commit(NavigableMap<Long, Long> next, Runnable onIndex) {
    history = history.begin(next);
    onIndex.run();
    history = history.acknowledge();
    if (durability == Durability.SYNC) {
      history = history.sync();
    }
  }
}
