package dev.ferrers.cli.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.LongIndex;
import dev.ferrers.LongLoader;
import dev.ferrers.cli.Cli;
import dev.ferrers.cli.repair.Indexes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A write to a large index takes no heap for the file's size, and reads only what it touches. */
class LargeIndexTest {
  private static final long ENTRIES = 1_500_000;
  private static final long DAMAGED_KEY = 2 * 700_000;

  @TempDir Path directory;
  private Path index;

  /** The keys are the even numbers. */
  @BeforeEach
  void create() {
    index = directory.resolve("index");
    try (LongIndex created = LongIndex.open(index);
        LongLoader loader = created.loader()) {
      LongStream.range(0, ENTRIES).forEach(i -> loader.add(2 * i, i));
      loader.commit();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "delete --file, 'Deleted 750,000 entries; 750,000 left'",
    "load --strategy in-place, '750,000 new, 750,000 replaced; 1 duplicate key'"
  })
  void aLongFileNeedsLittleHeap(String command, String summary) throws Exception {
    List<String> rows = LongStream.range(-1, ENTRIES).mapToObj(i -> Math.max(0, i) + ",7").toList();
    Path file = Files.write(directory.resolve("rows.csv"), rows);
    ProcessBuilder small = Cli.process(words(command + " " + file.getFileName()));
    small.command().add(1, "-Xmx24m");
    Process run = small.directory(directory.toFile()).redirectErrorStream(true).start();
    assertThat(new String(run.getInputStream().readAllBytes(), UTF_8)).contains(summary);
    assertThat(run.waitFor()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"put 0 9", "load -"})
  void damageThatAChangeDoesNotTouchStaysAsItIs(String command) throws IOException {
    damage();
    List<String> findings = findings();
    Cli.pipe("0,9\n", words(command)).succeeds();
    assertThat(Cli.run("get", index, 0).succeeds()).isEqualTo("9\n");
    Cli.run("get", index, DAMAGED_KEY).fails(3);
    assertThat(findings()).isEqualTo(findings);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "put 1400000 1",
        "delete 1400000",
        "delete --from 1399990 --to 1400010",
        "delete --file -",
        "load -",
        "load - --strategy in-place",
        "put 0 1 --strategy rewrite",
        "compact"
      })
  void damageThatAChangeTouchesRefusesIt(String command) throws IOException {
    damage();
    List<String> findings = findings();
    assertThat(Cli.pipe("0,1\n1400000,1\n", words(command)).fails(3)).doesNotContain("committed");
    assertThat(Cli.run("get", index, 0).succeeds()).isEqualTo("0\n");
    assertThat(Cli.run("count", index).succeeds()).isEqualTo(ENTRIES + "\n");
    assertThat(findings()).isEqualTo(findings);
  }

  @Test
  void aChangeWhoseCheckpointMeetsDamageIsKeptAndSaysSo() throws IOException {
    damage();
    List<String> findings = findings();
    String odd =
        String.join("", LongStream.range(0, 500).mapToObj(i -> 2 * i + 1 + ",9\n").toList());
    assertThat(Cli.pipe(odd, "load", index, "-").fails(3)).contains("committed all the same");
    assertThat(Cli.run("get", index, 1).succeeds()).isEqualTo("9\n");
    assertThat(findings()).isEqualTo(findings);
  }

  @Test
  void compactMergesDeltas() throws IOException {
    Path copy = directory.resolve("copy");
    try (LongIndex open = LongIndex.open(index);
        LongLoader loader = open.loader()) {
      LongStream.range(0, 20_000).forEach(i -> loader.add(2 * i + 1, i));
      loader.commit();
      Indexes.copy(index, copy);
    }
    assertThat(Cli.run("compact", copy, "--steps", 5).succeeds())
        .containsPattern("Before:.*1 delta")
        .doesNotContainPattern("After:.*delta");
    assertThat(Cli.run("count", copy).succeeds()).isEqualTo(ENTRIES + 20_000 + "\n");
  }

  private Object[] words(String command) {
    String[] words = command.split(" ", 2);
    return Cli.with(words.length > 1 ? words[1] : "", words[0], index);
  }

  private List<String> findings() {
    Cli verify = Cli.run("verify", index);
    assertThat(verify.exit()).isEqualTo(3);
    List<String> lines = verify.out().lines().filter(line -> line.contains("checksum")).toList();
    assertThat(lines).isNotEmpty();
    return lines;
  }

  /** Damages the cell of {@link #DAMAGED_KEY}: each diagonal before it adds two walls. */
  private void damage() throws IOException {
    long rank = DAMAGED_KEY / 2;
    long cell = rank + 2 * (long) Math.sqrt(2.0 * (double) rank);
    Indexes.overwrite(Indexes.file(index, ".lattice"), 4096 + 16 * cell, 1);
  }
}
