package dev.ferrers.cli.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.Codecs;
import dev.ferrers.Index;
import dev.ferrers.cli.Cli;
import dev.ferrers.format.LatticeLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Verifying and salvaging entries of any length. */
class RecordSalvageTest {
  private static final Pattern LOST =
      Pattern.compile(
          "(?m)^May be lost: ([\\d,]+) entr\\w+ with (?:any key|keys )"
              + "(?:above (\\S+))?(?: and )?(?:below (\\S+))?$");

  @TempDir Path home;
  private Path index;
  private Path saved;
  private Path lattice;
  private LatticeLayout layout;
  private NavigableMap<String, String> original;

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void eachDamagedPageIsOneFindingAndEachLostKeyIsInANamedRange(long seed) throws IOException {
    create(6000, seed % 2 == 0 ? 0 : 200);
    Random random = new Random(seed);
    Set<Long> pages =
        new TreeSet<>(List.of(Indexes.blockPosition(index, random.nextInt(40)) / 4096));
    random.longs(3, 1, layout.pages() + 1).forEach(pages::add);
    for (long page : pages) {
      Indexes.overwrite(lattice, 4096 * page + random.nextInt(4096), 1);
    }
    Cli verify = Cli.run("verify", index);
    verify.fails(3);
    assertThat(verify.out())
        .hasLineCount(pages.size())
        .containsSubsequence(pages.stream().map(page -> ": page " + (page - 1) + " ").toList());
    assertThat(lostAfter("")).isBetween(1, 2500);
  }

  @Test
  void aDamagedValueCostsOnlyItsEntry() throws IOException {
    create(100, 0);
    Indexes.overwrite(lattice, 2 * 4096, 4096);
    assertThat(lostAfter("")).isOne();
    assertThat(Indexes.texts(saved)).doesNotContainKey(Indexes.url(70));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 200})
  void blocksAreFoundAgainWithoutTheirPositions(int changes) throws IOException {
    create(12_000, changes);
    Indexes.overwrite(lattice, layout.tableOffset(), layout.checksumInTable(0));
    Cli.run("verify", index).fails(3);
    assertThat(lostAfter("")).isZero();
  }

  @Test
  void aLostBlockAmongThoseThatAreSearchedForIsBoundedByNoKey() throws IOException {
    create(12_000, 0);
    Indexes.overwrite(lattice, Indexes.blockPosition(index, 70), 1024);
    Indexes.overwrite(lattice, layout.tableOffset(), 8);
    assertThat(lostAfter("")).isBetween(100, 700);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 200})
  void onRequestALatticeThatLostItsLast8KibIsSaved(int changes) throws IOException {
    create(6000, changes);
    Indexes.truncate(lattice, layout.fileBytes() - 8192);
    assertThat(Cli.run("salvage", index, saved).fails(3)).contains("--unproven");
    assertThat(lostAfter("--unproven")).isBetween(1, 512);
  }

  @Test
  void aLogOfLargeValuesIsApplied() throws IOException {
    create(10, 0);
    Path copy = home.resolve("copy");
    try (Index<String, String> live = Index.open(index, Codecs.text(), Codecs.text())) {
      for (String key : List.of("", "a", "k".repeat(16 << 10))) {
        live.put(key, "x".repeat(300_000));
        original.put(key, "x".repeat(300_000));
      }
      live.remove(original.ceilingKey("s"));
      original.remove(original.ceilingKey("s"));
      Indexes.copy(index, copy);
    }
    index = copy;
    assertThat(Cli.run("verify", index).succeeds()).contains(" pages, and 4 commits");
    assertThat(lostAfter("")).isZero();
  }

  private void create(int entries, int changes) throws IOException {
    index = home.resolve("index");
    saved = home.resolve("saved");
    original = Indexes.ofUrls(index, entries, changes);
    lattice = Indexes.file(index, ".lattice");
    layout = Indexes.layout(index);
    Cli.run("verify", index).succeeds();
  }

  /** Nothing is invented, and each range holds as many of the lost keys as it says. */
  private int lostAfter(String options) {
    String summary = Cli.run(Cli.with(options, "salvage", index, saved)).succeeds();
    Cli.run("verify", saved).succeeds();
    NavigableMap<String, String> lost = new TreeMap<>(original);
    Indexes.texts(saved).forEach((key, value) -> assertThat(lost.remove(key)).isEqualTo(value));
    int count = lost.size();
    assertThat(summary.contains("Nothing was lost")).as(summary).isEqualTo(count == 0);
    assertThat(summary.contains("Unproven: ")).as(summary).isEqualTo(!options.isEmpty());
    for (Matcher range = LOST.matcher(summary); range.find(); ) {
      String low = Objects.requireNonNullElse(range.group(2), "");
      String high = Objects.requireNonNullElse(range.group(3), "~");
      Map<String, String> named = lost.subMap(low, false, high, false);
      assertThat(named.size())
          .as(summary)
          .isEqualTo(Integer.parseInt(range.group(1).replace(",", "")));
      named.clear();
    }
    assertThat(lost.keySet()).as(summary).isEmpty();
    return count;
  }
}
