package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.testing.ConcurrentNavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.TestSortedMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Map.Entry;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import junit.framework.TestFailure;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Guava's suite for ConcurrentNavigableMap, which includes all of that for NavigableMap. */
class MapContractTest {
  /** Every sample key lies strictly between this and its negative. */
  private static final long EDGE = 100;

  /** Where the entries are when a test of the suite starts. */
  enum State {
    SORTED {
      @Override
      NavigableMap<Long, Long> arrange(LongIndex index, Map<Long, Long> entries) {
        fill(index.asMap(), entries);
        index.compact();
        assertThat(index.stats().alpha()).isEqualTo(index.stats().h());
        return index.asMap();
      }
    },

    /** Three entries are always sorted, so the map is the middle of a larger lattice. */
    UNSORTED {
      @Override
      NavigableMap<Long, Long> arrange(LongIndex index, Map<Long, Long> entries) {
        if (index.isEmpty()) {
          for (long key = EDGE; key < EDGE + 12; key++) {
            index.batch().put(key, 0).put(-key, 0).commit();
          }
          index.checkpoint();
        }
        NavigableMap<Long, Long> middle = index.asMap().subMap(-EDGE, false, EDGE, false);
        fill(middle, entries);
        index.checkpoint();
        while (index.stats().alpha() == index.stats().h()) {
          index.put(index.keyAt(0) - 1, 0);
          index.checkpoint();
        }
        return middle;
      }
    },

    /** One entry is in the lattice as it is, and the others hide or replace what is there. */
    PENDING {
      @Override
      NavigableMap<Long, Long> arrange(LongIndex index, Map<Long, Long> entries) {
        if (index.stats().h() == 0) {
          index.asMap().putAll(Map.of(-50L, 0L, -7L, 1L, -1L, 0L, 0L, -1L, 9L, 0L, 50L, 0L));
          index.checkpoint();
        }
        index.asMap().entrySet().retainAll(entries.entrySet());
        entries.forEach(index::putIfAbsent);
        assertThat(index.stats().pendingChanges()).isPositive();
        return index.asMap();
      }
    };

    abstract NavigableMap<Long, Long> arrange(LongIndex index, Map<Long, Long> entries);

    static void fill(Map<Long, Long> map, Map<Long, Long> entries) {
      map.clear();
      map.putAll(entries);
    }
  }

  /** An index for one set of entries. It is arranged anew only after a test has written to it. */
  private record Arranged(LongIndex index, NavigableMap<Long, Long> map, long pendingChanges) {}

  @TempDir(factory = MemoryDirectory.class)
  Path directory;

  private final Map<Map<Long, Long>, Arranged> arranged = new HashMap<>();

  @AfterEach
  void closeIndexes() {
    arranged.values().forEach(each -> each.index().close());
  }

  @ParameterizedTest
  @EnumSource
  void passesTheWholeSuite(State state) {
    assertPasses(state.name(), new Generator(state));
  }

  static <K, V> void assertPasses(String name, TestSortedMapGenerator<K, V> generator) {
    TestSuite suite =
        ConcurrentNavigableMapTestSuiteBuilder.using(generator)
            .named(name)
            .withFeatures(
                MapFeature.GENERAL_PURPOSE,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                CollectionFeature.KNOWN_ORDER,
                CollectionSize.ANY)
            .createTestSuite();
    TestResult result = new TestResult();
    suite.run(result);

    List<TestFailure> failures = Collections.list(result.failures());
    failures.addAll(Collections.list(result.errors()));
    if (!failures.isEmpty()) {
      throw new AssertionError(
          failures.size() + " failed: " + failures.subList(0, Math.min(10, failures.size())),
          failures.get(0).thrownException());
    }
    System.out.println(name + ": " + result.runCount() + " tests of the map suite passed");
    assertThat(result.runCount()).isGreaterThan(30_000);
  }

  private NavigableMap<Long, Long> mapOf(State state, Map<Long, Long> entries) {
    Arranged last = arranged.get(entries);
    if (last != null && last.index().stats().pendingChanges() == last.pendingChanges()) {
      return last.map();
    }
    LongIndex index = last != null ? last.index() : open(state);
    NavigableMap<Long, Long> map = state.arrange(index, entries);
    arranged.put(entries, new Arranged(index, map, index.stats().pendingChanges()));
    return map;
  }

  private LongIndex open(State state) {
    IndexOptions options =
        IndexOptions.defaults()
            .withDisk(WatchedDisk.UNSYNCED)
            .withCheckpointStrategy(CheckpointStrategy.IN_PLACE);
    return LongIndex.open(
        directory.resolve(String.valueOf(arranged.size())),
        state == State.PENDING ? options : options.withWriteBufferBytes(2048));
  }

  private final class Generator implements TestSortedMapGenerator<Long, Long> {
    private final State state;

    Generator(State state) {
      this.state = state;
    }

    @Override
    public SortedMap<Long, Long> create(Object... elements) {
      Map<Long, Long> entries = new TreeMap<>();
      for (Object element : elements) {
        Entry<?, ?> entry = (Entry<?, ?>) element;
        if (entry.getKey() == null || entry.getValue() == null) {
          mapOf(state, Map.of()).put((Long) entry.getKey(), (Long) entry.getValue());
          throw new AssertionError("the map took " + entry);
        }
        entries.put((Long) entry.getKey(), (Long) entry.getValue());
      }
      return mapOf(state, entries);
    }

    @Override
    public SampleElements<Entry<Long, Long>> samples() {
      return new SampleElements<>(
          Map.entry(0L, 2L),
          Map.entry(-7L, 1L),
          Map.entry(5L, 0L),
          Map.entry(9L, Long.MIN_VALUE),
          Map.entry(-2L, Long.MAX_VALUE));
    }

    @Override
    public Entry<Long, Long> belowSamplesLesser() {
      return Map.entry(-60L, 11L);
    }

    @Override
    public Entry<Long, Long> belowSamplesGreater() {
      return Map.entry(-50L, 12L);
    }

    @Override
    public Entry<Long, Long> aboveSamplesLesser() {
      return Map.entry(50L, 13L);
    }

    @Override
    public Entry<Long, Long> aboveSamplesGreater() {
      return Map.entry(60L, 14L);
    }

    @Override
    public List<Entry<Long, Long>> order(List<Entry<Long, Long>> insertionOrder) {
      List<Entry<Long, Long>> ordered = new ArrayList<>(insertionOrder);
      ordered.sort(Entry.comparingByKey());
      return ordered;
    }

    @Override
    @SuppressWarnings("unchecked")
    public Entry<Long, Long>[] createArray(int length) {
      return (Entry<Long, Long>[]) new Entry<?, ?>[length];
    }

    @Override
    public Long[] createKeyArray(int length) {
      return new Long[length];
    }

    @Override
    public Long[] createValueArray(int length) {
      return new Long[length];
    }
  }
}
