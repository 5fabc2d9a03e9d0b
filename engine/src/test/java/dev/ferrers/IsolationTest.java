package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The classic anomalies, and exactly what a transaction conflicts with. */
class IsolationTest {
  private static final int ENTRIES = 2000;
  private static final long ELSEWHERE = -1000;

  /** A read of the keys 0, 10, 20 and so on, and the least and the greatest that it depends on. */
  enum Read {
    KEY(50, 50, t -> t.get(50L)),
    ABSENT_KEY(55, 55, t -> t.getOrDefault(55L, 0L)),
    INTO_A_BUFFER(50, 50, t -> t.get(50L, new byte[8])),
    CONTAINS(55, 55, t -> t.containsKey(55L)),
    MANY_KEYS(50, 51, t -> t.getAll(List.of(50L, 51L))),
    REMOVE(55, 55, t -> t.remove(55L)),
    FLOOR(50, 57, t -> t.floor(57L)),
    LOWER(40, 49, t -> t.lower(50L)),
    CEILING(53, 60, t -> t.ceiling(53L)),
    HIGHER(51, 60, t -> t.higher(50L)),
    COUNT(45, 74, t -> t.count(KeyRange.of(45L, 75L))),
    EMPTY_RANGE(52, 57, t -> t.stream(KeyRange.of(52L, 58L)).count()),
    REMOVE_RANGE(45, 74, t -> t.removeRange(KeyRange.of(45L, 75L))),
    PART_OF_A_SCAN(45, 60, t -> step(t.cursor(KeyRange.atLeast(45L)))),
    PART_OF_A_REVERSE_SCAN(30, 45, t -> step(t.reverseCursor(KeyRange.atMost(45L)))),
    SEEK(
        105,
        120,
        t -> {
          Cursor<Long, Long> cursor = t.cursor();
          cursor.seek(105L);
          return step(cursor);
        }),
    MAP(50, 69, t -> t.asMap().subMap(50L, 70L).size());

    final long least;
    final long greatest;

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas have no state.
    final Function<Transaction<Long, Long>, ?> read;

    Read(long least, long greatest, Function<Transaction<Long, Long>, ?> read) {
      this.least = least;
      this.greatest = greatest;
      this.read = read;
    }

    private static long step(Cursor<Long, Long> cursor) {
      try (cursor) {
        assertThat(cursor.next()).isTrue();
        assertThat(cursor.next()).isTrue();
        return cursor.key();
      }
    }
  }

  @TempDir(factory = MemoryDirectory.class)
  Path directory;

  private LongIndex index;
  private Runnable atEachSync = () -> {};

  @BeforeEach
  void open() {
    IndexOptions options = Indexes.ASYNC.withDisk(WatchedDisk.onSync(point -> atEachSync.run()));
    index =
        LongIndex.open(
            directory,
            options.withBackgroundThread(false).withQuickBytes(0).withWriteBufferBytes(480));
    Indexes.loadTens(index, ENTRIES);
    index.compact();
  }

  @AfterEach
  void close() {
    index.close();
  }

  @Test
  void noDirtyRead() {
    try (Transaction<Long, Long> writer = index.transaction();
        Transaction<Long, Long> reader = index.transaction()) {
      writer.put(10L, 1L);
      writer.remove(20L);

      assertThat(reader.getAll(List.of(10L, 20L))).containsExactly(-10L, -20L);
      assertThat(index.asMap()).containsEntry(10L, -10L).containsEntry(20L, -20L);
    }
    assertThat(index.stats().pendingChanges()).isZero();
  }

  @Test
  void noDirtyWrite() {
    try (Transaction<Long, Long> a = index.transaction();
        Transaction<Long, Long> b = index.transaction()) {
      a.put(10L, 1L);
      b.put(10L, 2L);
      b.put(20L, 2L);
      a.put(20L, 1L);
      b.commit();
      assertThat(tenAndTwenty()).containsExactly(2L, 2L);
      a.commit();
      assertThat(tenAndTwenty()).containsExactly(1L, 1L);
    }
  }

  @Test
  void noLostUpdate() {
    assertSecondConflicts(t -> t.put(10L, t.get(10L) + 1), t -> t.put(10L, t.get(10L) + 100));
    assertThat(index.get(10)).hasValue(-9);
  }

  @Test
  void noReadSkew() {
    try (Transaction<Long, Long> reader = index.transaction()) {
      long first = reader.get(10L);
      index.batch().put(10, -25).put(20, -5).commit();
      index.compact();

      assertThat(first + reader.get(20L)).isEqualTo(-30);
      reader.commit();
    }
  }

  @Test
  void noWriteSkew() {
    assertSecondConflicts(t -> t.put(10L, t.get(20L)), t -> t.put(20L, t.get(10L)));
    assertThat(tenAndTwenty()).containsExactly(-20L, -20L);
  }

  @Test
  void noPhantom() {
    KeyRange<Long> gap = KeyRange.of(11L, 20L);
    assertSecondConflicts(t -> t.put(11L, t.count(gap)), t -> t.put(12L, t.count(gap)));
    assertThat(index.count(gap)).isOne();
  }

