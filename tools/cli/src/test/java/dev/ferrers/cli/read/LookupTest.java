package dev.ferrers.cli.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.LongIndex;
import dev.ferrers.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that only read: get, scan, count and rank. */
class LookupTest {
  @TempDir Path directory;
  private Path index;

  @BeforeEach
  void load() {
    index = directory.resolve("index");
    Cli.pipe("10,1\n-5,2\n0,3\n9223372036854775807,4\n", "load", index, "-").succeeds();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          get | 10 | 1
          get | -5 | 2
          get | -- -5 | 2
          get | 9 --floor | 0,3
          get | --floor -5 | -5,2
          get | --ceiling -9223372036854775808 | -5,2
          get | 11 --ceiling | 9223372036854775807,4
          get | --at 0 | -5,2
          get | --at 2 | 10,1
          scan | | -5,2 0,3 10,1 9223372036854775807,4
          scan | --from -5 --to 10 | -5,2 0,3
          scan | --from=-4 --limit 1 | 0,3
          scan | --reverse --limit 2 | 9223372036854775807,4 10,1
          scan | --reverse --from 0 --to 9223372036854775807 | 10,1 0,3
          scan | --to 0 --header | key,value -5,2
          scan | --limit 0 --header | key,value
          scan | --to 1 --format jsonl | {"key":-5,"value":2} {"key":0,"value":3}
          scan | --to 0 --json | {"key":-5,"value":2}
          count | | 4
          count | --from 0 | 3
          count | --to 0 | 1
          count | --from -5 --to 10 | 2
          count | --from 1 --to 1 | 0
          rank | -6 | 0
          rank | 10 | 2
          rank | 11 | 3
          """)
  void answers(String command, String arguments, String lines) {
    assertThat(Cli.run(Cli.with(arguments == null ? "" : arguments, command, index)).succeeds())
        .isEqualTo(lines.replace(' ', '\n') + "\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "--floor -6", "--at 4"})
  void nothingFoundIsExitCode1(String arguments) {
    Cli run = Cli.run(Cli.with(arguments, "get", index));
    run.fails(1);
    assertThat(run.out()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          get | 1.5 | the key '1.5' is not a whole number
          get | --floor | give a KEY
          get | 1 --at 1 | and only one
          get | 1 --floor --ceiling | only one of
          get | --at -1 | cannot be negative
          get | 1 --flor | did you mean --floor?
          get | 1 2 | unexpected argument '2'
          scan | --from x | --from 'x' is not a whole number
          scan | --limit -1 | cannot be negative
          scan | --format xml | --format
          scan | --format jsonl --header | only for CSV
          """)
  void refusesBadUsage(String command, String arguments, String cause) {
    assertThat(Cli.run(Cli.with(arguments, command, index)).fails(2)).contains(cause);
  }

  @Test
  void aBackwardsRangeIsEmptyAndSaysWhy() {
    Cli run = Cli.run("scan", index, "--from", 10, "--to", 0, "--reverse");
    assertThat(run.fails(0)).contains("--from is above --to");
    assertThat(run.out()).isEmpty();
    assertThat(Cli.run("count", index, "--from", 10, "--to", 0).out()).isEqualTo("0\n");
  }

  @Test
  void readsBesideAWriter() {
    try (LongIndex writer = LongIndex.open(index)) {
      writer.put(7, 8);
      assertThat(Cli.run("get", index, 7).succeeds()).isEqualTo("8\n");
    }
  }

  @Test
  void readsALogThatNeedsReplayingAndWritesNothing() throws IOException {
    Path crashed = Files.createDirectory(directory.resolve("crashed"));
    try (LongIndex writer = LongIndex.open(index)) {
      writer.put(7, 8);
      for (String name : Cli.contents(index).keySet()) {
        Files.copy(index.resolve(name), crashed.resolve(name));
      }
    }
    Files.delete(crashed.resolve("lock"));
    Map<String, String> before = Cli.contents(crashed);
    assertThat(Cli.run("get", crashed, 7).succeeds()).isEqualTo("8\n");
    assertThat(Cli.run("scan", crashed).succeeds()).contains("\n7,8\n");
    assertThat(Cli.run("count", crashed).succeeds()).isEqualTo("5\n");
    assertThat(Cli.run("rank", crashed, 10).succeeds()).isEqualTo("3\n");
    Cli.run("compact", crashed, "--dry-run").succeeds();
    assertThat(Cli.contents(crashed)).isEqualTo(before);
  }
}
