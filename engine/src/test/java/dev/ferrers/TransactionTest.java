package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ferrers.io.SyncPoint;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The life of a transaction. {@link IsolationTest} has its conflicts. */
class TransactionTest {
  private static final IndexOptions OPTIONS = Indexes.ASYNC.withDisk(WatchedDisk.UNSYNCED);

  @TempDir Path directory;

  @Test
  void itReadsOneSnapshotWithItsOwnWritesOverIt() {
    try (LongIndex index = LongIndex.open(directory, OPTIONS)) {
      Indexes.loadTens(index, 6);
      index.put(5, 5);
      try (Transaction<Long, Long> t = index.transaction()) {
        index.put(7, 7);
        t.put(15L, 1L);
        t.put(20L, 2L);
        assertThat(t.remove(0L)).isTrue();
        assertThat(t.removeRange(KeyRange.of(25L, 45L))).isEqualTo(2);

        assertThat(t.asMap()).isEqualTo(Map.of(5L, 5L, 10L, -10L, 15L, 1L, 20L, 2L, 50L, -50L));
        assertThat(t.reverseStream(KeyRange.all()).map(Map.Entry::getKey))
            .containsExactly(50L, 20L, 15L, 10L, 5L);
        assertThat(t.floor(49L)).isEqualTo(Map.entry(20L, 2L));
        assertThat(t.rank(50L)).isEqualTo(4);
        assertThat(t.keyAt(2)).isEqualTo(15);
      }
      assertThat(index.size()).isEqualTo(8);
    }
  }

  @Test
  void itMayRemoveWhatItsCursorPasses() {
    try (LongIndex index = LongIndex.open(directory, OPTIONS)) {
      Indexes.loadTens(index, 500);
      index.transact(
          t -> {
            t.stream(KeyRange.all())
                .forEach(entry -> t.put(entry.getKey() + 1, t.remove(entry.getKey()) ? 1L : 0L));
            return null;
          });
      assertThat(index.asMap())
          .hasSize(500)
          .allSatisfy((key, value) -> assertThat(key % 10).isEqualTo(value).isOne());
    }
  }

  @Test
  void aCommitIsOneRecordAndSharesItsSync() {
    IndexOptions slow =
        IndexOptions.defaults()
            .withDisk(
                WatchedDisk.onSync(
                    point ->
                        LockSupport.parkNanos(point == SyncPoint.LOG_COMMITTED ? 5_000_000 : 0)));
    try (LongIndex index = LongIndex.open(directory, slow)) {
      index.transact(t -> add(t, 0) + add(t, 1));
      assertThat(index.stats().logSyncs()).isOne();

      Threads.inParallel(
          8,
          thread -> {
            for (int i = 0; i < 10; i++) {
              index.transact(t -> add(t, thread) + add(t, 100 + thread));
            }
          });
      assertThat(index.stats().logSyncs()).isLessThan(81);
      try (LongIndex reader = LongIndex.openReadOnly(directory)) {
        assertThat(reader.recovery().commitsReplayed()).isEqualTo(81);
        assertThatThrownBy(reader::transaction).isInstanceOf(UnsupportedOperationException.class);
      }
    }
  }

  @Test
  void transactRunsTheFunctionAgainAfterAConflict() {
    AtomicInteger runs = new AtomicInteger();
    try (LongIndex index = LongIndex.open(directory, OPTIONS)) {
      long result =
          index.transact(
              t -> {
                long sum = add(t, 0);
                if (runs.incrementAndGet() < 9) {
                  Threads.join(Threads.start(() -> index.put(0, 100L * runs.get())));
                }
                return sum;
              });
      assertThat(runs).hasValue(9);
      assertThat(result).isEqualTo(801).isEqualTo(index.getOrDefault(0, 0));
    }
  }

