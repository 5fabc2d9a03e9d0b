package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Values of any length: their limit, and the space that they take. */
class LargeValuesTest {
  private static final int LIMIT = 64 << 20;
  private static final IndexOptions OPTIONS = Indexes.ASYNC.withDisk(WatchedDisk.UNSYNCED);

  @TempDir Path directory;

  @Test
  void theLongestValueIsKeptAndALongerOneIsRefusedWithNothingChanged() throws Exception {
    byte[] longest = value(1, LIMIT);
    byte[] longer = new byte[LIMIT + 1];
    try (Index<String, byte[]> index = open(OPTIONS);
        Loader<String, byte[]> loader = index.loader()) {
      index.put("key", longest);
      Batch<String, byte[]> batch = index.batch();
      for (ThrowingCallable write :
          List.<ThrowingCallable>of(
              () -> index.put("key", longer),
              () -> index.putIfAbsent("new", longer),
              () -> batch.put("key", longer),
              () -> loader.add("key", longer))) {
        assertThatIllegalArgumentException()
            .isThrownBy(write)
            .withMessageContainingAll("64 MiB", "67108865");
      }
      batch.commit();
      assertThat(loader.commit().size()).isOne();
      assertThat(Arrays.mismatch(index.get("key"), longest)).isNegative();
      index.put("next", longest);
      List<String> lines =
          ChildJvm.output(ChildJvm.of(List.of(), Hashes.class.getName(), directory.toString()));
      assertThat(lines)
          .containsExactly("key " + Arrays.hashCode(longest), "next " + Arrays.hashCode(longest));
    }
  }

  /** Reads beside the writer. */
  static final class Hashes {
    public static void main(String[] arguments) {
      try (Index<String, byte[]> index =
          Index.openReadOnly(Path.of(arguments[0]), Codecs.text(), Codecs.bytes())) {
        index
            .asMap()
            .forEach((key, value) -> System.out.println(key + " " + Arrays.hashCode(value)));
      }
    }
  }

  /** A page is tested when it is first read, so damage shows which pages are. */
  @Test
  void readingKeysAloneTouchesNoLargeValue() throws IOException {
    int length = 40_000;
    List<String> keys = List.of("a", "b", "c", "d");
    try (Index<String, byte[]> index = open(OPTIONS)) {
      keys.forEach(key -> index.put(key, new byte[length]));
    }
    Path lattice = Indexes.files(directory, ".lattice").get(0);
    byte[] bytes = Files.readAllBytes(lattice);
    for (int i = 0; i < keys.size(); i++) {
      bytes[i * length + length / 2] = 1;
    }
    Files.write(lattice, bytes);

    try (Index<String, byte[]> index =
            Index.openReadOnly(directory, Codecs.text(), Codecs.bytes());
        Cursor<String, byte[]> cursor = index.cursor()) {
      List<String> seen = new ArrayList<>();
      while (cursor.next()) {
        seen.add(cursor.key());
        assertThat(cursor.value(new byte[1])).isEqualTo(length);
        assertThatThrownBy(cursor::value).isInstanceOf(IndexCorruptedException.class);
      }
      assertThat(seen).isEqualTo(keys).isEqualTo(List.copyOf(index.asMap().keySet()));
      assertThat(index.containsKey("b")).isTrue();
      assertThat(index.keyAt(2)).isEqualTo("c");
      assertThat(index.asMap().firstKey()).isEqualTo("a");
      assertThat(index.asMap().lastKey()).isEqualTo("d");
      assertThat(index.asMap().higherKey("a")).isEqualTo("b");
    }
  }

  @ParameterizedTest
  @EnumSource
  void overwrittenAndRemovedValuesGiveTheirSpaceBack(CheckpointStrategy strategy)
      throws IOException {
    int length = 20_000;
    int count = 60;
    long mostDead = 0;
    try (Index<String, byte[]> index = open(OPTIONS.withCheckpointStrategy(strategy))) {
      for (int i = 0; i < count; i++) {
        index.put("key " + i, value(i, length));
      }
      for (int i = 0; i < 3 * count; i++) {
        if (i < 2 * count) {
          index.put("key " + i % count, value(i, length));
        } else {
          index.remove("key " + i % count);
        }
        index.checkpoint();
        IndexStats stats = index.stats();
        mostDead = Math.max(mostDead, stats.deadBytes());
        assertThat(stats.deadBytes())
            .as("after %d", i)
            .isLessThanOrEqualTo(Math.max(32 << 10, stats.latticeBytes() / 3));
        assertThat(stats.latticeBytes() - stats.deadBytes())
            .as("after %d", i)
            .isBetween(index.size() * length, index.size() * length + 16_000);
      }
    }
    assertThat(mostDead > 0).isEqualTo(strategy != CheckpointStrategy.REWRITE);
    assertThat(Indexes.bytes(directory)).isLessThan(48_000);
  }

  @Test
  void putsLoadsAndCursorsAreBoundedInBytes() throws Exception {
    ProcessBuilder child =
        ChildJvm.of(List.of("-Xmx32m"), SmallHeap.class.getName(), directory.toString());
    assertThat(ChildJvm.output(child)).containsExactly("400 intact");
  }

  /** Few entries, which together are three times the heap. */
  static final class SmallHeap {
    public static void main(String[] arguments) {
      int length = 250_000;
      try (Index<Long, byte[]> index =
              Index.open(Path.of(arguments[0]), Codecs.longs(), Codecs.bytes(), OPTIONS);
          Loader<Long, byte[]> loader = index.loader()) {
        for (long i = 0; i < 200; i++) {
          long key = i * 77 % 200;
          loader.add(key, value(key, length));
          index.put(~key, value(~key, length));
        }
        loader.commit();
        System.out.println(
            index
                    .reverseStream(KeyRange.all())
                    .filter(entry -> Arrays.equals(entry.getValue(), value(entry.getKey(), length)))
                    .count()
                + " intact");
      }
    }
  }

  private Index<String, byte[]> open(IndexOptions options) {
    return Index.open(directory, Codecs.text(), Codecs.bytes(), options);
  }

  private static byte[] value(long seed, int length) {
    byte[] bytes = new byte[length];
    new SplittableRandom(seed).nextBytes(bytes);
    return bytes;
  }
}
