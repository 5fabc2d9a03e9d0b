package dev.ferrers.cli.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ferrers.LongIndex;
import dev.ferrers.cli.Cli;
import dev.ferrers.cli.repair.Indexes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandTest {
  static final List<String> VIEWS =
      List.of(
          "",
          "--json",
          "--diagonals",
          "--wal",
          "--wal --json",
          "--hex",
          "--hex manifest",
          "--hex block:0",
          "--hex page:0",
          "--explain 20",
          "--explain 20 --json",
          "--html -");

  @TempDir Path home;
  private Path index;

  @BeforeEach
  void name() {
    index = home.resolve("index");
  }

  @Test
  void showsThePapersFigure() {
    Indexes.ofThePaper(index);
    assertThat(inspect("--diagonals").succeeds()).isEqualTo("3\n5 6\n9 20 31\n12 30\n");
    assertThat(inspect("--json").succeeds())
        .startsWith("{\"h\":4,\"k\":2,\"alpha\":3,\"entries\":8,");
    assertThat(inspect("").succeeds())
        .contains("h=4, k=2", "4 diagonals (rows), with 2 in the last", "first 3 diagonals (75%)")
        .contains("compacting would help little");
  }

  @ParameterizedTest
  @CsvSource({
    "20, dD, 2, present",
    "31, ddD, 2, present",
    "7, DDdd, 2, absent",
    "12, no movement, 0, present"
  })
  void explainsThePapersPaths(long key, String path, int jumps, String outcome) {
    Indexes.ofThePaper(index);
    assertThat(inspect("--explain " + key).succeeds())
        .contains("Path:    " + path + "; " + jumps + " jumps", "Lattice: " + outcome);
  }

  @Test
  void explainsAsJsonAndTakesANegativeKey() {
    Indexes.ofThePaper(index);
    assertThat(inspect("--explain 20 --json").succeeds())
        .contains("\"inLattice\":true,\"path\":\"dD\"", "\"corners\":[[4,1],[4,2],[3,2]]");
    assertThat(inspect("--explain -5").succeeds()).contains("DDDD; 1 jump", "absent");
    assertThat(inspect("--explain 1.5").fails(2)).contains("the key");
  }

  @Test
  void saysWhetherCompactingWouldHelp() {
    Indexes.unsorted(index, 5000, 1000);
    assertThat(inspect("").succeeds()).contains("compacting would help, as");
    try (LongIndex opened = LongIndex.openReadOnly(index)) {
      assertThat(json().get("jumpFactor").getAsDouble()).isEqualTo(opened.stats().jumpFactor());
    }
    Cli.run("compact", index).succeeds();
    assertThat(inspect("").succeeds()).contains("compacting would not help");
    assertThat(json().get("compactionHelps").getAsBoolean()).isFalse();
  }

  @Test
  void advisesCompactingAfterManyChangesEvenAtALowJumpFactor() {
    Indexes.unsorted(index, 5000, 40);
    assertThat(json().get("jumpFactor").getAsDouble()).isLessThan(5);
    assertThat(inspect("").succeeds()).contains("would help, as 40 changes in place");
  }

  @Test
  void countsAndListsTheLog() throws IOException {
    Indexes.withLog(index, 100, 3);
    Indexes.overwrite(Indexes.file(index, ".log"), Indexes.logEnd(index), 7);
    assertThat(json().get("entries").getAsLong()).isEqualTo(102);
    assertThat(json().get("latticeEntries").getAsLong()).isEqualTo(100);
    assertThat(inspect("").succeeds()).contains("4 changes in 4 commits", "torn tail of 7 B");
    assertThat(inspect("--wal").succeeds())
        .containsSubsequence(
            "open", "put 1=0", "sync mark", "put 21=-2", "remove 10", "7  torn tail");
    assertThat(inspect("--wal --json").succeeds())
        .containsSubsequence("\"commit\"", "\"puts\":1", "\"syncMark\"", "\"tornTail\"");
    assertThat(inspect("--explain 10").succeeds())
        .contains("Lattice: present", "Log:     remove 10");
    assertThat(inspect("--diagonals").err()).contains("not in the lattice yet");
  }

  @Test
  void listsRecordsAfterADamagedOne() throws IOException {
    Indexes.withLog(index, 100, 3);
    Indexes.overwrite(Indexes.file(index, ".log"), 64, 1);
    Cli run = inspect("--wal");
    run.fails(3);
    assertThat(run.out()).containsSubsequence("64", "DAMAGE", "commit ?: put 11=-1");
    assertThat(json().get("entries").isJsonNull()).isTrue();
    assertThat(inspect("--hex record:1").out()).contains("damaged", "length of the payload: 21");
  }

  @Test
  void dumpsHeaderManifestBlockAndRecord() throws IOException {
    Indexes.withLog(index, 100, 3);
    assertThat(inspect("--hex").succeeds())
        .isEqualTo(Cli.run("inspect", "--hex", index).succeeds())
        .containsPattern("00000000 +46 45 52 52 4c 41 54 54 +# magic: FERRLATT")
        .containsPattern("00000028 +0e 00 00 00 +# h: 14")
        .containsPattern("000001fc .*# checksum of the header")
        .doesNotContain("not zero");
    assertThat(inspect("--hex manifest").succeeds())
        .contains("FERRMANI", "# logs: 1", "# alpha: 14", "checksum of the manifest")
        .doesNotContain("past the end");
    assertThat(inspect("--hex block:0").succeeds())
        .contains("block 0, intact", "# wall", "# empty")
        .containsPattern("00001040 +0a( 00){7} 01( 00){7} +# diagonal 1, key 1: 10=1");
    assertThat(inspect("--hex record:1").succeeds()).contains("record 1, intact", "# put 1=0");
    assertThat(inspect("--hex block:1").fails(2)).contains("from 0 to 0");
    assertThat(inspect("--hex record:99").fails(2)).contains("no record 99");
    assertThat(inspect("--hex cell").fails(2)).contains("block:N");
  }

  @Test
  void dumpsACompressedRecordOfALiveIndex() {
    try (LongIndex live = LongIndex.open(index)) {
      var batch = live.batch();
      for (long key = 0; key < 500; key++) {
        batch.put(key, 7);
      }
      batch.commit();
      assertThat(inspect("--wal").succeeds()).contains("put 2=7, ... (500 puts, 0 removes)");
      assertThat(inspect("--hex record:1").succeeds()).contains("an LZ4 block", "# put 499=7");
    }
  }

  @Test
  void showsTextKeysAsSingleWords() {
    Cli.pipe("?\na b\nżó\u001b\n", Cli.with("- --key-type text:9 --value-type none", "load", index))
        .succeeds();
    assertThat(inspect("--diagonals").succeeds()).isEqualTo("\"?\"\n\"a b\" \"żó\\u001B\"\n");
    assertThat(inspect("--hex block:0").succeeds()).contains("key 2: \"\\u017C\\u00F3\\u001B\"");
  }

  @Test
  void everyViewTakesAnEmptyIndex() {
    LongIndex.open(index).close();
    VIEWS.forEach(view -> inspect(view).succeeds());
    assertThat(inspect("--diagonals").out()).isEmpty();
    assertThat(inspect("--json").out()).startsWith("{\"h\":0,\"k\":0,\"alpha\":0,\"entries\":0,");
  }

  @Test
  void goesRoundADamagedBlock() throws IOException {
    Indexes.sorted(index, 1000);
    Indexes.overwrite(Indexes.file(index, ".lattice"), 4096, 1);
    Cli summary = inspect("");
    assertThat(summary.fails(3)).contains("block 0");
    assertThat(summary.out()).contains("h=45", "of which 1 failed", "ferrers salvage");
    assertThat(inspect("--diagonals").out()).startsWith("?\n? ?\n").endsWith(" 9990 10000\n");
    assertThat(inspect("--explain 9990").succeeds()).contains("with the value 999");
    assertThat(inspect("--explain 20").out()).contains("ran into a damaged block");
    assertThat(inspect("--hex block:0").out()).contains("not to be trusted", "key 1: 10=1");
  }

  @ParameterizedTest
  @CsvSource({
    "manifest, 0",
    "manifest, 100",
    ".lattice, 0",
    ".lattice, 5000",
    ".log, 0",
    ".log, 70"
  })
  void noViewWritesOrBreaksOnACutOrMissingFile(String suffix, int length) throws IOException {
    Indexes.withLog(index, 1000, 3);
    Path file = Indexes.file(index, suffix);
    Indexes.truncate(file, length);
    for (int round = 0; round < 2; round++) {
      Map<String, String> before = Cli.contents(index);
      for (String view : VIEWS) {
        Cli run = inspect(view);
        assertThat(run.exit()).as(view + ": " + run.err()).isIn(0, 3);
      }
      assertThat(inspect("").fails(3)).contains(suffix);
      assertThat(json().get("h").getAsInt()).isEqualTo(45);
      assertThat(Cli.contents(index)).isEqualTo(before);
      Files.deleteIfExists(file);
    }
  }

  @Test
  void withEveryHeaderLostTheBytesAreStillShown() throws IOException {
    Indexes.sorted(index, 10);
    Files.delete(index.resolve("manifest"));
    Indexes.overwrite(Indexes.file(index, ".lattice"), 100, 1);
    for (String view : VIEWS) {
      inspect(view).fails(3);
    }
    assertThat(inspect("--hex").out()).contains("# h: 4", "unused, but not zero");
  }

  @Test
  void refusesViewsThatDoNotCombine() {
    assertThat(inspect("--wal --diagonals").fails(2)).contains("give one of");
    assertThat(inspect("--json --hex").fails(2)).contains("--json goes only");
  }

  private Cli inspect(String options) {
    return Cli.run(Cli.with(options, "inspect", index));
  }

  private JsonObject json() {
    return JsonParser.parseString(inspect("--json").out()).getAsJsonObject();
  }
}
