package dev.ferrers.cli.repair;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.ferrers.Batch;
import dev.ferrers.CheckpointStrategy;
import dev.ferrers.Codec;
import dev.ferrers.Codecs;
import dev.ferrers.Index;
import dev.ferrers.IndexOptions;
import dev.ferrers.Loader;
import dev.ferrers.LongBatch;
import dev.ferrers.LongCursor;
import dev.ferrers.LongIndex;
import dev.ferrers.LongLoader;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.RecordHeader;
import dev.ferrers.format.RecordType;
import dev.ferrers.io.RealDisk;
import dev.ferrers.recovery.LogRecord;
import dev.ferrers.recovery.LogVisitor;
import dev.ferrers.verify.ExaminedIndex;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Indexes in known states, and harm to do to them. */
public final class Indexes {
  public static final IndexOptions IN_PLACE =
      IndexOptions.defaults().withCheckpointStrategy(CheckpointStrategy.IN_PLACE);

  private Indexes() {}

  /** Makes an index from 10, 20, 30 and so on to 1, 2, 3 and so on. */
  public static void sorted(Path path, int entries) {
    try (LongIndex index = LongIndex.open(path);
        LongLoader loader = index.loader()) {
      for (long i = 1; i <= entries; i++) {
        loader.add(10 * i, i);
      }
      loader.commit();
    }
  }

  /** Makes a sorted index, and inserts more keys among its own in place. */
  public static void unsorted(Path path, int entries, int inserts) {
    sorted(path, entries);
    try (LongIndex index = LongIndex.open(path, IN_PLACE)) {
      LongBatch batch = index.batch();
      new Random(entries)
          .ints(0, entries)
          .distinct()
          .limit(inserts)
          .forEach(i -> batch.put(10L * i + 5, -i));
      batch.commit();
    }
  }

  /**
   * Makes what a killed writer leaves: a sorted index, and a log of puts of 1, 11, 21 and so on.
   */
  public static void withLog(Path path, int entries, int commits) throws IOException {
    Path live = path.resolveSibling(path.getFileName() + "-live");
    sorted(live, entries);
    try (LongIndex index = LongIndex.open(live)) {
      for (long i = 0; i < commits; i++) {
        index.put(10 * i + 1, -i);
      }
      index.remove(10);
      copy(live, path);
    }
  }

  /** Makes the paper's first figure, [3] [5 6] [9 20 31] [12 30], by its insertions. */
  public static void ofThePaper(Path path) {
    try (LongIndex index = LongIndex.open(path, IN_PLACE)) {
      for (long key : new long[] {3, 5, 6, 9, 20, 31, 12, 30}) {
        index.put(key, key);
        index.checkpoint();
      }
    }
  }

  /** Makes an index from URLs to text, with some changes made in place, and returns its entries. */
  public static NavigableMap<String, String> ofUrls(Path path, int entries, int changes) {
    Random random = new Random(entries);
    NavigableMap<String, String> model = new TreeMap<>();
    try (Index<String, String> index = Index.open(path, Codecs.text(), Codecs.text());
        Loader<String, String> loader = index.loader()) {
      for (int i = 0; i < entries; i++) {
        model.put(url(10 * i), "v".repeat(i % 500 == 7 ? 9000 : random.nextInt(30)));
      }
      model.forEach(loader::add);
      loader.commit();
    }
    try (Index<String, String> index = Index.open(path, Codecs.text(), Codecs.text(), IN_PLACE)) {
      Batch<String, String> batch = index.batch();
      for (int i = 0; i < changes; i++) {
        String key = url(5 * random.nextInt(2 * entries));
        if (i % 3 == 2) {
          batch.remove(key);
          model.remove(key);
        } else {
          batch.put(key, "new" + i);
          model.put(key, "new" + i);
        }
      }
      batch.commit();
    }
    return model;
  }

