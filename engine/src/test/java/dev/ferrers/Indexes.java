package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.directory.Finding;
import dev.ferrers.io.RealDisk;
import dev.ferrers.verify.Verifier;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Makes indexes for tests, and looks at their files. */
final class Indexes {
  static final IndexOptions ASYNC = IndexOptions.defaults().withDurability(Durability.ASYNC);
  static final IndexOptions IN_PLACE = ASYNC.withCheckpointStrategy(CheckpointStrategy.IN_PLACE);

  private Indexes() {}

  /** Loads the keys 0, 10, 20 and so on, each with its negative as the value. */
  static NavigableMap<Long, Long> loadTens(LongIndex index, int count) {
    NavigableMap<Long, Long> entries = new TreeMap<>();
    try (LongLoader loader = index.loader()) {
      for (long key = 0; key < 10L * count; key += 10) {
        loader.add(key, -key);
        entries.put(key, -key);
      }
      loader.commit();
    }
    return entries;
  }

  /** Puts random keys into an index that checkpoints in place, which leaves it far from sorted. */
  static NavigableMap<Long, Long> scatter(LongIndex index, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    NavigableMap<Long, Long> entries = new TreeMap<>();
    for (int round = 1; round <= 10; round++) {
      while (entries.size() < count * round / 10) {
        entries.put(random.nextLong(), random.nextLong());
      }
      index.asMap().putAll(entries);
      index.checkpoint();
    }
    assertThat(index.stats().alpha()).as("seed %d", seed).isLessThan(index.stats().h() / 2);
    return entries;
  }

  /** Checks the size and every entry, in order. */
  static void assertHolds(LongReader index, NavigableMap<Long, Long> expected) {
    assertThat(index.size()).isEqualTo(expected.size());
    assertThat(index.stream(KeyRange.all()).map(e -> Map.entry(e.key(), e.value())).toList())
        .isEqualTo(List.copyOf(expected.entrySet()));
  }

  static void assertVerifies(Path directory) throws IOException {
    List<Finding> findings = new ArrayList<>();
    Verifier.verify(RealDisk.INSTANCE, directory, findings::add);
    assertThat(findings).isEmpty();
  }

  static List<Path> files(Path directory, String suffix) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      return files.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
    }
  }

  /** Copies an index as a crash would leave it. Opening its lock file would drop the lock. */
  static Path copy(Path from, Path to) {
    try {
      Files.createDirectories(to);
      for (Path file : files(from, "")) {
        byte[] bytes = file.endsWith("lock") ? new byte[0] : Files.readAllBytes(file);
        Files.write(to.resolve(file.getFileName()), bytes);
      }
      return to;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns each file's name and length. */
  static Map<String, Long> lengths(Path directory) throws IOException {
    Map<String, Long> lengths = new TreeMap<>();
    for (Path file : files(directory, "")) {
      lengths.put(file.getFileName().toString(), Files.size(file));
    }
    return lengths;
  }

  static long bytes(Path directory) throws IOException {
    return lengths(directory).values().stream().mapToLong(length -> length).sum();
  }
}
