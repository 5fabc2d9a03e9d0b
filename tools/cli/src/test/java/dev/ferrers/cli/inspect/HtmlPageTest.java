package dev.ferrers.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.cells.StoredLattice;
import dev.ferrers.cli.Cli;
import dev.ferrers.cli.repair.Indexes;
import dev.ferrers.format.Geometry;
import dev.ferrers.io.RealDisk;
import dev.ferrers.verify.ExaminedIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HtmlPageTest {
  @TempDir Path home;

  @Test
  void aSmallLatticeShowsItsKeysAndHowFarEachIsFromItsPlace() throws IOException {
    Path index = home.resolve("index");
    Indexes.ofThePaper(index);
    Path file = home.resolve("page.html");
    assertThat(Cli.run("inspect", index, "--html", file, "--explain", 31).succeeds())
        .startsWith("Wrote ");
    assertThat(Files.readString(file))
        .contains("9: in its sorted place", "31: 2 places away", "20: 1 place away", ">12</text>")
        .contains("α = 3", "<polyline class='path'", "ddD; 2 jumps", "Jump factors", "fences")
        .doesNotContain("<script", "http:", "https:", "src=", "href=", "url(", "NaN");
  }

  @Test
  void keysAndNamesStayText() {
    Path index = home.resolve("a&b'{}");
    String key = "</title><img/src=x>{}";
    Cli.run("put", index, key, "</pre><b>", "--key-type", "text:30", "--value-type", "text:9")
        .succeeds();
    assertThat(Cli.run("inspect", index, "--html", "-").succeeds())
        .contains("&lt;/title&gt;&lt;img/src=x&gt;{}", "&lt;/pre&gt;&lt;b&gt;", "a&amp;b&#39;{}")
        .doesNotContain("<img", "</pre><b>", "a&b");
  }

  @Test
  void aLargeLatticeIsSampledAndDamageIsMarked() throws IOException {
    Path index = home.resolve("index");
    Indexes.unsorted(index, 100_000, 50);
    Indexes.overwrite(Indexes.file(index, ".lattice"), 1_000_000, 1);
    Cli run = Cli.run("inspect", index, "--html", "-");
    run.fails(3);
    assertThat(run.out())
        .contains(
            "one sampled key of about",
            "<rect class='damage'",
            "class='s0 tile'",
            "class='s3 tile'")
        .hasSizeLessThan(1 << 20);
  }

  @Test
  void replacesOnlyAnEarlierPageUnlessForced() throws IOException {
    Path index = home.resolve("index");
    Indexes.sorted(index, 3);
    Path file = Files.createFile(home.resolve("page.html"));
    Cli.run("inspect", index, "--html", file).succeeds();
    Cli.run("inspect", index, "--html", file, "--explain", 12345).succeeds();
    assertThat(file).content(UTF_8).contains("12345");

    Path link = Files.createSymbolicLink(home.resolve("link"), file);
    for (String precious : List.of("1,2", "<!DOCTYPE html>", "<!DOCTYPE html>\n<p>Mine</p>")) {
      Files.writeString(file, precious);
      assertThat(Cli.run("inspect", index, "--html", file).fails(2)).contains("--force");
      assertThat(Cli.run("inspect", index, "--html", link).fails(2)).contains("--force");
      assertThat(file).hasContent(precious);
    }
    Cli.run("inspect", index, "--html", file, "--force").succeeds();
    assertThat(file).content(UTF_8).contains("<h1>Ferrers index");
    assertThat(Cli.run("inspect", index, "--force").fails(2)).contains("only with --html");
  }

  @Test
  void isNeverWrittenIntoTheIndex() {
    Path index = home.resolve("index");
    Indexes.sorted(index, 3);
    assertThat(Cli.run("inspect", index, "--html", index.resolve("manifest"), "--force").fails(2))
        .contains("inside the index");
    Cli.run("verify", index).succeeds();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 30, 2000})
  void displacementLeadsEveryKeyToItsRank(int inserts) throws IOException {
    Indexes.unsorted(home, 2000, inserts);
    List<Long> sorted = List.copyOf(Indexes.entries(home).keySet());
    try (ExaminedIndex examined = ExaminedIndex.open(RealDisk.INSTANCE, home)) {
      StoredLattice lattice = examined.lattice();
      for (int ordinal = 0; ordinal < sorted.size(); ordinal++) {
        long cell = Geometry.cellOfOrdinal(ordinal);
        assertThat(sorted.get(ordinal + (int) Displacement.of(lattice, cell)))
            .isEqualTo(lattice.word(cell, 0));
      }
    }
  }
}
