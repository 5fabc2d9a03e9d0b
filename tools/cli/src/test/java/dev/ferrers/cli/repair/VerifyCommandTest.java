package dev.ferrers.cli.repair;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ferrers.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
  @TempDir Path home;
  private Path index;

  @BeforeEach
  void create() throws IOException {
    index = home.resolve("index");
    Indexes.withLog(index, 5000, 9);
  }

  @Test
  void passesAnIndexWithALogAndWritesNothing() throws IOException {
    Map<String, String> before = Cli.contents(index);
    assertThat(Cli.run("verify", index).succeeds())
        .isEqualTo("OK: 5,000 entries in 21 blocks, and 10 commits in the log\n");
    assertThat(Cli.run("verify", index, "--json").succeeds())
        .isEqualTo("{\"findings\":[],\"ok\":true,\"blocks\":21,\"commits\":10,\"tornBytes\":0}\n");
    assertThat(Cli.contents(index)).isEqualTo(before);
  }

  @Test
  void aTornTailIsNoFinding() throws IOException {
    Indexes.overwrite(Indexes.file(index, ".log"), Indexes.logEnd(index), 30);
    assertThat(Cli.run("verify", index).succeeds()).contains("a torn tail of 30 B is harmless");
  }

  @Test
  void reportsEveryFindingInEveryFile() throws IOException {
    Indexes.overwrite(index.resolve("manifest"), 50, 1);
    Indexes.overwrite(Indexes.file(index, ".lattice"), 4096 * 3, 1);
    Indexes.overwrite(Indexes.file(index, ".lattice"), 4096 * 9, 1);
    Indexes.overwrite(Indexes.file(index, ".log"), Indexes.commitOffset(index, 6) + 30, 1);
    Indexes.overwrite(Indexes.file(index, ".log"), 64, 1);

    Cli text = Cli.run("verify", index);
    assertThat(text.fails(3)).contains("5 findings", "ferrers salvage");
    assertThat(text.out())
        .hasLineCount(5)
        .containsSubsequence(
            "manifest at offset 0",
            "12288: block 2",
            "36864: block 8",
            "log at offset 64",
            "log at");

    Cli json = Cli.run("verify", index, "--json");
    json.fails(3);
    JsonObject report = JsonParser.parseString(json.out()).getAsJsonObject();
    assertThat(report.get("ok").getAsBoolean()).isFalse();
    assertThat(report.get("commits").getAsInt()).isEqualTo(8);
    assertThat(report.getAsJsonArray("findings")).hasSize(5);
    JsonObject second = report.getAsJsonArray("findings").get(1).getAsJsonObject();
    assertThat(second.get("file").getAsString()).endsWith(".lattice");
    assertThat(second.get("offset").getAsLong()).isEqualTo(12288);
  }

  @Test
  void reportsEachMissingFile() throws IOException {
    for (String suffix : List.of(".log", ".lattice", "manifest")) {
      Path copy = home.resolve("without" + suffix);
      Indexes.copy(index, copy);
      Files.delete(Indexes.file(copy, suffix));
      Cli run = Cli.run("verify", copy);
      run.fails(3);
      assertThat(run.out()).hasLineCount(1).contains(suffix + " at offset 0: the file is missing");
    }
  }

  @Test
  void checksABackupInAFileOrOnStandardInput() throws IOException {
    Path file = home.resolve("index.bak");
    Cli.run("backup", index, file).succeeds();
    byte[] whole = Files.readAllBytes(file);
    assertThat(Cli.run("verify", file).succeeds())
        .isEqualTo("OK: a backup of 5,008 entries, long to long\n");
    assertThat(Cli.pipe(whole, "verify", "-", "--json").succeeds())
        .startsWith("{\"findings\":[],\"ok\":true,\"entries\":5008,\"keyType\":\"long\"");

    for (int offset : new int[] {20, whole.length / 2, whole.length - 1}) {
      Files.write(file, whole);
      Indexes.overwrite(file, offset, 1);
      Cli flipped = Cli.run("verify", file);
      assertThat(flipped.fails(3)).contains("cannot be restored");
      assertThat(flipped.out()).contains("index.bak at offset ").hasLineCount(1);
      Cli cut = Cli.pipe(Arrays.copyOf(whole, offset), "verify", "-", "--json");
      cut.fails(3);
      assertThat(cut.out()).contains("\"offset\":" + offset, "cut short", "\"ok\":false");
    }
    assertThat(Cli.run("verify", index.resolve("manifest")).fails(2))
        .contains("not a Ferrers backup");
  }

  @Test
  void refusesWhatIsNoIndex() {
    for (String command : List.of("verify", "inspect")) {
      assertThat(Cli.run(command, home.resolve("none")).fails(2)).contains("there is no index");
      assertThat(Cli.run(command, home).fails(2)).contains("not a Ferrers index");
    }
    assertThat(home.resolve("none")).doesNotExist();
  }
}
