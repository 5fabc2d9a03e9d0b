package dev.ferrers.cli.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.Codecs;
import dev.ferrers.Index;
import dev.ferrers.Pair;
import dev.ferrers.cli.Cli;
import dev.ferrers.cli.repair.Indexes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The types {@code text} and {@code hex}, through each command and at their limits. */
class AnyLengthTest {
  private static final String TEXT = "--key-type text --value-type text";

  @TempDir Path index;

  @Test
  void everyCommandTakesThem() {
    load("ab,1\n\"\",empty\nabc,\nb,x\n", TEXT).succeeds();
    Cli.run("put", index, "a", "long ".repeat(2000)).succeeds();
    Cli.run("delete", index, "b").succeeds();
    assertThat(Cli.run("get", index, "a").succeeds()).isEqualTo("long ".repeat(2000) + "\n");
    assertThat(Cli.run("get", index, "--floor", "abd").succeeds()).isEqualTo("abc,\"\"\n");
    assertThat(Cli.run("get", index, "--at", 0).succeeds()).isEqualTo("\"\",empty\n");
    assertThat(Cli.pipe("b\nab\n", "get", index, "--file", "-").succeeds()).isEqualTo("ab,1\n");
    assertThat(Cli.run("rank", index, "ab").succeeds()).isEqualTo("2\n");
    assertThat(Cli.run("count", index, "--from", "a", "--to", "abc").succeeds()).isEqualTo("2\n");
    Cli.pipe("a\nabc\n", "delete", index, "--file", "-").succeeds();
    assertThat(Cli.run("scan", index).succeeds()).isEqualTo("\"\",empty\nab,1\n");
  }

  @Test
  void javaSharesPairsThatHoldZeroBytes() {
    load("\"a\0\",00,1\n", "--key-type pair(text,hex) --key 1,2").succeeds();
    try (Index<Pair<String, byte[]>, Long> pairs =
        Index.openReadOnly(index, Codecs.pair(Codecs.text(), Codecs.bytes()), Codecs.longs())) {
      assertThat(pairs.get(new Pair<>("a\0", new byte[1]))).isEqualTo(1);
    }
  }

  @Test
  void aKeyOfOver16KibIsRefusedByEveryCommand() {
    String longest = "k".repeat(16 << 10);
    load(longest + ",v\n", TEXT).succeeds();
    String limit = "16,385 bytes, and a key holds at most 16 KiB";
    assertThat(load(longest + "k,v\n", "").fails(2)).contains("line 1", limit);
    assertThat(Cli.run("put", index, longest + "k", "v").fails(2)).contains(limit);
    for (String command : new String[] {"get", "rank", "delete"}) {
      assertThat(Cli.run(command, index, longest + "k").fails(2)).contains(limit);
    }
    assertThat(Cli.run("count", index, "--prefix", longest).succeeds()).isEqualTo("1\n");
    assertThat(Cli.run("count", index, "--prefix", longest + "k").succeeds()).isEqualTo("0\n");
  }

  @Test
  void aValueTakes64MibAndNoMore() {
    String row = "k," + "v".repeat(64 << 20);
    assertThat(load(row + "v", TEXT).fails(2)).contains("a value holds at most 64 MiB");
    load(row, TEXT).succeeds();
    assertThat(Cli.run("get", index, "k").outBytes().length).isEqualTo((64 << 20) + 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a|b", "key;value\n1;2\n", "\"\"", "\0"})
  void aFirstValueBeyondTheSampleDoesNotMisleadIt(String piece) {
    String file = "k,\"" + piece.repeat((1 << 20) / piece.length() + 1) + "\"\nl,m\n";
    load(file, TEXT).succeeds();
    assertThat(Cli.run("scan", index).succeeds().equals(file)).as("the scan is the file").isTrue();
  }

  @Test
  void aScanOfKeysReadsNoLargeValue() throws IOException {
    load("a," + "v".repeat(1 << 20) + "\nb,w\n", TEXT).succeeds();
    Indexes.overwrite(Indexes.file(index, ".lattice"), 1 << 19, 1);
    assertThat(Cli.run("scan", index, "--keys-only").succeeds()).isEqualTo("a\nb\n");
    Cli.run("scan", index).fails(3);
  }

  @Test
  void compactFreesDeadRecordsOfASortedIndex() {
    load(
            IntStream.range(0, 5000)
                .mapToObj(i -> "k" + i + ",value\n")
                .collect(Collectors.joining()),
            TEXT)
        .succeeds();
    Cli.run("put", index, "k7", "another value", "--strategy", "in-place").succeeds();
    assertThat(Cli.run("compact", index).succeeds()).contains("dead records");
    assertThat(Cli.run("compact", index).succeeds()).contains("nothing to do");
    assertThat(Cli.run("get", index, "k7").succeeds()).isEqualTo("another value\n");
  }

  private Cli load(String file, String options) {
    return Cli.pipe(file, Cli.with(options, "load", index, "-"));
  }
}
