package dev.ferrers.bench.data;

import static dev.ferrers.bench.data.ByteDataset.ANY_WIDTH;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ferrers.bench.data.ByteDataset.Widths;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The generated kinds of keys that are longer than a {@code long}. */
public enum ByteKeys {
  UUIDS("random UUIDs", 16, 8),
  TENANTS("8 tenants with row ids", 16, 8),
  COMPOSITES("warehouse, customer and time", 24, 8),
  PREFIXED("`customer:` and 15 digits", 24, 8),
  URLS("URLs", ANY_WIDTH, 8),
  URLS_100("URLs, 100-byte values", ANY_WIDTH, 100),
  EMAILS("e-mail addresses", ANY_WIDTH, 8),
  EMAILS_100("e-mail addresses, 100-byte values", ANY_WIDTH, 100);

  private static final long SEED = 1;
  private static final long EPOCH_MILLIS = 1_700_000_000_000L;
  private static final long YEAR_MILLIS = 365L * 24 * 60 * 60 * 1000;

  private final String title;
  private final int keyWidth;
  private final int valueBytes;

  ByteKeys(String title, int keyWidth, int valueBytes) {
    this.title = title;
    this.keyWidth = keyWidth;
    this.valueBytes = valueBytes;
  }

  public String title() {
    return title;
  }

  /** Makes the same dataset each time. */
  public ByteDataset create(Path folder, int entries) throws IOException {
    SplittableRandom random = new SplittableRandom(SEED);
    Vocabulary vocabulary = new Vocabulary(random);
    byte[][] keys =
        Stream.generate(() -> ByteBuffer.wrap(next(random, vocabulary, entries)))
            .distinct()
            .limit(entries)
            .map(ByteBuffer::array)
            .toArray(byte[][]::new);
    return withValues(folder, keys, keyWidth, valueBytes);
  }

  /** Gives keys random values. Those of eight bytes are stored as fixed-width, like a row id. */
  static ByteDataset withValues(Path folder, byte[][] keys, int keyWidth, int valueBytes)
      throws IOException {
    SplittableRandom random = new SplittableRandom(SEED);
    return ByteDataset.create(
        folder,
        new Widths(keyWidth, valueBytes == Long.BYTES ? valueBytes : ANY_WIDTH),
        keys,
        key -> {
          byte[] value = new byte[valueBytes];
          random.nextBytes(value);
          return value;
        });
  }

  private byte[] next(SplittableRandom random, Vocabulary vocabulary, int entries) {
    return switch (this) {
      case UUIDS ->
          words((random.nextLong() & ~0xF000L) | 0x4000L, random.nextLong() >>> 2 | Long.MIN_VALUE);
      case TENANTS -> words(1 + random.nextInt(8), random.nextLong(entries));
      case COMPOSITES ->
          words(
              1 + random.nextInt(50),
              random.nextInt(1 + entries / 1000),
              EPOCH_MILLIS + random.nextLong(YEAR_MILLIS));
      case PREFIXED -> {
        String digits = String.valueOf(random.nextLong(20L * entries));
        yield ("customer:" + "0".repeat(15 - digits.length()) + digits).getBytes(UTF_8);
      }
      case URLS, URLS_100 -> vocabulary.url();
      case EMAILS, EMAILS_100 -> vocabulary.email();
    };
  }

  private static byte[] words(long... words) {
    ByteBuffer key = ByteBuffer.allocate(words.length * Long.BYTES);
    key.asLongBuffer().put(words);
    return key.array();
  }
}