  /**
   * Makes what a killed writer leaves: a lattice of 10, 20, 30 and so on, two deltas and a log. The
   * first delta puts -1 at 5, 10, 15 up to 5,000, and the second removes 20, 40, 60 up to 10,000.
   * The log puts 7 at 20.
   */
  public static <T> void withDeltas(Path path, Codec<T> codec, LongFunction<T> typed)
      throws IOException {
    Path live = path.resolveSibling(path.getFileName() + "-live");
    IndexOptions spilling = IndexOptions.defaults().withWriteBufferBytes(1 << 12);
    try (Index<T, T> index = Index.open(live, codec, codec, spilling)) {
      try (Loader<T, T> loader = index.loader()) {
        LongStream.rangeClosed(1, 70_000)
            .forEach(i -> loader.add(typed.apply(10 * i), typed.apply(i)));
        loader.commit();
      }
      Batch<T, T> puts = index.batch();
      LongStream.rangeClosed(1, 1000).forEach(i -> puts.put(typed.apply(5 * i), typed.apply(-1)));
      Runnable logged = () -> index.put(typed.apply(20), typed.apply(7));
      spill(index, puts, logged);
      Batch<T, T> removes = index.batch();
      LongStream.rangeClosed(1, 500).forEach(i -> removes.remove(typed.apply(20 * i)));
      spill(index, removes, logged);
      copy(live, path);
    }
  }

  /** Commits more than the write buffer holds, and waits until the next commit has spilled it. */
  private static void spill(Index<?, ?> index, Batch<?, ?> batch, Runnable nextCommit) {
    long deltas = index.stats().deltas();
    batch.commit();
    nextCommit.run();
    assertTimeoutPreemptively(
        Duration.ofMinutes(1),
        () -> {
          while (index.stats().deltas() == deltas) {
            Thread.sleep(5);
          }
        });
  }

  public static String url(int number) {
    return String.format(Locale.ROOT, "site/page/%07d", number);
  }

  public static NavigableMap<String, String> texts(Path path) {
    try (Index<String, String> index = Index.openReadOnly(path, Codecs.text(), Codecs.text())) {
      return new TreeMap<>(index.asMap());
    }
  }

  public static LatticeLayout layout(Path index) throws IOException {
    try (ExaminedIndex examined = ExaminedIndex.open(RealDisk.INSTANCE, index)) {
      return examined.header().layout();
    }
  }

  /** Returns where a block of the lattice lies. */
  public static long blockPosition(Path index, int block) throws IOException {
    try (ExaminedIndex examined = ExaminedIndex.open(RealDisk.INSTANCE, index)) {
      return examined.lattice().blockPosition(block);
    }
  }

  /** Returns where a commit of an intact log starts, counting them from 0. */
  public static long commitOffset(Path index, int commit) throws IOException {
    List<RecordHeader> commits = records(index);
    commits.removeIf(record -> record.type() != RecordType.COMMIT);
    return commits.get(commit).offset();
  }

  /** Returns where the records of an intact log end. */
  public static long logEnd(Path index) throws IOException {
    return records(index).stream().mapToLong(RecordHeader::end).max().orElseThrow();
  }

  private static List<RecordHeader> records(Path index) throws IOException {
    List<RecordHeader> records = new ArrayList<>();
    try (ExaminedIndex examined = ExaminedIndex.open(RealDisk.INSTANCE, index)) {
      examined.walkLogs(
          new LogVisitor() {
            @Override
            public void damage(Finding finding) {
              throw new AssertionError(finding);
            }

            @Override
            public void record(LogRecord record) {
              records.add(record.header());
            }
          });
    }
    return records;
  }

  public static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to);
    try (Stream<Path> files = Files.list(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(file.getFileName()));
      }
    }
  }

  public static NavigableMap<Long, Long> entries(Path path) {
    NavigableMap<Long, Long> entries = new TreeMap<>();
    try (LongIndex index = LongIndex.openReadOnly(path);
        LongCursor cursor = index.cursor()) {
      while (cursor.next()) {
        entries.put(cursor.key(), cursor.value());
      }
    }
    return entries;
  }

  /** Returns the last file whose name ends so. */
  public static Path file(Path index, String suffix) throws IOException {
    try (Stream<Path> files = Files.list(index)) {
      return files
          .filter(file -> file.toString().endsWith(suffix))
          .max(Comparator.naturalOrder())
          .orElseThrow();
    }
  }

  /** Changes every one of so many bytes. */
  public static void overwrite(Path file, long offset, int length) throws IOException {
    try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
      Random random = new Random(offset);
      for (long at = offset; at < offset + length; at++) {
        bytes.seek(at);
        int old = bytes.read();
        bytes.seek(at);
        bytes.write(old ^ random.nextInt(1, 256));
      }
    }
  }

  public static void truncate(Path file, long length) throws IOException {
    try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
      bytes.setLength(length);
    }
  }
}
