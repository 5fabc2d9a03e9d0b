package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What changes cost on disk, in an index that counts as too large to rewrite for each. */
class DeltaTest {
  private static final int ENTRIES = 20_000;
  private static final IndexOptions OPTIONS =
      Indexes.ASYNC.withDisk(WatchedDisk.UNSYNCED).withQuickBytes(0).withWriteBufferBytes(12_000);

  @TempDir(factory = MemoryDirectory.class)
  Path directory;

  @Test
  void aSmallLoadOrRangeRemovalWritesNoMoreThanItsOwnEntries() throws IOException {
    try (LongIndex index = LongIndex.open(directory, OPTIONS.withBackgroundThread(false))) {
      NavigableMap<Long, Long> model = Indexes.loadTens(index, 20 * ENTRIES);
      List<Path> lattice = Indexes.files(directory, ".lattice");
      for (int count : new int[] {0, 3, 10_000}) {
        try (LongLoader loader = index.loader()) {
          for (long key = 1; key <= count; key++) {
            loader.add(7 * key, count);
            model.put(7 * key, (long) count);
          }
          assertThat(loader.commit().size()).isEqualTo(model.size());
        }
        long from = 1_000_000 + 10L * count;
        assertThat(index.removeRange(KeyRange.of(from, from + 10L * count))).isEqualTo(count);
        model.subMap(from, from + 10L * count).clear();

        assertThat(Indexes.files(directory, ".lattice")).isEqualTo(lattice);
        assertThat(index.stats().inPlaceCheckpoints()).isZero();
        assertThat(index.stats().deltaBytes() + index.stats().logBytes())
            .isLessThan(1000 + 2 * 32L * count);
      }
      assertThat(index.stats().deltas()).isPositive();
      Indexes.assertHolds(index, model);
    }
  }

  /** The entries stay the same in number, while eight times as many changes go by. */
  @ParameterizedTest
  @ValueSource(ints = {100, 500, ENTRIES / 4})
  void spaceStaysBoundedUnderEndlessOverwritesAndRemoves(int changesPerOpening) throws IOException {
    try (LongIndex index = LongIndex.open(directory, OPTIONS)) {
      Indexes.loadTens(index, ENTRIES / 4);
    }
    // Short openings may leave up to 48 deltas, and even the smallest takes four pages.
    long bound = 4 * Indexes.bytes(directory) + 48 * 4 * 4096;
    SplittableRandom random = new SplittableRandom(changesPerOpening);
    long first = 0;
    for (int made = 0; made < 2 * ENTRIES; made += changesPerOpening) {
      try (LongIndex index = LongIndex.open(directory, OPTIONS.withWriteBufferBytes(2400))) {
        for (int i = 0; i < changesPerOpening / 3; i++, first += 10) {
          index.put(first + 10L * random.nextInt(ENTRIES / 4), i);
          index.remove(first);
          index.put(first + 10L * ENTRIES / 4, i);
        }
      }
      assertThat(Indexes.bytes(directory)).as("after %d changes", made).isLessThan(bound);
    }
    try (LongIndex index = LongIndex.openReadOnly(directory)) {
      assertThat(index.size()).isEqualTo(ENTRIES / 4);
    }
  }

  @Test
  void aCheckpointOrACompactionLeavesEverythingInTheLatticeAndSoDoesAQuickClose() {
    IndexOptions options = OPTIONS.withBackgroundThread(false);
    NavigableMap<Long, Long> model;
    try (LongIndex index = LongIndex.open(directory, options)) {
      model = Indexes.loadTens(index, ENTRIES);
      for (Runnable upkeep : List.<Runnable>of(index::checkpoint, index::compact)) {
        spill(index, model);
        upkeep.run();
        assertNothingPending(index, model);
      }
      spill(index, model);
    }
    try (LongIndex index = LongIndex.open(directory)) {
      assertThat(index.stats().deltas()).isPositive();
    }
    try (LongIndex index = LongIndex.openReadOnly(directory)) {
      assertNothingPending(index, model);
    }
  }

  private static void spill(LongIndex index, NavigableMap<Long, Long> model) {
    for (int i = 0; i < 1200; i++) {
      model.put(-1L - model.size(), 0L);
      index.put(model.firstKey(), 0);
    }
    assertThat(index.stats().deltas()).isPositive();
  }

  private static void assertNothingPending(LongIndex index, NavigableMap<Long, Long> model) {
    assertThat(index.stats().deltas()).isZero();
    assertThat(index.stats().pendingChanges()).isZero();
    Indexes.assertHolds(index, model);
  }
}
