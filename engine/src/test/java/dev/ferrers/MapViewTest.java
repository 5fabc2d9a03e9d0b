package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@link MapContractTest} does not reach: large maps, other types, threads and lifetimes. */
class MapViewTest {
  @TempDir Path directory;

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2})
  void nestedViewsOfALargeUnsortedLatticeAgreeWithATreeMap(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    try (LongIndex index = LongIndex.open(directory, Indexes.IN_PLACE)) {
      NavigableMap<Long, Long> model = Indexes.scatter(index, 1500, seed);
      List<Long> keys = List.copyOf(model.keySet());
      Supplier<Long> someKey = () -> keys.get(random.nextInt(12) * 125) + random.nextInt(2);
      for (int round = 0; round < 300; round++) {
        NavigableMap<Long, Long> view = index.asMap();
        NavigableMap<Long, Long> expected = model;
        for (int depth = 0; depth < 4; depth++) {
          UnaryOperator<NavigableMap<Long, Long>> step = someView(random, someKey);
          try {
            expected = step.apply(expected);
          } catch (IllegalArgumentException outOfRange) {
            NavigableMap<Long, Long> outer = view;
            assertThatIllegalArgumentException().isThrownBy(() -> step.apply(outer));
            continue;
          }
          view = step.apply(view);
          long key = someKey.get();
          assertThat(view.size()).isEqualTo(expected.size());
          assertThat(view.floorEntry(key)).isEqualTo(expected.floorEntry(key));
          assertThat(view.lowerEntry(key)).isEqualTo(expected.lowerEntry(key));
          assertThat(view.ceilingEntry(key)).isEqualTo(expected.ceilingEntry(key));
          assertThat(view.higherEntry(key)).isEqualTo(expected.higherEntry(key));
          assertThat(view.get(key)).isEqualTo(expected.get(key));
        }
        assertThat(view.pollLastEntry()).isEqualTo(expected.pollLastEntry());
        assertThat(List.copyOf(view.entrySet())).isEqualTo(List.copyOf(expected.entrySet()));
      }
    }
  }

  @Test
  void aViewIsLiveButAnIteratorKeepsItsState() {
    try (LongIndex index = LongIndex.open(directory, Indexes.ASYNC)) {
      NavigableMap<Long, Long> view = index.asMap().headMap(100L, false);
      index.batch().put(1, 1).put(2, 2).put(100, 0).commit();
      Iterator<Long> values = view.values().iterator();
      view.put(2L, 20L);

      assertThat(view).isEqualTo(Map.of(1L, 1L, 2L, 20L));
      assertThat(index.getOrDefault(2, 0)).isEqualTo(20);
      assertThat(values).toIterable().containsExactly(1L, 2L);
    }
  }

  @Test
  void aFunctionMayEditTheArrayThatItIsGiven(@TempDir Path other) {
    try (Index<Long, byte[]> index = Index.open(other, Codecs.longs(), Codecs.bytes(1))) {
      Map<Long, byte[]> map = index.asMap();
      AtomicInteger calls = new AtomicInteger();
      UnaryOperator<byte[]> increment =
          bytes -> {
            assertThat(calls.incrementAndGet()).as("calls").isLessThanOrEqualTo(3);
            bytes[0]++;
            return bytes;
          };
      map.put(1L, new byte[1]);

      map.compute(1L, (key, old) -> increment.apply(old));
      map.computeIfPresent(1L, (key, old) -> increment.apply(old));
      map.merge(1L, new byte[1], (old, given) -> increment.apply(old));

      assertThat(map.get(1L)).containsExactly(3);
    }
  }

  @Test
  void putAllWithAKeyOutOfRangeChangesNothing() {
    try (LongIndex index = LongIndex.open(directory, Indexes.ASYNC)) {
      Map<Long, Long> entries = new TreeMap<>(Map.of(1L, 1L, 100L, 1L));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> index.asMap().headMap(100L).putAll(entries))
          .withMessageContaining("100");
      assertThat(index.isEmpty()).isTrue();
    }
  }

  @Test
  void theComparatorIsTheOrderOfTheCodec() {
    UUID low = UUID.fromString("7fffffff-0000-0000-0000-000000000000");
    UUID high = UUID.fromString("80000000-0000-0000-0000-000000000000");
    try (var index = Index.open(directory, Codecs.uuids(), Codecs.text(4), Indexes.ASYNC)) {
      NavigableMap<UUID, String> map = index.asMap();
      map.putAll(Map.of(high, "high", low, "low"));

      assertThat(map.comparator().compare(low, high)).isNegative();
      assertThat(new TreeMap<>(map).get(high)).isEqualTo("high");
      assertThat(map.descendingKeySet()).containsExactly(high, low);
      assertThat(map.keySet().parallelStream().sorted().toList()).containsExactly(high, low);
    }
  }

  @Test
  void whatTheCodecRefusesIsAbsentAndCannotBePut() {
    try (var index = Index.open(directory, Codecs.text(3), Codecs.bytes(2), Indexes.ASYNC)) {
      NavigableMap<String, byte[]> map = index.asMap();
      map.put("abc", new byte[] {1, 2});

      assertThat(map.get("abcd")).isNull();
      assertThat(map.remove("abcd")).isNull();
      assertThat(map.containsValue(new byte[] {1})).isFalse();
      assertThat(map.containsValue(new byte[] {1, 2})).isTrue();
      assertThatIllegalArgumentException().isThrownBy(() -> map.put("abcd", new byte[2]));
      assertThatIllegalArgumentException().isThrownBy(() -> map.put("abc", new byte[3]));
      assertThat(map.values().remove(new byte[] {1, 2})).isTrue();
      assertThat(map).isEmpty();
    }
  }

  @Test
  void theMapsOfASnapshotAndOfAReaderRefuseEveryWrite() {
    try (LongIndex index = LongIndex.open(directory)) {
      index.put(1, 1);
      try (LongSnapshot snapshot = index.snapshot();
          LongIndex reader = LongIndex.openReadOnly(directory)) {
        index.put(2, 2);
        for (NavigableMap<Long, Long> map : List.of(snapshot.asMap(), reader.asMap())) {
          List<Runnable> writes =
              List.of(
                  () -> map.put(1L, 1L),
                  () -> map.remove(7L),
                  () -> map.putAll(Map.of()),
                  () -> map.descendingMap().pollFirstEntry(),
                  () -> map.keySet().clear(),
                  () -> map.entrySet().iterator().next().setValue(3L));
          for (Runnable write : writes) {
            assertThatThrownBy(write::run).isInstanceOf(UnsupportedOperationException.class);
          }
          assertThat(map).isEqualTo(Map.of(1L, 1L));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void mergeAndPollAreAtomicAmongThreads(Durability durability) {
    try (LongIndex index = LongIndex.open(directory, Indexes.ASYNC.withDurability(durability))) {
      NavigableMap<Long, Long> queued = Indexes.loadTens(index, 200);
      Queue<Long> polled = new ConcurrentLinkedQueue<>();
      Threads.inParallel(
          4,
          thread -> {
            for (int i = 0; i < 50; i++) {
              polled.add(index.asMap().tailMap(0L).pollFirstEntry().getKey());
              index.asMap().merge(-1L, 1L, Long::sum);
            }
          });
      assertThat(new ArrayList<>(polled)).containsExactlyInAnyOrderElementsOf(queued.keySet());
      assertThat(index.asMap()).isEqualTo(Map.of(-1L, 200L));
    }
  }

  private static UnaryOperator<NavigableMap<Long, Long>> someView(
      SplittableRandom random, Supplier<Long> keys) {
    long from = keys.get();
    long to = keys.get();
    boolean fromInclusive = random.nextBoolean();
    boolean toInclusive = random.nextBoolean();
    return switch (random.nextInt(4)) {
      case 0 -> map -> map.headMap(to, toInclusive);
      case 1 -> map -> map.tailMap(from, fromInclusive);
      case 2 -> map -> map.subMap(from, fromInclusive, to, toInclusive);
      default -> NavigableMap::descendingMap;
    };
  }
}
