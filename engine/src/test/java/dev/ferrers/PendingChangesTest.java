package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.format.LatticeLayout;
import dev.ferrers.io.SyncPoint;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Write buffers with long stretches of removes, busy keys, and more than their bound. */
class PendingChangesTest {
  @TempDir Path directory;

  @Test
  void theFirstEntryIsFoundWithoutReadingTheRemovedOnes(@TempDir Path copy) throws IOException {
    try (LongIndex index = LongIndex.open(directory, Indexes.ASYNC)) {
      Indexes.loadTens(index, 50_000);
      index.removeRange(KeyRange.of(0L, 400_000L));
      Path lattice = Indexes.files(Indexes.copy(directory, copy), ".lattice").get(0);
      try (LongIndex reader = LongIndex.openReadOnly(copy)) {
        assertThat(reader.size()).isEqualTo(10_000);
        // Counting has checked the removed blocks, so now a step through them would go astray.
        try (RandomAccessFile file = new RandomAccessFile(lattice.toFile(), "rw")) {
          file.seek(LatticeLayout.CELLS_OFFSET + 16 * 10_000);
          file.write(new byte[16]);
        }
        assertThat(reader.first()).isEqualTo(new LongEntry(400_000, -400_000));
        assertThat(reader.lower(400_000)).isNull();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void scansAgreeWithAModelAcrossLongStretchesOfRemoves(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    try (LongIndex index = LongIndex.open(directory, Indexes.IN_PLACE)) {
      NavigableMap<Long, Long> model =
          seed % 2 == 0 ? Indexes.loadTens(index, 6000) : Indexes.scatter(index, 6000, seed);
      List<Long> keys = List.copyOf(model.keySet());
      for (int from : new int[] {0, 5000, 1500, 2400, 1000, 3200, 4100}) {
        long low = keys.get(from);
        long high = from == 5000 ? Long.MAX_VALUE : keys.get(from + 250 + random.nextInt(700));
        index.removeRange(KeyRange.of(low, high));
        model.subMap(low, high).clear();
        if (random.nextBoolean()) {
          long key = keys.get(from + random.nextInt(700)) + 1;
          index.put(key, key);
          model.put(key, key);
        }

        Indexes.assertHolds(index, model);
        assertThat(List.copyOf(index.asMap().descendingMap().entrySet()))
            .as("seed %d", seed)
            .isEqualTo(List.copyOf(model.descendingMap().entrySet()));
        for (long key : new long[] {low, high}) {
          Map.Entry<Long, Long> floor = index.asMap().floorEntry(key);
          assertThat(floor).as("seed %d", seed).isEqualTo(model.floorEntry(key));
          assertThat(index.asMap().ceilingKey(key))
              .as("seed %d", seed)
              .isEqualTo(model.ceilingKey(key));
        }
      }
      assertThat(index.stats().pendingChanges()).isGreaterThan(2000);
    }
  }

  @Test
  void eachSnapshotKeepsItsOwnValueOfABusyKey() {
    try (LongIndex index = LongIndex.open(directory, Indexes.ASYNC)) {
      List<LongSnapshot> snapshots = new ArrayList<>();
      for (int update = 0; update < 30_000; update++) {
        if (update % 512 == 0) {
          snapshots.add(index.snapshot());
        }
        index.put(5, update);
      }
      for (int i = 0; i < snapshots.size(); i++) {
        assertThat(snapshots.get(i).getOrDefault(5, -1)).isEqualTo(512L * i - 1);
      }
    }
  }

  @Test
  void largeBatchesFromManyThreadsOverrunEachBufferByOneBatchAtMost() {
    int threads = 8;
    int batchChanges = 5000;
    AtomicReference<LongIndex> opened = new AtomicReference<>();
    AtomicLong mostPending = new AtomicLong();
    IndexOptions options =
        IndexOptions.defaults()
            .withWriteBufferBytes(2400)
            .withDisk(
                WatchedDisk.onSync(
                    point -> {
                      LongIndex index = opened.get();
                      if (index != null && point == SyncPoint.LATTICE_WRITTEN) {
                        mostPending.accumulateAndGet(index.stats().pendingChanges(), Math::max);
                      }
                    }));
    try (LongIndex index = LongIndex.open(directory, options)) {
      opened.set(index);
      CyclicBarrier together = new CyclicBarrier(threads);
      List<Future<Integer>> writers = new ArrayList<>();
      for (int thread = 0; thread < threads; thread++) {
        LongBatch batch = index.batch();
        for (int i = 0; i < batchChanges; i++) {
          batch.put((long) i * threads + thread, i);
        }
        writers.add(
            Threads.call(
                () -> {
                  int arrival = together.await();
                  batch.commit();
                  return arrival;
                }));
      }
      writers.forEach(Threads::join);
      index.checkpoint();
      opened.set(null);

      assertThat(index.size()).isEqualTo((long) threads * batchChanges);
      assertThat(mostPending.get()).isBetween((long) batchChanges, 2L * batchChanges);
    }
  }
}
