package dev.ferrers.bench.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Distribution;
import dev.ferrers.bench.data.Entries;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every adapter against a TreeMap. */
class StoreKindTest {
  private static final int ENTRIES = 1000;

  @TempDir Path folder;
  private final TreeMap<Long, Long> model = new TreeMap<>();

  static Stream<Arguments> storesAndKeys() {
    return Arrays.stream(StoreKind.values())
        .flatMap(
            kind ->
                Stream.of(Distribution.UNIFORM, Distribution.SKEWED)
                    .map(keys -> Arguments.of(kind, keys)));
  }

  @ParameterizedTest
  @MethodSource("storesAndKeys")
  void readsWhatWasLoaded(StoreKind kind, Distribution keys) throws IOException {
    Dataset data = dataset(keys);
    try (Store store = kind.open(kind.loaded(data), data, Durability.SYNC)) {
      assertMatchesModel(store);
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "ARRAY")
  void keepsWritesAcrossReopeningAndLeavesTheLoadedStoreAlone(StoreKind kind) throws IOException {
    Dataset data = dataset(Distribution.UNIFORM);
    Path copy = kind.copy(data);
    long fresh = 0;
    for (Durability durability : Durability.values()) {
      try (Store store = kind.open(copy, data, durability)) {
        long key = Entries.fresh(fresh++);
        try (Reader earlier = store.reader()) {
          earlier.scan(key, 1);
          store.put(key, 7);
          model.put(key, 7L);
          earlier.refresh();
          assertThat(earlier.get(key)).isEqualTo(7);
          assertThat(earlier.scan(key, 3)).isEqualTo(checksum(key, 3));
        }
        long[] keys = {Entries.fresh(fresh++), data.key(0), Long.MIN_VALUE, Long.MAX_VALUE};
        long[] values = LongStream.range(fresh, fresh + keys.length).toArray();
        store.putAll(keys, values);
        for (int i = 0; i < keys.length; i++) {
          model.put(keys[i], values[i]);
        }
        store.remove(data.key(1));
        model.remove(data.key(1));
        assertMatchesModel(store);
        store.settle();
      }
    }
    try (Store store = kind.open(copy, data, Durability.ASYNC)) {
      assertMatchesModel(store);
    }
    try (Store store = kind.open(kind.loaded(data), data, Durability.SYNC);
        Reader reader = store.reader()) {
      assertThat(reader.scan(Long.MIN_VALUE, Integer.MAX_VALUE))
          .isEqualTo(data.checksum(0, ENTRIES));
    }
  }

  private Dataset dataset(Distribution keys) throws IOException {
    for (long key : keys.keys(ENTRIES)) {
      model.put(key, Entries.value(key));
    }
    assertThat(model).hasSize(ENTRIES);
    return Dataset.create(folder, keys, ENTRIES);
  }

  private void assertMatchesModel(Store store) {
    long[] probes =
        LongStream.concat(
                model.keySet().stream().flatMapToLong(key -> LongStream.of(key, key + 1)),
                LongStream.of(Long.MIN_VALUE, Long.MAX_VALUE))
            .toArray();
    long[] expected =
        Arrays.stream(probes).map(k -> model.getOrDefault(k, Reader.ABSENT)).toArray();
    try (Reader reader = store.reader()) {
      assertThat(Arrays.stream(probes).map(reader::get).toArray()).isEqualTo(expected);
      long[] together = new long[probes.length];
      reader.getAll(probes, together);
      assertThat(together).isEqualTo(expected);
      for (int i = probes.length - 1; i >= 0; i -= 7) {
        int limit = 1 + i % Dataset.RANGE;
        assertThat(reader.scan(probes[i], limit)).isEqualTo(checksum(probes[i], limit));
        if (probes[i] >= model.firstKey()) {
          assertThat(reader.floor(probes[i])).isEqualTo(model.floorKey(probes[i]));
        }
      }
      assertThat(reader.first()).isEqualTo(model.firstKey());
      assertThat(reader.scan(Long.MIN_VALUE, Integer.MAX_VALUE))
          .isEqualTo(checksum(Long.MIN_VALUE, Integer.MAX_VALUE));
    }
  }

  private long checksum(long from, int limit) {
    return model.tailMap(from).entrySet().stream()
        .limit(limit)
        .mapToLong(entry -> Entries.checksum(entry.getKey(), entry.getValue()))
        .sum();
  }
}
