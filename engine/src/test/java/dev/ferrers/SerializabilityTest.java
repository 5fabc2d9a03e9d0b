package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random transactions from several threads read what they would have read one after another. */
class SerializabilityTest {
  private static final int THREADS = 4;
  private static final int TRIES = 600;
  private static final int HOT_KEYS = 300;

  /** A committed transaction. Its seed gives its operations. */
  private record Committed(long place, long seed, List<Object> reads) {}

  /** A transaction or the model. A transaction's map view only reads. */
  private record Target(
      NavigableMap<Long, Long> map, BiConsumer<Long, Long> put, BiConsumer<Long, Long> clear) {
    static Target of(Transaction<Long, Long> transaction) {
      return new Target(
          transaction.asMap(),
          transaction::put,
          (from, to) -> transaction.removeRange(KeyRange.of(from, to)));
    }

    static Target of(NavigableMap<Long, Long> model) {
      return new Target(model, model::put, (from, to) -> model.subMap(from, to).clear());
    }
  }

  @TempDir(factory = MemoryDirectory.class)
  Path directory;

  private final Queue<Committed> history = new ConcurrentLinkedQueue<>();
  private final LongAdder conflicts = new LongAdder();

  /** Only here to learn the order of the commits. Transactions begin, read and write outside it. */
  private final Lock order = new ReentrantLock();

  @ParameterizedTest
  @CsvSource({"SYNC, AUTO, 1", "ASYNC, AUTO, 2", "ASYNC, IN_PLACE, 3", "ASYNC, REWRITE, 4"})
  void aHistoryReplaysInCommitOrder(Durability durability, CheckpointStrategy strategy, long seed) {
    try (LongIndex index = open(durability, strategy)) {
      NavigableMap<Long, Long> model = Indexes.loadTens(index, 2000);
      Threads.inParallel(THREADS, thread -> work(index, new SplittableRandom(seed * 10 + thread)));

      for (Committed each :
          history.stream().sorted(Comparator.comparingLong(Committed::place)).toList()) {
        assertThat(perform(Target.of(model), each.seed()))
            .as("seed %d, commit %d", seed, each.place())
            .isEqualTo(each.reads());
      }
      Indexes.assertHolds(index, model);
      assertThat(history).hasSizeGreaterThan(TRIES);
      assertThat(conflicts.sum()).isPositive();
    }
  }

  /** No lock of the test's here: each transaction takes its place from a counter in the index. */
  @ParameterizedTest
  @CsvSource({"SYNC, 5", "ASYNC, 6"})
  void soDoesOneWhoseCommitsRace(Durability durability, long seed) {
    try (LongIndex index = open(durability, CheckpointStrategy.AUTO)) {
      NavigableMap<Long, Long> model = Indexes.loadTens(index, 2000);
      Threads.inParallel(
          THREADS,
          thread -> {
            for (long own : new SplittableRandom(seed * 10 + thread).longs(TRIES).toArray()) {
              history.add(
                  index.transact(
                      t -> new Committed(count(Target.of(t)), own, perform(Target.of(t), own))));
            }
          });

      for (Committed each :
          history.stream().sorted(Comparator.comparingLong(Committed::place)).toList()) {
        assertThat(
                new Committed(
                    count(Target.of(model)), each.seed(), perform(Target.of(model), each.seed())))
            .as("seed %d", seed)
            .isEqualTo(each);
      }
      Indexes.assertHolds(index, model);
    }
  }

  private LongIndex open(Durability durability, CheckpointStrategy strategy) {
    return LongIndex.open(
        directory,
        IndexOptions.defaults()
            .withDurability(durability)
            .withCheckpointStrategy(strategy)
            .withDisk(WatchedDisk.UNSYNCED)
            .withQuickBytes(0)
            .withWriteBufferBytes(1200));
  }

  /** Each thread keeps two transactions open, so that they overlap on one core too. */
  private void work(LongIndex index, SplittableRandom random) {
    for (int i = 0; i < TRIES; i += 2) {
      try (Transaction<Long, Long> first = index.transaction();
          Transaction<Long, Long> second = index.transaction()) {
        long seed = random.nextLong();
        List<Object> reads = perform(Target.of(first), seed);
        commit(second, seed + 1, perform(Target.of(second), seed + 1));
        if (random.nextInt(100) == 0) {
          index.checkpoint();
        }
        commit(first, seed, reads);
      }
    }
  }

  private void commit(Transaction<Long, Long> transaction, long seed, List<Object> reads) {
    order.lock();
    try {
      transaction.commit();
      history.add(new Committed(history.size(), seed, reads));
    } catch (ConflictException e) {
      conflicts.increment();
    } finally {
      order.unlock();
    }
  }

  private static long count(Target target) {
    long count = target.map().getOrDefault(Long.MAX_VALUE, 0L) + 1;
    target.put().accept(Long.MAX_VALUE, count);
    return count;
  }

  /** Reads and writes, ends with a write that depends on all its reads, and returns those. */
  private static List<Object> perform(Target target, long seed) {
    NavigableMap<Long, Long> map = target.map();
    SplittableRandom random = new SplittableRandom(seed);
    List<Object> reads = new ArrayList<>();
    for (int left = random.nextInt(1, 5); left > 0; left--) {
      long key = random.nextInt(HOT_KEYS);
      NavigableMap<Long, Long> range = map.subMap(key, true, key + random.nextInt(12), false);
      switch (random.nextInt(9)) {
        case 0 -> reads.add(map.get(key));
        case 1 -> reads.add(map.floorEntry(key));
        case 2 -> reads.add(map.higherEntry(key));
        case 3 -> reads.add(range.size());
        case 4 -> reads.add(List.copyOf(range.values()));
        case 5 -> reads.add(List.copyOf(range.descendingKeySet()));
        case 6 -> target.clear().accept(key, key + 1);
        case 7 -> target.clear().accept(key, key + random.nextInt(12));
        default -> target.put().accept(key, seed);
      }
    }
    target.put().accept(random.nextLong(HOT_KEYS), seed + reads.hashCode());
    return reads;
  }
}
