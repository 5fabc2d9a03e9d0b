package dev.ferrers.cli.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.Batch;
import dev.ferrers.Codecs;
import dev.ferrers.Index;
import dev.ferrers.IndexOptions;
import dev.ferrers.cli.Cli;
import dev.ferrers.cli.repair.Indexes;
import dev.ferrers.format.LatticeLayout;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The views of an index whose entries have any length. */
class InspectRecordsTest {
  @TempDir Path home;

  @Test
  void showsKeysAndRecordsButOnlyTheLengthOfALongValue() {
    try (Index<String, String> index = open(IndexOptions.defaults())) {
      index
          .batch()
          .put("", "")
          .put("cat", "x".repeat(5000))
          .put("dog", "a b")
          .put("dogs", "2")
          .commit();
    }
    assertThat(inspect("--diagonals").succeeds()).isEqualTo("\"\"\ncat dog\ndogs\n");
    assertThat(inspect("--explain cat").succeeds()).contains("with the value (5,000 bytes)");
    assertThat(inspect("--hex block:0").succeeds())
        .contains(
            "key 1: \"\"=\"\"; record at 00001000", "dog=\"a b\"", "prefix 7 bytes before it");
    assertThat(inspect("--hex page:0").succeeds()).contains("page 0, intact", "# ...cat.'xxxxxxxx");
    assertThat(inspect("--hex page:2").fails(2)).contains("from 0 to 1");
    assertThat(inspect("--hex manifest").succeeds())
        .contains(
            "bytes in a key: any number", "dead bytes: 0", "bytes of records and blocks: 6144")
        .doesNotContain("not zero");
    assertThat(inspect("").succeeds())
        .contains("2 of 2 pages", "Dead:    no byte", "would not help");
    assertThat(inspect("--html -").succeeds()).contains("<th>records</th>", ">dogs</text>");
  }

  @Test
  void showsDeadBytesAndAdvisesCompactingThem() {
    Indexes.ofUrls(home, 2000, 0);
    long dead;
    try (Index<String, String> index = open(Indexes.IN_PLACE)) {
      index.batch().put(Indexes.url(70), "").put(Indexes.url(5070), "").commit();
      index.checkpoint();
      dead = index.stats().deadBytes();
    }
    assertThat(dead).isBetween(18_000L, 18_100L);
    assertThat(inspect("--json").succeeds())
        .contains("\"deadBytes\":" + dead, "\"sorted\":true", "\"compactionHelps\":true");
    assertThat(inspect("").succeeds()).contains("Dead:    17.6 KiB (", "it would free 17.6 KiB");
    assertThat(inspect("--html -").succeeds()).contains("<th>dead</th><td>17.6 KiB");
    Cli.run("compact", home).succeeds();
    assertThat(inspect("--json").succeeds())
        .contains("\"deadBytes\":0", "\"compactionHelps\":false");
  }

  @Test
  void followsAChangeFromFrameToFrame() {
    try (Index<String, String> live = open(IndexOptions.defaults())) {
      live.batch().put("a", "1").put("b", "x".repeat(140_000)).remove("a").commit();
      assertThat(inspect("--wal").succeeds()).contains("put a=1, put b=(140,000 bytes), remove a");
      assertThat(inspect("--hex record:1").succeeds().lines().filter(line -> !line.endsWith("...")))
          .map(line -> line.substring(line.indexOf('#') + 1).strip())
          .containsSubsequence(
              "length of the value: 1",
              "put a=1",
              "part of a change that goes on in the next frame",
              "part of a change that goes on in the next frame",
              "the end of put b=(140,000 bytes)",
              "remove",
              "length of the key: 1",
              "remove a");
    }
  }

  @Test
  void thePageStaysSmallWhateverTheKeys() {
    try (Index<String, String> index = open(IndexOptions.defaults())) {
      Batch<String, String> batch = index.batch();
      IntStream.range(0, 300).forEach(i -> batch.put(i + "k".repeat(16_000), ""));
      batch.commit();
    }
    assertThat(inspect("--html -").succeeds()).contains("kkk…: in its").hasSizeLessThan(400_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"records", "cells", "positions", "checksums", "end"})
  void everyViewGoesRoundDamage(String part) throws IOException {
    Indexes.ofUrls(home, 3000, 50);
    Path lattice = Indexes.file(home, ".lattice");
    LatticeLayout layout = Indexes.layout(home);
    switch (part) {
      case "records" -> Indexes.overwrite(lattice, 4096, 100);
      case "cells" -> Indexes.overwrite(lattice, Indexes.blockPosition(home, 0), 100);
      case "positions" -> Indexes.overwrite(lattice, layout.tableOffset(), 100);
      case "checksums" ->
          Indexes.overwrite(lattice, layout.tableOffset() + layout.checksumInTable(0), 8);
      default -> Indexes.truncate(lattice, layout.tableOffset() - 5000);
    }
    for (String view : InspectCommandTest.VIEWS) {
      Cli run = inspect(view);
      assertThat(run.exit()).as(view + ": " + run.err()).isIn(0, 3);
    }
    inspect("").fails(3);
    Cli diagonals = inspect("--diagonals");
    diagonals.fails(3);
    assertThat(diagonals.out()).matches(part.equals("end") ? "" : "(?s)\\?\n.*site/page/0029990.*");
  }

  private Index<String, String> open(IndexOptions options) {
    return Index.open(home, Codecs.text(), Codecs.text(), options);
  }

  private Cli inspect(String options) {
    return Cli.run(Cli.with(options, "inspect", home));
  }
}
