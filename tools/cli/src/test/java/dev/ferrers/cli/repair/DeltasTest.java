package dev.ferrers.cli.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.Codecs;
import dev.ferrers.cli.Cli;
import dev.ferrers.format.Manifest;
import dev.ferrers.io.RealDisk;
import dev.ferrers.verify.ExaminedIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every command that examines an index, on the deltas of {@link Indexes#withDeltas}. */
class DeltasTest {
  @TempDir static Path originals;
  @TempDir Path home;
  private Path index;
  private Path saved;
  private Path puts;
  private Path removes;
  private List<String> original;

  @BeforeAll
  static void make() throws IOException {
    // Keys of one length, so that both types order and print alike.
    Indexes.withDeltas(originals.resolve("long"), Codecs.longs(), number -> 1_000_000 + number);
    Indexes.withDeltas(originals.resolve("text"), Codecs.text(), n -> Long.toString(1_000_000 + n));
  }

  static List<String> types() {
    return List.of("long", "text");
  }

  @ParameterizedTest
  @MethodSource("types")
  void inspectShowsThemAndAdvisesCompacting(String type) throws IOException {
    copy(type);
    assertThat(inspect("").succeeds())
        .containsSubsequence(
            "Entries: 70,001",
            puts.getFileName() + " holds 1,000 changes in ",
            "and adds 500 entries",
            removes.getFileName() + " holds 500 changes in ",
            "and removes 500 entries",
            "would help, as reads must also look at 1,500 changes in 2 deltas");
    assertThat(inspect("--json").succeeds())
        .containsSubsequence(
            "\"compactionHelps\":true", "\"changes\":1000,\"growth\":500", ":-500");
    assertThat(inspect("--explain 1000015").succeeds())
        .contains("Lattice: absent", "Delta:   put 1000015=999999 in " + puts.getFileName());
    assertThat(inspect("--explain 1000040 --json").succeeds())
        .contains("\"deltaChange\":\"remove 1000040 in " + removes.getFileName());
    assertThat(inspect("--explain 1010010").succeeds()).doesNotContain("Delta:");
    assertThat(inspect("--diagonals").err()).contains("--delta");
    assertThat(inspect("--diagonals --delta 2").out()).startsWith("1000020\n1000040 1000060\n");
    assertThat(inspect("--hex --delta 2").succeeds())
        .contains("FERRDELT", "entries that it adds: -500")
        .doesNotContain("not zero");
    assertThat(Cli.run("inspect", "--hex", index, "--delta", 2).succeeds()).contains("FERRDELT");
    assertThat(inspect("--hex manifest").succeeds())
        .containsSubsequence("adds: 500", "adds: -500", "checksum of the manifest")
        .doesNotContain("past the end", "not zero");
    assertThat(inspect("--hex block:0 --delta 1").succeeds())
        .containsPattern("put 1000015=999999.*; growth so far 2");
    assertThat(inspect("--hex block:0 --delta 2").succeeds()).contains(": remove 1000020;");
    assertThat(inspect("--html -").succeeds()).contains("<th>filter</th>", "holds 500 changes");
    assertThat(inspect("--hex --delta 3").fails(2)).contains("the index has 2");
    assertThat(inspect("--delta 1").fails(2)).contains("only with");

    assertThat(Cli.run("compact", index).exit()).isZero();
    assertThat(inspect("--json").succeeds()).contains("\"deltas\":[]", "\"compactionHelps\":false");
  }

  @ParameterizedTest
  @MethodSource("types")
  void verifyBackupAndSalvageTakeThemIn(String type) throws IOException {
    copy(type);
    assertThat(Cli.run("verify", index).succeeds())
        .contains("1,500 changes in 2 deltas, and 1 commit");
    Path restored = home.resolve("restored");
    Cli.pipe(Cli.run("backup", index, "-").outBytes(), "restore", "-", restored).succeeds();
    assertThat(scan(restored).equals(original)).isTrue();
    assertThat(salvage("")).contains("Applied 500 of the 500 changes in", "Nothing was lost");
    assertThat(differing()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("types")
  void onlyKeysInTheNamedRangeComeBackFromBeneathADamagedPage(String type) throws IOException {
    copy(type);
    Indexes.overwrite(removes, 2 * 4096 + 100, 1);
    Cli verify = Cli.run("verify", index);
    verify.fails(3);
    // A block of 128 cells, with two words and a state in each, takes 3 KiB.
    int page = type.equals("long") ? 4096 + 3072 : 2 * 4096;
    assertThat(verify.out()).hasLineCount(1).contains(removes.getFileName() + " at offset " + page);
    assertThat(inspect("").fails(3)).contains(removes.getFileName().toString());

    Matcher range =
        Pattern.compile(
                "May be lost: (\\d+) changes of \\S+ with keys (?:above (\\d+) and )?below (\\d+); ")
            .matcher(salvage(""));
    assertThat(range.find()).isTrue();
    String low = Objects.requireNonNullElse(range.group(2), "1000020");
    assertThat(differing())
        .isNotEmpty()
        .allSatisfy(key -> assertThat(key).isStrictlyBetween(low, range.group(3)));
  }

  @ParameterizedTest
  @MethodSource("types")
  void theyAreFoundWithoutTheManifest(String type) throws IOException {
    copy(type);
    Files.delete(index.resolve("manifest"));
    assertThat(Cli.run("verify", index).out()).hasLineCount(1);
    assertThat(salvage("")).contains("Applied 1,000 of", "Applied 500 of", "Without the manifest");
    assertThat(differing()).isEmpty();
  }

  @Test
  void aDamagedManifestStillNamesAMissingOne() throws IOException {
    copy("long");
    Indexes.overwrite(index.resolve("manifest"), Manifest.LOG_COUNT_OFFSET, 1);
    Files.delete(puts);
    assertThat(salvage("--unproven"))
        .contains("May be lost: 1,000 changes of " + puts.getFileName() + " with any key");
    assertThat(differing()).hasSize(750);
    assertThat(inspect("--explain 1000015").out()).contains("a change that damage may hide");
  }

  @ParameterizedTest
  @MethodSource("types")
  void onRequestOneThatLostItsFilterAndTableIsApplied(String type) throws IOException {
    copy(type);
    Indexes.truncate(removes, Files.size(removes) - 2048);
    assertThat(salvage("--unproven"))
        .contains(
            "Unproven: 500 changes of "
                + removes.getFileName()
                + " with keys from 1000020 to 1010000");
    assertThat(differing()).isEmpty();
  }

  private void copy(String type) throws IOException {
    index = home.resolve("index");
    saved = home.resolve("saved");
    Indexes.copy(originals.resolve(type), index);
    try (ExaminedIndex examined = ExaminedIndex.open(RealDisk.INSTANCE, index)) {
      puts = examined.deltas().get(0).header().fileName().in(index);
      removes = examined.deltas().get(1).header().fileName().in(index);
    }
    original = scan(index);
  }

  /** Returns the keys whose entries the salvage added, dropped or changed. */
  private Set<String> differing() {
    Set<String> lines = new HashSet<>(original);
    for (String line : scan(saved)) {
      if (!lines.remove(line)) {
        lines.add(line);
      }
    }
    return lines.stream().map(line -> line.split(",", 2)[0]).collect(Collectors.toSet());
  }

  private static List<String> scan(Path path) {
    return Cli.run("scan", path).succeeds().lines().toList();
  }

  private String salvage(String options) {
    return Cli.run(Cli.with(options, "salvage", index, saved)).succeeds();
  }

  private Cli inspect(String options) {
    return Cli.run(Cli.with(options, "inspect", index));
  }
}
