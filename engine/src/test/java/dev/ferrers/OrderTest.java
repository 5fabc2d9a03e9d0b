package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.directory.Finding;
import dev.ferrers.io.RealDisk;
import dev.ferrers.verify.Verifier;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lookups, ranks and scans over lattices of many blocks, as sortedness falls and rises. */
class OrderTest {
  @TempDir Path directory;

  private final TreeMap<Long, Long> model = new TreeMap<>();
  private SplittableRandom random;
  private LongSupplier keys;

  @ParameterizedTest(name = "{0} keys, {1} entries, seed {2}")
  @CsvSource({
    "uniform, 0, 1",
    "dense, 3, 2",
    "dense, 253, 3",
    "uniform, 2000, 4",
    "skewed, 20000, 5",
    "dense, 45150, 6",
    "uniform, 60000, 7",
    "bursty, 60000, 8"
  })
  void agreesWithATreeMapAtEverySortedness(String spread, int entries, long seed)
      throws IOException {
    random = new SplittableRandom(seed);
    keys =
        switch (spread) {
          case "dense" -> () -> random.nextLong(-2L * entries - 9, 2L * entries + 9);
          case "skewed" -> () -> random.nextLong() >> random.nextInt(64);
          case "bursty" -> () -> (random.nextLong(400) << 50) + random.nextLong(1000);
          default -> random::nextLong;
        };
    IndexOptions options =
        IndexOptions.defaults()
            .withDurability(Durability.ASYNC)
            .withCheckpointStrategy(CheckpointStrategy.IN_PLACE)
            .withSortBytes(40_000);
    try (LongIndex index = LongIndex.open(directory, options)) {
      try (LongLoader loader = index.loader()) {
        while (model.size() < entries) {
          long key = keys.getAsLong();
          long value = random.nextLong();
          model.put(key, value);
          loader.add(key, value);
        }
        loader.commit();
      }
      check(index);
      for (int changes : new int[] {1, 5, 40, 3000}) {
        change(index, changes);
        check(index);
        index.checkpoint();
        check(index);
        index.compact(CompactionPlan.untilSorted().withSteps(changes * 3L));
        check(index);
      }
      assertThat(index.stats().alpha()).isPositive();
      index.compact(CompactionPlan.untilSorted());
      assertThat(index.stats().alpha()).isEqualTo(index.stats().h());
      check(index);
    }
  }

  private void change(LongIndex index, int changes) {
    for (int i = 0; i < changes; i++) {
      long key = keys.getAsLong();
      Long near = model.ceilingKey(key);
      if (near != null && random.nextInt(5) < 2) {
        model.remove(near);
        assertThat(index.remove(near)).isTrue();
      } else {
        model.put(key, (long) i);
        index.put(key, i);
      }
      if (i % 97 == 0) {
        assertThat(index.ceiling(key)).isEqualTo(entry(model.ceilingEntry(key)));
      }
    }
  }

  private void check(LongIndex index) throws IOException {
    List<Finding> findings = new ArrayList<>();
    Verifier.verify(RealDisk.INSTANCE, directory, findings::add);
    assertThat(findings).isEmpty();
    long[] sorted = model.keySet().stream().mapToLong(key -> key).toArray();
    long[] values = new long[sorted.length];
    assertThat(index.size()).isEqualTo(sorted.length);
    assertThat(index.getAll(sorted, values, 0)).isEqualTo(sorted.length);
    assertThat(Arrays.mismatch(values, model.values().stream().mapToLong(v -> v).toArray()))
        .isNegative();
    try (LongCursor up = index.cursor();
        LongCursor down = index.reverseCursor(KeyRange.all())) {
      assertScan(up, model, Integer.MAX_VALUE);
      assertScan(down, model.descendingMap(), Integer.MAX_VALUE);
      for (int i = 0; i < 150; i++) {
        int rank = random.nextInt(sorted.length + 1);
        long key = rank < sorted.length ? sorted[rank] + random.nextInt(-1, 2) : keys.getAsLong();
        key = i < 2 ? Long.MAX_VALUE + i : key;
        int found = Arrays.binarySearch(sorted, key);
        assertThat(index.containsKey(key)).isEqualTo(found >= 0);
        assertThat(index.rank(key)).isEqualTo(found < 0 ? ~found : found);
        assertThat(index.floor(key)).isEqualTo(entry(model.floorEntry(key)));
        assertThat(index.lower(key)).isEqualTo(entry(model.lowerEntry(key)));
        assertThat(index.higher(key)).isEqualTo(entry(model.higherEntry(key)));
        if (rank < sorted.length) {
          assertThat(index.keyAt(rank)).isEqualTo(sorted[rank]);
        }
        up.seek(key);
        assertScan(up, model.tailMap(key, true), 300);
        down.seek(key);
        assertScan(down, model.headMap(key, true).descendingMap(), 300);
      }
    }
  }

  private static void assertScan(LongCursor cursor, NavigableMap<Long, Long> expected, int limit) {
    int seen = 0;
    for (Map.Entry<Long, Long> entry : expected.entrySet()) {
      if (seen++ == limit) {
        return;
      }
      if (!cursor.next() || cursor.key() != entry.getKey() || cursor.value() != entry.getValue()) {
        throw new AssertionError("entry " + seen + " of the scan should be " + entry);
      }
    }
    assertThat(cursor.next()).isFalse();
  }

  private static LongEntry entry(Map.Entry<Long, Long> entry) {
    return entry == null ? null : new LongEntry(entry.getKey(), entry.getValue());
  }
}
