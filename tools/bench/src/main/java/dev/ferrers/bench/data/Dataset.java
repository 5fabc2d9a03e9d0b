package dev.ferrers.bench.data;

import java.io.IOException;
import java.nio.LongBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** A set of keys in a folder, where the probes and the stores made from it are kept too. */
public final class Dataset {
  /** The most that one mapping of keys can hold, rounded down. */
  public static final int MAX_STORED = 250_000_000;

  /** The folder, within a dataset's, of the one store that a benchmark may change. */
  public static final String COPY = "copy";

  /** How many entries follow a seek. */
  public static final int RANGE = 100;

  /** The cache lines that this many gets end on fill 512 MiB, far more than a CPU holds. */
  private static final int MAX_PROBES = 1 << 23;

  private static final String KEYS = "keys";
  private static final String COMPUTED = "computed";

  private final Path folder;
  private final @Nullable LongBuffer stored;
  private final int size;

  /** The width of the range of keys that each computed key has to itself. */
  private final long stride;

  private Dataset(Path folder) throws IOException {
    this.folder = folder;
    Path computed = folder.resolve(COMPUTED);
    stored = Files.exists(computed) ? null : Longs.map(folder.resolve(KEYS));
    size = stored == null ? (int) Longs.map(computed).get(0) : stored.limit();
    stride = Long.divideUnsigned(-1, size) & ~1L;
  }

  public static Dataset open(Path folder) throws IOException {
    return new Dataset(folder);
  }

  /** Makes a dataset that takes no room: one random key in each of so many equal ranges. */
  public static Dataset computed(Path folder, int entries) throws IOException {
    Longs.write(Files.createDirectories(folder).resolve(COMPUTED), 1, i -> entries);
    return open(folder);
  }

  public static Dataset create(Path folder, Distribution distribution, int entries)
      throws IOException {
    if (entries > MAX_STORED) {
      throw new IOException("this part takes at most " + MAX_STORED + " entries");
    }
    return create(folder, distribution.keys(entries));
  }

  /** Makes a dataset of the distinct keys in an array, which it reorders. */
  public static Dataset create(Path folder, long[] keys) throws IOException {
    Arrays.parallelSort(keys);
    int distinct = 0;
    for (long key : keys) {
      if (distinct == 0 || key != keys[distinct - 1]) {
        keys[distinct++] = key;
      }
    }
    Longs.write(Files.createDirectories(folder).resolve(KEYS), distinct, i -> keys[i]);
    return open(folder);
  }

  public Path folder() {
    return folder;
  }

  public Path copyFolder() {
    return folder.resolve(COPY);
  }

  public int size() {
    return size;
  }

  /** Says whether the keys are computed, as those of the largest stores are. */
  public boolean isComputed() {
    return stored == null;
  }

  public long key(int rank) {
    if (stored != null) {
      return stored.get(rank);
    }
    long offset = Math.multiplyHigh(Entries.scramble(rank) >>> 1, stride);
    return Long.MIN_VALUE + rank * stride + 2 * offset;
  }

  /** Returns the dataset that the first {@code fresh} fresh keys make of this one. */
  public Dataset with(int fresh) throws IOException {
    Path larger = folder.resolve("with-" + fresh);
    if (Files.exists(larger.resolve(KEYS))) {
      return open(larger);
    }
    long[] keys = new long[size + fresh];
    Arrays.setAll(keys, i -> i < size ? key(i) : Entries.fresh(i - size));
    return create(larger, keys);
  }

  /** Returns the checksum of a scan of {@code count} entries from a rank on. */
  public long checksum(int rank, int count) {
    long sum = 0;
    for (int i = rank; i < Math.min(size(), rank + count); i++) {
      sum += Entries.checksum(key(i), Entries.value(key(i)));
    }
    return sum;
  }

  /** Returns keys drawn evenly from the loaded ones and the first {@code fresh} fresh ones. */
  public Probes presentKeys(int fresh) throws IOException {
    Path file = folder.resolve("present-" + fresh);
    if (!Files.exists(file)) {
      SplittableRandom random = new SplittableRandom(size());
      Longs.write(
          file,
          probes(),
          i -> {
            int drawn = random.nextInt(size() + fresh);
            return drawn < size() ? key(drawn) : Entries.fresh(drawn - size());
          });
    }
    return new Probes(Longs.map(file));
  }

  /** Returns pairs of a random key and the checksum of so many entries from it on. */
  public Probes ranges(int length) throws IOException {
    return pairs("ranges-" + length, probes() / 8, rank -> checksum(rank, length));
  }

  /** Returns pairs of a random key and its rank. */
  public Probes ranks() throws IOException {
    return pairs("ranks", probes(), rank -> rank);
  }

  private Probes pairs(String name, int count, IntToLongFunction second) throws IOException {
    Path file = folder.resolve(name);
    if (!Files.exists(file)) {
      int[] ranks = new SplittableRandom(size()).ints(count, 0, size()).toArray();
      Longs.write(
          file, 2 * count, i -> i % 2 == 0 ? key(ranks[i / 2]) : second.applyAsLong(ranks[i / 2]));
    }
    return new Probes(Longs.map(file));
  }

  private int probes() {
    return (int) Math.min(MAX_PROBES, 16L * size());
  }
}
