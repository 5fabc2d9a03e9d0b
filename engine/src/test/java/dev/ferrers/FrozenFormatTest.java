package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ferrers.format.Checksums;
import dev.ferrers.format.Preamble;
import dev.ferrers.format.Slice;
import dev.ferrers.format.Words;
import dev.ferrers.independent.IndependentReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files of every format version so far are read, and those of a later one are refused. */
class FrozenFormatTest {
  @TempDir Path directory;

  /** With -Dfreeze, stores the fixtures that the current version lacks. It replaces none. */
  @BeforeAll
  static void freezeIfAsked(@TempDir Path scratch) throws IOException {
    for (Fixture fixture : Fixture.values()) {
      Path target = fixture.directory(Preamble.VERSION);
      if (Boolean.getBoolean("freeze") && !Files.exists(target)) {
        Files.createDirectories(target);
        Files.write(
            fixture.listing(Preamble.VERSION),
            new FixtureWriter(fixture, scratch.resolve(fixture.name()), target).write());
      }
    }
  }

  static Stream<Arguments> everyFixture() {
    return IntStream.rangeClosed(1, Preamble.VERSION)
        .boxed()
        .flatMap(version -> Arrays.stream(Fixture.values()).map(f -> Arguments.of(f, version)));
  }

  @ParameterizedTest(name = "{0} of format {1}")
  @MethodSource("everyFixture")
  void everyEntryIsReadBeforeRecoveryAfterItAndAfterAChange(Fixture fixture, int version)
      throws IOException {
    Path frozen = fixture.directory(version);
    assertThat(frozen.resolve("manifest"))
        .as("a missing fixture is written by mvn test -pl engine -am -Dfreeze")
        .isRegularFile();
    List<String> expected = fixture.lines(version);
    Indexes.copy(frozen, directory);

    Indexes.assertVerifies(directory);
    try (Index<Object, Object> index = fixture.openReadOnly(directory)) {
      assertEntries(index, expected);
    }
    assertSameFiles(directory, frozen);
    try (Index<Object, Object> index = fixture.open(directory, Indexes.IN_PLACE)) {
      assertEntries(index, expected);
      index.asMap().pollFirstEntry();
    }
    Indexes.assertVerifies(directory);
    try (Index<Object, Object> index = fixture.openReadOnly(directory)) {
      assertEntries(index, expected.stream().skip(1).toList());
    }
  }

