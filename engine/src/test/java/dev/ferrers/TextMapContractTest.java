package dev.ferrers;

import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Map.Entry;
import java.util.SortedMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Guava's suite on keys that are prefixes of each other, some in the lattice and some pending. */
class TextMapContractTest extends TestStringSortedMapGenerator {
  private static final String LONG = "a".repeat(300);

  @TempDir(factory = MemoryDirectory.class)
  Path directory;

  private final Map<List<Entry<String, String>>, Index<String, String>> indexes = new HashMap<>();

  @AfterEach
  void closeIndexes() {
    indexes.values().forEach(Index::close);
  }

  @Test
  void passesTheWholeSuite() {
    MapContractTest.assertPasses("text", this);
  }

  @Override
  public SampleElements<Entry<String, String>> samples() {
    return new SampleElements<>(
        Map.entry("a\0", ""),
        Map.entry("a", "\0"),
        Map.entry(LONG + "b", "北"),
        Map.entry(LONG, LONG),
        Map.entry("b", "plain"));
  }

  @Override
  public Entry<String, String> belowSamplesLesser() {
    return Map.entry("", "least");
  }

  @Override
  protected SortedMap<String, String> create(Entry<String, String>[] entries) {
    Index<String, String> index =
        indexes.computeIfAbsent(Arrays.asList(entries), unused -> open(entries.length));
    index.asMap().entrySet().retainAll(Arrays.asList(entries));
    for (Entry<String, String> entry : entries) {
      if (!index.asMap().entrySet().contains(entry)) {
        index.asMap().put(entry.getKey(), entry.getValue());
      }
    }
    return index.asMap();
  }

  private Index<String, String> open(int size) {
    Index<String, String> index =
        Index.open(
            directory.resolve(String.valueOf(indexes.size())),
            Codecs.text(),
            Codecs.text(),
            (size % 2 == 0 ? Indexes.ASYNC : Indexes.IN_PLACE).withDisk(WatchedDisk.UNSYNCED));
    index.asMap().putAll(Map.of("a\0", "", "a", "stale", "aa", "gone", LONG, LONG));
    index.checkpoint();
    return index;
  }
}
