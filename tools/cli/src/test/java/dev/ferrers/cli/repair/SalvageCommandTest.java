package dev.ferrers.cli.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.LongIndex;
import dev.ferrers.cli.Cli;
import dev.ferrers.format.Geometry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SalvageCommandTest {
  private static final Pattern RANGE =
      Pattern.compile(
          "(?m)^May be lost: ([\\d,]+) entr\\w+ with (?:any key|keys )"
              + "(?:above (\\d+))?(?: and )?(?:below (\\d+))?$");

  @TempDir Path home;
  private Path index;
  private Path saved;

  @BeforeEach
  void name() {
    index = home.resolve("index");
    saved = home.resolve("saved");
  }

  @Test
  void keepsOver97PercentAfter512BytesAreOverwritten() throws IOException {
    Indexes.sorted(index, 200_000);
    NavigableMap<Long, Long> original = Indexes.entries(index);
    Path lattice = Indexes.file(index, ".lattice");
    Indexes.overwrite(lattice, Files.size(lattice) / 2, 512);
    String summary = salvage();
    assertThat(Indexes.entries(saved).size()).isBetween(194_001, 199_999);
    assertLossIsNamed(original, summary);
    // In a sorted lattice the range is exact.
    Matcher range = RANGE.matcher(summary);
    assertThat(range.find()).isTrue();
    assertThat(Indexes.entries(saved).higherKey(Long.valueOf(range.group(2))))
        .isEqualTo(Long.valueOf(range.group(3)));
  }

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void inAnUnsortedLatticeEveryLostKeyIsInANamedRange(long seed) throws IOException {
    Random random = new Random(seed);
    Indexes.unsorted(index, 12_000, 1 << random.nextInt(11));
    NavigableMap<Long, Long> original = Indexes.entries(index);
    for (int i = 0; i < 4; i++) {
      int block = i == 0 && seed % 2 == 0 ? 0 : random.nextInt(49);
      Indexes.overwrite(Indexes.file(index, ".lattice"), 4096L * (1 + block) + i, 1);
    }
    assertLossIsNamed(original, salvage());
  }

  @ParameterizedTest
  @CsvSource({
    "manifest, 0, 8",
    "manifest, 0, 588",
    ".lattice, 0, 4096",
    ".lattice, 90112, 252",
    ".lattice, 90290, 20",
    ".log, 0, 64"
  })
  void losesNoEntryWithAHeaderOrTheBlockTable(String file, long offset, int length)
      throws IOException {
    Indexes.withLog(index, 5000, 9);
    NavigableMap<Long, Long> original = Indexes.entries(index);
    Indexes.overwrite(Indexes.file(index, file), offset, length);
    assertThat(salvage()).contains("Damage: ", "Kept 5,000 of", "applied 10 commits");
    assertThat(Indexes.entries(saved)).isEqualTo(original);
  }

  @Test
  void aCutInTheTableLosesNothingButOneInTheCellsProvesNothing() throws IOException {
    Indexes.sorted(index, 5000);
    NavigableMap<Long, Long> original = Indexes.entries(index);
    Indexes.truncate(Indexes.file(index, ".lattice"), 90112);
    assertThat(salvage()).contains("Nothing was lost");
    assertThat(Indexes.entries(saved)).isEqualTo(original);

    Indexes.truncate(Indexes.file(index, ".lattice"), 50_000);
    assertThat(Cli.run("salvage", index, home.resolve("none")).fails(3)).contains("no entry of");
    assertThat(home.toFile().list()).containsExactlyInAnyOrder("index", "saved");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 300})
  void onRequestSavesALatticeThatLostItsLast8KibAndSaysWhichEntries(int inserts)
      throws IOException {
    Indexes.unsorted(index, 5000, inserts);
    NavigableMap<Long, Long> original = Indexes.entries(index);
    Path lattice = Indexes.file(index, ".lattice");
    Indexes.truncate(lattice, Files.size(lattice) - 8192);
    assertThat(Cli.run("salvage", index, saved).fails(3)).contains("--unproven");

    String summary = salvage("--unproven");
    NavigableMap<Long, Long> kept = Indexes.entries(saved);
    assertThat(kept).hasSizeGreaterThan(original.size() - 512);
    assertThat(summary)
        .contains(
            String.format(
                Locale.ROOT,
                "Unproven: %,d entries with keys from %d to %d",
                kept.size(),
                kept.firstKey(),
                kept.lastKey()))
        .doesNotContain("Nothing was lost");
    assertLossIsNamed(original, summary);
  }

  @Test
  void onRequestSavesABlockThatFailsItsChecksumUnlessItLooksDamaged() throws IOException {
    Indexes.sorted(index, 5000);
    Path lattice = Indexes.file(index, ".lattice");
    Indexes.overwrite(lattice, 4096 + 16 * Geometry.cellOfOrdinal(9) + 8, 1);
    Indexes.overwrite(lattice, 4096 * 9, 512);
    String summary = salvage("--unproven");
    assertThat(summary)
        .containsOnlyOnce("Unproven: ")
        .containsOnlyOnce("May be lost: ")
        .contains("Unproven: 212 entries with keys from 10 to 2120");
    NavigableMap<Long, Long> kept = Indexes.entries(saved);
    assertThat(kept.remove(100L)).isNotNull().isNotEqualTo(10L);
    assertThat(kept)
        .hasSizeBetween(4740, 4760)
        .allSatisfy((k, v) -> assertThat(k).isEqualTo(10 * v));
  }

  @Test
  void appliesTheCommitsOnBothSidesOfADamagedOne() throws IOException {
    Indexes.withLog(index, 100, 9);
    NavigableMap<Long, Long> expected = Indexes.entries(index);
    expected.remove(31L);
    Indexes.overwrite(Indexes.file(index, ".log"), Indexes.commitOffset(index, 3) + 8, 4);
    assertThat(salvage()).contains("applied 9 commits", "Commits may be lost");
    assertThat(Indexes.entries(saved)).isEqualTo(expected);
  }

  @Test
  void savesTheLogOfAMissingLatticeAndTheLatticeOfAMissingLog() throws IOException {
    Indexes.withLog(index, 100, 9);
    Path lattice = Indexes.file(index, ".lattice");
    Path aside = Files.move(lattice, home.resolve("aside"));
    assertThat(salvage()).contains("Salvaged 9 entries", "100 entries with any key");

    Files.move(aside, lattice);
    Files.delete(Indexes.file(index, ".log"));
    saved = home.resolve("again");
    assertThat(salvage()).contains("Salvaged 100 entries", "Commits may be lost");
  }

  @Test
  void readsAnOlderCopyOfTheLatticeByItsOwnShape() throws IOException {
    Indexes.sorted(index, 5000);
    NavigableMap<Long, Long> older = Indexes.entries(index);
    Path lattice = Indexes.file(index, ".lattice");
    Path copy = Files.copy(lattice, home.resolve("copy"));
    try (LongIndex opened = LongIndex.open(index, Indexes.IN_PLACE)) {
      opened.put(15, 1);
    }
    Files.copy(copy, lattice, StandardCopyOption.REPLACE_EXISTING);
    assertThat(salvage()).contains("Commits may be lost");
    assertThat(Indexes.entries(saved)).isEqualTo(older);
  }

  @Test
  void takesNothingFromTheLatticeOfAnotherIndex() throws IOException {
    Indexes.sorted(index, 100);
    Indexes.sorted(home.resolve("other"), 99);
    Files.copy(
        Indexes.file(home.resolve("other"), ".lattice"),
        Indexes.file(index, ".lattice"),
        StandardCopyOption.REPLACE_EXISTING);
    Cli.run("salvage", index, saved).fails(3);
    Cli.run("salvage", index, saved, "--unproven").fails(3);
    assertThat(saved).doesNotExist();
  }

  @Test
  void keepsWideTypes() {
    String rows = "a b,00ff01\nzebra,010203\n";
    Cli.pipe(rows, Cli.with("- --key-type text:20 --value-type hex:3", "load", index)).succeeds();
    assertThat(Cli.run("salvage", index, saved).succeeds()).contains("Nothing was lost");
    assertThat(Cli.run("scan", saved).succeeds()).isEqualTo(rows);
  }

  @Test
  void writesNeitherOverAnIndexNorIntoTheSource() {
    Indexes.sorted(index, 10);
    assertThat(Cli.run("salvage", index, index).fails(2)).contains("already exists");
    assertThat(Cli.run("salvage", index, index.resolve("new")).fails(2)).contains("inside");
  }

  private String salvage() throws IOException {
    return salvage("");
  }

  private String salvage(String options) throws IOException {
    Map<String, String> before = Cli.contents(index);
    String summary = Cli.run(Cli.with(options, "salvage", index, saved)).succeeds();
    assertThat(Cli.contents(index).equals(before)).as("the source is unchanged").isTrue();
    Cli.run("verify", saved).succeeds();
    return summary;
  }

  /** Nothing is invented, and each range holds as many of the lost keys as it says. */
  private void assertLossIsNamed(NavigableMap<Long, Long> original, String summary) {
    NavigableMap<Long, Long> lost = new TreeMap<>(original);
    Indexes.entries(saved).forEach((key, value) -> assertThat(lost.remove(key)).isEqualTo(value));
    assertThat(lost).isNotEmpty();
    for (Matcher range = RANGE.matcher(summary); range.find(); ) {
      long low = range.group(2) == null ? Long.MIN_VALUE : Long.parseLong(range.group(2));
      long high = range.group(3) == null ? Long.MAX_VALUE : Long.parseLong(range.group(3));
      Map<Long, Long> named = lost.subMap(low, false, high, false);
      assertThat(named).hasSize(Integer.parseInt(range.group(1).replace(",", "")));
      named.clear();
    }
    assertThat(lost).as(summary).isEmpty();
  }
}
