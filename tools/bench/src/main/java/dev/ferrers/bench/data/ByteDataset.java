package dev.ferrers.bench.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.agrona.concurrent.UnsafeBuffer;

/** Entries whose keys and values are strings of bytes, in a folder with their probes. */
public final class ByteDataset {
  /** The width of keys or values that differ in length. */
  public static final int ANY_WIDTH = -1;

  private static final int MAX_PROBES = 1 << 21;
  private static final String ENTRIES = "entries";
  private static final String PRESENT = "present";
  private static final String RANGES = "ranges";
  private static final String FACTS = "facts";

  private final Path folder;
  private final LongBuffer facts;

  /** The bytes of every key and of every value, or {@link #ANY_WIDTH}. */
  public record Widths(int key, int value) {}

  private ByteDataset(Path folder) throws IOException {
    this.folder = folder;
    facts = Longs.map(folder.resolve(FACTS));
  }

  public static ByteDataset open(Path folder) throws IOException {
    return new ByteDataset(folder);
  }

  /** Makes a dataset of the distinct keys in an array, which it reorders. */
  public static ByteDataset create(
      Path folder, Widths widths, byte[][] keys, UnaryOperator<byte[]> values) throws IOException {
    Arrays.parallelSort(keys, Arrays::compareUnsigned);
    int size = 0;
    for (byte[] key : keys) {
      if (size == 0 || !Arrays.equals(key, keys[size - 1])) {
        keys[size++] = key;
      }
    }
    long[] ofValue = new long[size];
    long[] before = new long[size + 1];
    Records.write(
        Files.createDirectories(folder).resolve(ENTRIES),
        size,
        i -> keys[i],
        i -> {
          byte[] value = values.apply(keys[i]);
          ofValue[i] = Entries.checksum(new UnsafeBuffer(value));
          before[i + 1] = before[i] + ofValue[i] + Entries.checksum(new UnsafeBuffer(keys[i]));
          return value;
        });
    int probes = (int) Math.min(MAX_PROBES, 16L * size);
    int[] ranks = new SplittableRandom(size).ints(probes, 0, size).toArray();
    Records.write(
        folder.resolve(PRESENT), probes, i -> keys[ranks[i]], i -> bytes(ofValue[ranks[i]]));
    Records.write(
        folder.resolve(RANGES),
        probes / 4,
        i -> keys[ranks[i]],
        i -> bytes(before[Math.min(ofValue.length, ranks[i] + Dataset.RANGE)] - before[ranks[i]]));
    long[] facts = {size, widths.key(), widths.value(), before[size]};
    Longs.write(folder.resolve(FACTS), facts.length, i -> facts[i]);
    return open(folder);
  }

  private static byte[] bytes(long value) {
    return ByteBuffer.allocate(Long.BYTES).putLong(value).array();
  }

  public Path folder() {
    return folder;
  }

  public int size() {
    return (int) facts.get(0);
  }

  public Widths widths() {
    return new Widths((int) facts.get(1), (int) facts.get(2));
  }

  /** Returns the checksum of a scan of every entry. */
  public long checksum() {
    return facts.get(3);
  }

  /** Returns the entries in key order. */
  public Records entries() throws IOException {
    return new Records(folder.resolve(ENTRIES));
  }

  /** Returns random keys, each with the checksum of its value. */
  public Records presentKeys() throws IOException {
    return new Records(folder.resolve(PRESENT));
  }

  /** Returns random keys, each with the checksum of {@link Dataset#RANGE} entries from it on. */
  public Records ranges() throws IOException {
    return new Records(folder.resolve(RANGES));
  }
}
