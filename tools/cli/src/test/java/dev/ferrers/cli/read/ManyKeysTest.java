package dev.ferrers.cli.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.Cidr;
import dev.ferrers.Codecs;
import dev.ferrers.Index;
import dev.ferrers.cli.Cli;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lookups of a file's keys, of the block that holds an address, and of a prefix. */
class ManyKeysTest {
  @TempDir Path index;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          long | ''                 | 5,50 1,10 5,50
          long | --absent           | 3 0
          long | --all              | 5,50 3, 1,10 0, 5,50
          long | --floor            | 5,5,50 3,1,10 1,1,10 5,5,50
          long | --floor --all      | 5,5,50 3,1,10 1,1,10 0,, 5,5,50
          long | --floor --absent   | 0
          long | --ceiling          | 5,5,50 3,5,50 1,1,10 0,1,10 5,5,50
          none | ''                 | 5 1 5
          none | --all              | 5,true 3,false 1,true 0,false 5,true
          none | --floor --all      | 5,5 3,1 1,1 0, 5,5
          """)
  void answersEachKeyInTheFilesOrder(String valueType, String options, String lines) {
    load("1,10\n5,50\n", "long", valueType);
    assertThat(get("id\n5\n3\n1\n0\n5\n", options)).isEqualTo(lines.replace(' ', '\n') + "\n");
  }

  @Test
  void answersMoreKeysThanOneBatchHolds() {
    String entries = lines(IntStream.range(0, 9000).map(i -> 9000 - i), "%d,-%<d");
    load(entries, "long", "long");
    assertThat(get(lines(IntStream.range(0, 15_000).map(i -> 15_000 - i), "%d"), ""))
        .isEqualTo(entries);
  }

  @Test
  void aBadKeyEndsTheAnswersUnlessItIsSkipped() {
    load("1,10\n", "long", "long");
    String keys = "1\n".repeat(9000) + "1.5\n1\n";
    assertThat(Cli.pipe(keys, "get", index, "--file", "-").fails(2)).contains("line 9001");
    assertThat(Cli.pipe(keys, "get", index, "--file", "-", "--skip-bad-rows").out())
        .hasLineCount(9001);
  }

  @Test
  void findsTheNarrowestBlockThatHoldsAnAddress() {
    load("10.0.0.0/8,wide\n10.1.0.0/16,narrow\n2001:db8::/32,v6\n", "cidr", "text:8");
    assertThat(Cli.run("get", index, "--containing", "10.2.0.1").succeeds())
        .isEqualTo("10.0.0.0/8,wide\n");
    assertThat(Cli.run("get", index, "--containing", "::1").fails(1)).contains("no block");
    assertThat(Cli.run("get", index, "--containing", "localhost").fails(2)).contains("not an IP");
    String log = "10.1.2.3 - - \"GET /\" 200\n11.0.0.1 - ada \"GET /a,b\"\n2001:DB8::1 -\n";
    assertThat(get(log, "--containing --all"))
        .isEqualTo("10.1.2.3,10.1.0.0/16,narrow\n11.0.0.1,,\n2001:db8::1,2001:db8::/32,v6\n");
  }

  @Test
  void onlyBlocksContainAddresses() {
    load("10.0.0.0,1\n", "ip", "long");
    assertThat(Cli.run("get", index, "--containing", "10.0.0.1").fails(2)).contains("--floor");
  }

  @Test
  void javaReadsWhatTheCommandWrote() {
    load("10.0.0.0/8,2024-02-29 01:00+01\n", "cidr", "timestamp");
    try (Index<Cidr, Instant> blocks =
        Index.openReadOnly(index, Codecs.cidrs(), Codecs.timestamps())) {
      assertThat(blocks.get(Cidr.parse("10.0.0.0/8"))).isEqualTo("2024-02-29T00:00:00Z");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          text:3                     | a ab abc ac b              | ab           | ab abc
          text:3                     | abc b                      | abcd         | ''
          text:3                     | a ab abc abd b             | a --from ab --to abd | ab abc
          text                       | a ab abc ac b              | ab           | ab abc
          hex                        | fe ff ff00 ffff            | ff           | ff ff00 ffff
          hex                        | 0f 10 1000 1f 20           | 1            | 10 1000 1f
          pair(text,long)            | a:1 a:2 ab:2               | a            | a:1 a:2
          pair(pair(text,hex),long)  | a:00:1 a:01:2 ab:00:2      | a            | a:00:1 a:01:2
          hex:2                      | 00ff 0100 01ff 0200        | 01           | 0100 01ff
          hex:2                      | efff f000 ffff             | F            | f000 ffff
          hex:2                      | 00ff 0f00 0fff 1000        | 0f           | 0f00 0fff
          pair(long,long)            | -1:5 -1:6 0:1 -10:1        | -1           | -1:5 -1:6
          pair(text:3,long)          | a:1 ab:2                   | a            | a:1
          pair(ip,long)              | ::1:5 ::1:5:6              | ::1          | ::1:5
          pair(long,pair(long,long)) | 1:1:1 1:2:1 1:2:2 2:2:2    | 1:2          | 1:2:1 1:2:2
          """)
  void aPrefixPicksTheSameKeysForEachCommand(
      String type, String all, String prefix, String picked) {
    load(all.replace(' ', '\n'), type, "none");
    String option = "--prefix " + prefix;
    String scan = Cli.run(Cli.with(option, "scan", index)).succeeds();
    assertThat(scan.strip().replace('\n', ' ')).isEqualTo(picked);
    long count = scan.lines().count();
    assertThat(Cli.run(Cli.with(option, "count", index)).succeeds()).isEqualTo(count + "\n");
    assertThat(Cli.run(Cli.with(option, "delete", index)).succeeds())
        .contains("Deleted " + count, "; " + (all.split(" ").length - count) + " left");
  }

  @Test
  void refusesAPrefixOfNumbersAndAnEmptyOneToDelete() {
    load("12,1\n", "long", "long");
    assertThat(Cli.run("scan", index, "--prefix", "1").fails(2)).contains("--from");
    assertThat(Cli.run("delete", index, "--prefix", "").fails(2)).contains("every key");
  }

  @Test
  void scansTheKeysAlone() {
    load("1,10\n5,50\n", "long", "long");
    assertThat(Cli.run("scan", index, "--keys-only").succeeds()).isEqualTo("1\n5\n");
  }

  private void load(String file, String keyType, String valueType) {
    Cli.pipe(file, "load", index, "-", "--key-type", keyType, "--value-type", valueType).succeeds();
  }

  private String get(String keys, String options) {
    return Cli.pipe(keys, Cli.with(options, "get", index, "--file", "-")).succeeds();
  }

  private static String lines(IntStream numbers, String format) {
    return numbers.mapToObj(i -> format.formatted(i) + "\n").collect(Collectors.joining());
  }
}
