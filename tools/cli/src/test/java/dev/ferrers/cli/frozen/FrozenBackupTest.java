package dev.ferrers.cli.frozen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.cli.Cli;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Backups of every format version so far are restored, and those of a later one are refused. */
class FrozenBackupTest {
  private static final int VERSION_OFFSET = 8;
  private static final int CHECKSUM_OFFSET = 30;

  /** The stored backups. Neither they nor the entries that they are compared with ever change. */
  enum Fixture {
    EMPTY("long", "long", 0),
    LONGS("long", "long", 5000, "several chunks", "LZ4", "deltas"),
    WIDE("hex:20", "text:11", 40, "uncompressed", "plain"),
    ANY_LENGTH("text", "hex", 300, "rows", "shared prefix", "several chunks", "LZ4"),
    TEXT_TO_LONG("text", "long", 20, "rows", "uncompressed");

    private final String types;
    private final int entries;
    private final String features;

    Fixture(String keyType, String valueType, int entries, String... features) {
      this.types = "--key-type " + keyType + " --value-type " + valueType;
      this.entries = entries;
      this.features = String.join("\n", features);
    }

    Path file(int version) {
      String name = name().toLowerCase(Locale.ROOT).replace('_', '-') + ".backup";
      return Path.of("src", "test", "resources", "frozen", "format-" + version, name);
    }

    List<String> lines() {
      LongFunction<String> line =
          switch (this) {
            case EMPTY, LONGS -> Fixture::longsLine;
            case WIDE -> Fixture::wideLine;
            case ANY_LENGTH -> i -> textKey(i) + "," + "0a".repeat(i == 7 ? 140_000 : (int) i + 1);
            case TEXT_TO_LONG -> i -> textKey(i) + "," + -i;
          };
      return LongStream.range(0, entries).mapToObj(line).toList();
    }

    /** Returns what today's code writes for the entries. */
    byte[] write(Path index) {
      String csv = lines().stream().collect(Collectors.joining("\n", "key,value\n", "\n"));
      Cli.pipe(csv, Cli.with(types, "load", index, "-")).succeeds();
      Cli backup = Cli.run("backup", index, "-");
      assertThat(backup.exit()).as(backup.err()).isZero();
      return backup.outBytes();
    }

    private static String longsLine(long i) {
      long key = i == 0 ? Long.MIN_VALUE : i == 4999 ? Long.MAX_VALUE : (i - 2500) * 200;
      return key + "," + (i % 7 * 1000 - 3000);
    }

    /** Every other key is a prefix of the next. */
    private static String textKey(long i) {
      return String.format(Locale.ROOT, "é/%04d", i / 2) + "/ab".repeat((int) (i % 2 * i));
    }

    private static String wideLine(long i) {
      long noise = (i + 1) * 0x9E3779B97F4A7C15L;
      return String.format(
          Locale.ROOT, "%016x%016x%08x,é%d", (i * 6) << 56, noise, i, i * i * i * i);
    }
  }

  @TempDir Path directory;

  /** With -Dfreeze, stores the backups that the current version lacks. It replaces none. */
  @BeforeAll
  static void freezeIfAsked(@TempDir Path scratch) throws IOException {
    if (Boolean.getBoolean("freeze")) {
      for (Fixture fixture : Fixture.values()) {
        byte[] backup = fixture.write(scratch.resolve(fixture.name()));
        Path file = fixture.file(fields(backup).getInt(VERSION_OFFSET));
        if (!Files.exists(file)) {
          Files.createDirectories(file.getParent());
          Files.write(file, backup);
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aBackupOfEachVersionRestoresEveryEntry(Fixture fixture) {
    int current = fields(fixture.write(directory.resolve("today"))).getInt(VERSION_OFFSET);
    assertThat(current).isPositive();
    for (int version = 1; version <= current; version++) {
      assertThat(fixture.file(version))
          .as("a missing fixture is written by mvn test -pl tools/cli -am -Dfreeze")
          .isRegularFile();
      Path index = directory.resolve("restored" + version);
      Cli.run("restore", fixture.file(version), index).succeeds();
      assertThat(Cli.run("scan", index).succeeds().lines().toList()).isEqualTo(fixture.lines());
    }
  }

  @ParameterizedTest
  @EnumSource
  void theFormatPageIsEnoughToDecodeTheFixtureAndWhatIsWrittenToday(Fixture fixture)
      throws IOException {
    var frozen = new IndependentBackupReader(Files.readAllBytes(fixture.file(1)));
    var today = new IndependentBackupReader(fixture.write(directory.resolve("today")));

    assertThat(frozen.lines).isEqualTo(fixture.lines()).isEqualTo(today.lines);
    assertThat(frozen.features).containsAll(fixture.features.lines().toList());
  }

  @ParameterizedTest
  @CsvSource({"0, '3,US 5,DE 205,US'", "1, 'cat, cats,0709'"})
  void theExamplesOnTheFormatPageDecode(int example, String entries) throws IOException {
    String page = Files.readString(Path.of("..", "..", "docs", "backup-format.md"));
    String hex = page.split("```", -1)[2 * example + 1].replaceAll("  .*|\\s", "");

    assertThat(new IndependentBackupReader(HexFormat.of().parseHex(hex)).lines)
        .containsExactly(entries.split(" "));
  }

  @ParameterizedTest
  @CsvSource({"8, version 64", "12, flags 0x40"})
  void aNewerVersionOrAnUnknownFlagIsRefusedByName(int offset, String name) throws IOException {
    byte[] backup = Files.readAllBytes(Fixture.LONGS.file(1));
    backup[offset] = 64;
    CRC32C checksum = new CRC32C();
    checksum.update(backup, 0, CHECKSUM_OFFSET);
    fields(backup).putInt(CHECKSUM_OFFSET, (int) checksum.getValue());
    Path file = Files.write(directory.resolve("newer.backup"), backup);

    assertThat(Cli.run("restore", file, directory.resolve("index")).fails(2)).contains(name);
    assertThat(file).hasBinaryContent(backup);
    assertThat(directory.resolve("index")).doesNotExist();
  }

  private static ByteBuffer fields(byte[] backup) {
    return ByteBuffer.wrap(backup).order(ByteOrder.LITTLE_ENDIAN);
  }
}
