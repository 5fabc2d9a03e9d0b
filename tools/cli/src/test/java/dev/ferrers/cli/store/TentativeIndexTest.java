package dev.ferrers.cli.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ferrers.CheckpointStrategy;
import dev.ferrers.cli.Cli;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.text.Spelling;
import dev.ferrers.cli.text.TextForms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class TentativeIndexTest {
  @TempDir Path directory;

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aCheckpointThatFailsAfterTheCommitSaysThatTheChangeStands() throws IOException {
    Path path = directory.resolve("index");
    Cli.run("put", path, 1, 1).succeeds();
    TentativeIndex opened =
        new TentativeIndex(IndexPath.existing(path), CheckpointStrategy.REWRITE);
    opened
        .index()
        .put(TextForms.LONG.parse("2", Spelling.OPEN), TextForms.LONG.parse("7", Spelling.OPEN));
    opened.keep();
    // With its directory gone, the checkpoint can create no file.
    Path moved = Files.move(path, directory.resolve("moved"));

    assertThatThrownBy(opened::close)
        .isInstanceOf(CommandFailure.class)
        .hasMessageContaining("committed all the same");
    assertThat(Cli.run("scan", moved).succeeds()).isEqualTo("1,1\n2,7\n");
  }
}