  @Test
  void openingReportsWhatTheCrashesLeft() {
    try (LongIndex index = LongIndex.open(copy(Fixture.UNREPLAYED_LOG, "log"))) {
      assertThat(index.recovery().commitsReplayed()).isEqualTo(21);
      assertThat(index.recovery().tornBytes()).isPositive();
    }
    try (LongIndex index = LongIndex.open(copy(Fixture.HALF_APPLIED, "redo"))) {
      assertThat(index.recovery()).isEqualTo(new RecoveryReport(0, 0, true));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theFormatPageIsEnoughToDecodeAFixture(Fixture fixture) throws IOException {
    IndependentReader reader = new IndependentReader(fixture.directory(Preamble.VERSION));

    assertThat(reader.lines()).isEqualTo(fixture.lines(Preamble.VERSION));
    assertThat(reader.features()).containsAll(fixture.features);
  }

  @ParameterizedTest
  @EnumSource
  void whatIsWrittenTodayStillFollowsTheFormatPage(Fixture fixture) throws IOException {
    Path target = directory.resolve("index");
    List<String> written = new FixtureWriter(fixture, directory.resolve("scratch"), target).write();
    IndependentReader reader = new IndependentReader(target);

    assertThat(reader.lines()).isEqualTo(written);
    assertThat(reader.features()).containsAll(fixture.features);
  }

  @Test
  void aLargeDeltaFollowsTheFormatPageToo() throws IOException {
    try (LongIndex index = LongIndex.open(directory, Indexes.ASYNC.withQuickBytes(0))) {
      Indexes.loadTens(index, 80_000);
      for (long key = 0; key < 5000; key++) {
        index.put(key, key);
      }
    }
    IndependentReader reader = new IndependentReader(directory);

    assertThat(reader.lines()).hasSize(84_500);
    assertThat(reader.features()).contains("filter of several pages");
  }

  @Test
  void theExampleOfRecordsIsWhatIsWritten() throws IOException {
    try (Index<String, String> index = Index.open(directory, Codecs.text(), Codecs.text())) {
      index.batch().put("apple", "red").put("apply", "").commit();
    }
    byte[] file = Files.readAllBytes(Indexes.files(directory, ".lattice").get(0));
    HexFormat hex = HexFormat.ofDelimiter(" ").withUpperCase();
    int block = 4096 + 1024;

    assertThat(Path.of("../docs/file-format-lattice.md"))
        .content(StandardCharsets.UTF_8)
        .contains(
            "4096    " + hex.formatHex(file, 4096, 4106),
            "4106    " + hex.formatHex(file, 4106, 4110),
            hex.toHexDigits(Words.get(file, block + 4 * Long.BYTES)),
            hex.toHexDigits(Words.get(file, block + 7 * Long.BYTES)),
            hex.toHexDigits(new Slice().wrap(file, 4097, 5).hash(0)));
  }

  @ParameterizedTest(name = "{1} of {0}, byte {2}")
  @CsvSource({
    "SORTED, manifest, 100",
    "SORTED, .lattice, 5000",
    "TEXT, .lattice, 5000",
    "DELTAS, .delta, 8000",
    "UNREPLAYED_LOG, .log, 95",
    "HALF_APPLIED, .redo, 200"
  })
  void theIndependentReaderNoticesAChangedByte(Fixture fixture, String suffix, int offset)
      throws IOException {
    Path file = Indexes.files(copy(fixture, "index"), suffix).get(0);
    byte[] bytes = Files.readAllBytes(file);
    bytes[offset] ^= 1;
    Files.write(file, bytes);

    assertThatIllegalArgumentException().isThrownBy(() -> new IndependentReader(file.getParent()));
  }

  @ParameterizedTest(name = "{1} of {0}")
  @CsvSource({
    "SORTED, manifest, 572",
    "SORTED, .lattice, 512",
    "DELTAS, .delta, 512",
    "UNREPLAYED_LOG, .log, 64",
    "HALF_APPLIED, .redo, 64"
  })
  void aNewerVersionOrAnUnknownFlagIsRefusedByNameAndLeftUntouched(
      Fixture fixture, String suffix, int headerBytes) throws IOException {
    Map<Integer, String> namesByOffset =
        Map.of(Preamble.VERSION_OFFSET, "format version 64", Preamble.FLAGS_OFFSET, "flags 0x40");
    for (Map.Entry<Integer, String> field : namesByOffset.entrySet()) {
      Path index = copy(fixture, "index" + field.getKey());
      Path file = Indexes.files(index, suffix).get(0);
      byte[] bytes = Files.readAllBytes(file);
      bytes[field.getKey()] = 64;
      byte[] header = Checksums.seal(Arrays.copyOf(bytes, headerBytes));
      System.arraycopy(header, 0, bytes, 0, headerBytes);
      Files.write(file, bytes);
      Path before = Indexes.copy(index, directory.resolve("before" + field.getKey()));

      for (Runnable open :
          List.<Runnable>of(() -> LongIndex.open(index), () -> LongIndex.openReadOnly(index))) {
        assertThatThrownBy(open::run)
            .isInstanceOf(IncompatibleIndexException.class)
            .hasMessageContainingAll(file.toString(), field.getValue());
      }
      assertSameFiles(index, before);
    }
  }

  private Path copy(Fixture fixture, String name) {
    return Indexes.copy(fixture.directory(1), directory.resolve(name));
  }

  private static void assertEntries(Index<Object, Object> index, List<String> expected) {
    List<Map.Entry<Object, Object>> entries = index.stream(KeyRange.all()).toList();
    assertThat(entries.stream().map(Fixture::line).toList()).isEqualTo(expected);
    assertThat(index.size()).isEqualTo(expected.size());
    for (int rank = 0; rank < entries.size(); rank++) {
      Object key = entries.get(rank).getKey();
      assertThat(index.get(key)).isEqualTo(entries.get(rank).getValue());
      assertThat(index.rank(key)).isEqualTo(rank);
    }
  }

  private static void assertSameFiles(Path actual, Path expected) throws IOException {
    assertThat(Indexes.lengths(actual)).isEqualTo(Indexes.lengths(expected));
    for (Path file : Indexes.files(expected, "")) {
      assertThat(actual.resolve(file.getFileName())).hasSameBinaryContentAs(file);
    }
  }
}