  @ParameterizedTest
  @EnumSource
  void aReadConflictsWithAChangeAtEitherOfItsEndsAndWithNoneBeyond(Read read) {
    List<Runnable> upkeeps = List.of(() -> {}, this::spill, index::checkpoint, index::compact);
    for (Runnable upkeep : upkeeps) {
      for (long key : List.of(read.least - 1, read.least, read.greatest, read.greatest + 1)) {
        Long before = index.asMap().get(key);
        try (Transaction<Long, Long> transaction = index.transaction()) {
          Object unusedAnswer = read.read.apply(transaction);
          index.asMap().compute(key, (unused, old) -> old == null ? 1L : null);
          upkeep.run();

          assertThat(commits(transaction))
              .as("a change to %d, then upkeep %d", key, upkeeps.indexOf(upkeep))
              .isEqualTo(key < read.least || key > read.greatest);
        }
        index.asMap().putAll(Map.of(50L, -50L, 60L, -60L, 70L, -70L));
        index.asMap().compute(key, (unused, changed) -> before);
      }
    }
  }

  @Test
  void aRankDependsOnEveryKeyBelowItAndTheSizeOnAll() {
    List<Consumer<Transaction<Long, Long>>> reads =
        List.of(t -> t.rank(50L), t -> t.keyAt(5), Transaction::size);
    for (int i = 0; i < reads.size(); i++) {
      for (long key : List.of(1L, 99_999L)) {
        try (Transaction<Long, Long> transaction = index.transaction()) {
          reads.get(i).accept(transaction);
          index.put(key, 0);
          assertThat(commits(transaction))
              .as("read %d, key %d", i, key)
              .isEqualTo(key > 1 && i < 2);
        }
        index.remove(key);
      }
    }
  }

  @Test
  void everyKindOfWriteIsAChange() {
    List<LongConsumer> writes =
        List.of(
            key -> index.put(key, 1),
            key -> index.compareAndSet(key, -key, 1),
            index::remove,
            key -> index.batch().put(key, 1).commit(),
            key -> index.removeRange(KeyRange.of(key, key + 1)),
            key -> index.removeRange(KeyRange.of(key, key + 500)),
            key -> load(key, 1),
            key -> load(key, 20_000));
    for (int i = 0; i < writes.size(); i++) {
      long key = 1000L * (i + 1);
      try (Transaction<Long, Long> reader = index.transaction();
          Transaction<Long, Long> bystander = index.transaction()) {
        reader.get(key);
        bystander.count(KeyRange.of(0L, 100L));
        writes.get(i).accept(key);

        assertThat(commits(reader)).as("write %d", i).isFalse();
        assertThat(commits(bystander)).as("write %d", i).isTrue();
      }
    }
  }

  /** Such a commit leaves no trace in any write buffer. */
  @Test
  void aCommitStraightIntoAFileIsAChangeForATransactionThatBeganDuringIt() {
    for (Runnable change :
        List.<Runnable>of(() -> index.removeRange(KeyRange.of(0L, 500L)), () -> load(0, 20_000))) {
      List<Transaction<Long, Long>> begun = new ArrayList<>();
      atEachSync = () -> begun.add(index.transaction());
      change.run();
      atEachSync = () -> {};

      assertThat(begun).isNotEmpty();
      for (Transaction<Long, Long> transaction : begun) {
        assertThat(transaction.get(10L)).isNotEqualTo(index.asMap().get(10L));
        assertThat(commits(transaction)).isFalse();
      }
    }
  }

  @Test
  void aTransactionThatWroteNothingOrReadOnlyItsOwnWritesNeverConflicts() {
    try (Transaction<Long, Long> reader = index.transaction();
        Transaction<Long, Long> writer = index.transaction()) {
      assertThat(reader.size()).isEqualTo(ENTRIES);
      writer.put(10L, 1L);
      assertThat(writer.get(10L)).isOne();
      index.removeRange(KeyRange.all());

      reader.commit();
      writer.commit();
    }
    assertThat(index.asMap()).isEqualTo(Map.of(10L, 1L));
  }

  private void assertSecondConflicts(
      Consumer<Transaction<Long, Long>> first, Consumer<Transaction<Long, Long>> second) {
    try (Transaction<Long, Long> a = index.transaction();
        Transaction<Long, Long> b = index.transaction()) {
      first.accept(a);
      second.accept(b);
      a.commit();
      assertThatThrownBy(b::commit).isInstanceOf(ConflictException.class);
    }
  }

  /** Adds a write, and checks that it shows exactly if the commit returns. */
  private boolean commits(Transaction<Long, Long> transaction) {
    transaction.put(ELSEWHERE, 0L);
    try {
      transaction.commit();
    } catch (ConflictException e) {
      assertThat(index.containsKey(ELSEWHERE)).isFalse();
      return false;
    }
    assertThat(index.remove(ELSEWHERE)).isTrue();
    return true;
  }

  private void spill() {
    for (long key = 5001; key < 5600; key += 10) {
      index.put(key, key);
    }
  }

  private void load(long first, int count) {
    try (LongLoader loader = index.loader()) {
      for (long key = first; key < first + count; key++) {
        loader.add(key, 1);
      }
      loader.commit();
    }
  }

  private List<Long> tenAndTwenty() {
    return List.of(index.getOrDefault(10, 0), index.getOrDefault(20, 0));
  }
}