  @Test
  void aSlowFunctionFinishesAmongWritersThatNeverPause() {
    List<Future<?>> writers;
    try (LongIndex index = LongIndex.open(directory, OPTIONS.withWriteBufferBytes(24_000))) {
      writers =
          List.of(
              Threads.untilClosed(() -> index.put(0, System.nanoTime())),
              Threads.untilClosed(() -> index.transact(t -> add(t, 1))));
      Threads.await("both write", () -> index.size() == 2);
      for (int i = 0; i < 3; i++) {
        index.transact(
            t -> {
              long size = t.size();
              LockSupport.parkNanos(20_000_000);
              return add(t, 1000 + size);
            });
      }
      assertThat(index.asMap().tailMap(2L).keySet()).containsExactly(1002L, 1003L, 1004L);
    }
    writers.forEach(Threads::join);
  }

  @Test
  void anExceptionFromTheFunctionRollsBackAndReachesTheCaller() {
    try (LongIndex index = LongIndex.open(directory, OPTIONS)) {
      for (RuntimeException thrown : List.of(new ArithmeticException(), new ConflictException())) {
        assertThatThrownBy(
                () ->
                    index.transact(
                        t -> {
                          t.put(1L, 1L);
                          throw thrown;
                        }))
            .isSameAs(thrown);
      }
      assertThat(index.isEmpty()).isTrue();
    }
  }

  @Test
  void anOpenOneBlocksNobodyAndHoldsOnlyItsOwnState() {
    try (LongIndex index = LongIndex.open(directory, OPTIONS.withWriteBufferBytes(24_000))) {
      Indexes.loadTens(index, 100);
      index.put(1, 1);
      long before = index.stats().memoryBytes();
      Transaction<Long, Long> open = index.transaction();
      open.put(0L, open.size());

      Threads.join(
          Threads.start(
              () -> {
                for (long i = 0; i < 30_000; i++) {
                  index.put(i % 100 * 10, index.getOrDefault(1, 0));
                }
                index.compact();
              }));

      assertThat(index.stats().memoryBytes()).isLessThanOrEqualTo(before + 100_000);
      assertThat(open.get(10L)).isEqualTo(-10);
      if (Held.isObservable()) {
        assertThat(Held.mappings(directory)).hasSize(2);
        open.close();
        assertThat(Held.mappings(directory)).hasSize(1);
      }
    }
  }

  @Test
  void itEndsWithItsCommitItsConflictOrItsIndex() {
    List<Transaction<Long, Long>> ended;
    try (LongIndex index = LongIndex.open(directory, OPTIONS)) {
      ended = List.of(index.transaction(), index.transaction(), index.transaction());
      ended.forEach(t -> add(t, 0));
      ended.get(0).commit();
      assertThatThrownBy(ended.get(1)::commit).isInstanceOf(ConflictException.class);
      ended.subList(0, 2).forEach(TransactionTest::assertEnded);
    }
    assertEnded(ended.get(2));
  }

  @Test
  void aWriteBeyondTheLimitOfABatchIsRefusedAndLeavesTheRest() {
    byte[] large = new byte[64 << 20];
    try (Index<Long, byte[]> index =
            Index.open(directory, Codecs.longs(), Codecs.bytes(), OPTIONS);
        Transaction<Long, byte[]> t = index.transaction()) {
      t.put(1L, large);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> t.put(2L, large))
          .withMessageContaining("at most 134217728 bytes");
      assertThat(t.asMap().keySet()).containsExactly(1L);
    }
  }

  private static void assertEnded(Transaction<Long, Long> t) {
    assertThatIllegalStateException().isThrownBy(() -> t.get(0L));
    assertThatIllegalStateException().isThrownBy(() -> t.put(0L, 0L));
    assertThatIllegalStateException().isThrownBy(t::size);
    assertThatIllegalStateException().isThrownBy(t::commit);
    t.close();
  }

  private static long add(Transaction<Long, Long> t, long key) {
    long sum = t.getOrDefault(key, 0L) + 1;
    t.put(key, sum);
    return sum;
  }
}
