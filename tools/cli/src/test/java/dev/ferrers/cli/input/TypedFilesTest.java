package dev.ferrers.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.ferrers.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Files of times, measurements and pairs, in which one row may show how to read the others. */
class TypedFilesTest {
  private static final String DIGEST = "ab12".repeat(10);

  @TempDir Path directory;

  static Stream<Arguments> clearFiles() {
    return Stream.of(
        argumentSet("day first", "1/2/2020\n13/2/2020", "date>none", "2020-02-01\n2020-02-13\n"),
        argumentSet("month first", "1/2/2020\n2/13/2020", "date>none", "2020-01-02\n2020-02-13\n"),
        argumentSet(
            "shown by the value", "1/2/2020,2/13/2020", "date>date", "2020-01-02,2020-02-13\n"),
        argumentSet("order given", "1/2/2020", "date>none --date-order dmy", "2020-02-01\n"),
        argumentSet(
            "shown far down",
            "1/1/2020\n".repeat(300) + "1/2/2020\n".repeat(20_000) + "1/13/2020",
            "date>none",
            "2020-01-01\n2020-01-02\n2020-01-13\n"),
        argumentSet(
            "zone given",
            "2020-07-01 12:00\n2020-07-01 12:00Z",
            "timestamp>none --zone Europe/Paris",
            "2020-07-01T10:00:00Z\n2020-07-01T12:00:00Z\n"),
        argumentSet(
            "decimal comma",
            "1;1,234\n2;1.000\n3;2,5",
            "long>double",
            "1,1.234\n2,1000.0\n3,2.5\n"),
        argumentSet("whole thousands", "1;4.096\n2;1.234.567", "", "1,4096\n2,1234567\n"),
        argumentSet("thousands", "1,\"1,234\"\n2,2.5", "long>double", "1,1234.0\n2,2.5\n"),
        argumentSet("a mark for each column", "1.234;2,5", "double>double", "1.234,2.5\n"),
        argumentSet(
            "pairs by name",
            "t,n,id,v\n2020-01-31 10:00,1,a:b,2.5\n",
            "pair(text:4,timestamp)>pair(double,long) --key id,t --value v,2",
            "a\\:b:2020-01-31T10:00:00Z,2.5:1\n"),
        argumentSet("pair by number", "1,2,3", "pair(long,long)>long --key 3,1", "3:1,2\n"),
        argumentSet("comma in a name", "a;b;a,b\n1;2;3", "--key a,b", "3,1\n"),
        argumentSet(
            "a name beats two", "a;b;a,b\n1;2;3:4", "pair(long,long)>none --key a,b", "3:4\n"),
        argumentSet(
            "comma in a part's name",
            "a,b;c\n1;2",
            "pair(long,long)>none --key c,\"a,b\"",
            "2:1\n"),
        argumentSet(
            "pair of members", "{\"a\":1,\"b\":2}", "pair(long,long)>none --key b,a", "2:1\n"));
  }

  @ParameterizedTest
  @MethodSource("clearFiles")
  void loads(String file, String options, String entries) {
    assertThat(new Loads(directory).entries(file, options)).isEqualTo(entries);
  }

  static Stream<Arguments> unclearFiles() {
    return Stream.of(
        argumentSet("either order", "1/2/2020\n3/4/2020", "date>none", "--date-order dmy"),
        argumentSet("both orders", "13/1/2020\n1/13/2020", "date>none", "line 2"),
        argumentSet("either mark", "1;1,234", "long>double", "--decimal comma"),
        argumentSet("both marks", "1;1.5\n2;2,5", "long>double", "decimal point of the other"),
        argumentSet(
            "a comma after points were assumed",
            "1;1.234\n".repeat(300) + "2;2,5",
            "long>double",
            "line 301"),
        argumentSet(
            "clocks go back", "2020-10-25 02:30", "timestamp>none --zone Europe/Paris", "twice"),
        argumentSet(
            "clocks go forward", "2020-03-29 02:30", "timestamp>none --zone Europe/Paris", "never"),
        argumentSet("totals", "1,2\nTotal,2", "long>long", "totals or units"),
        argumentSet("columns swapped", "close,day\n1.5,2020-01-31", "date>double", "with --key"),
        argumentSet("a comma ends an array", "[[1,2],]", "", "spare comma"),
        argumentSet(
            "a comma ends an object", "{\"key\":1,\"value\":2,}", "", "a comma stands before"),
        argumentSet("no value between tabs", "::1\t\t5\n", "ip>long", "the value is empty"),
        argumentSet(
            "no value after a time",
            "2020-01-31 10:00\t\t5\n",
            "timestamp>long",
            "the value is empty"),
        argumentSet("a time for a date", "2020-01-31 10:00", "date>none", "would lose"),
        argumentSet("parts not named", "1,2,3", "pair(long,long)>long", "--key 1,2"));
  }

  @ParameterizedTest
  @MethodSource("unclearFiles")
  void refuses(String file, String options, String cause) {
    assertThat(new Loads(directory).refusal(file, options)).contains(cause);
  }

  @Test
  void oneBadKeyDoesNotSuggestAnotherColumn() {
    assertThat(new Loads(directory).refusal("hash,n\nabout 5,3\n17,4\n", "ulong>ulong"))
        .contains("'about 5'")
        .doesNotContain("--key");
  }

  @Test
  void aFileIsSearchedToItsEndForTheOrderOfDayAndMonth() throws IOException {
    String rows = ("1/2/2020," + "x".repeat(1000) + "\n").repeat(5000) + "13/2/2020,x\n";
    Path file = Files.writeString(directory.resolve("days.csv"), rows);
    Path index = directory.resolve("index");
    assertThat(
            Cli.run(Cli.with("--key-type date --value-type none", "load", index, file)).succeeds())
        .contains("day first");
    assertThat(Cli.run("scan", index).succeeds()).isEqualTo("2020-02-01\n2020-02-13\n");
  }

  static Stream<Arguments> filesOfOtherTypes() {
    return Stream.of(
        argumentSet(
            "readings",
            "time;value\n31.01.2020 10:00;1,5\n",
            "",
            "--key-type timestamp --value-type double"),
        argumentSet("prices", "Date,Close\n2020-01-31,12\n", "", "--key-type date"),
        argumentSet("blocks", "block,country\n::/0,AD\n", "", "--key-type cidr --value-type text"),
        argumentSet("addresses", "# list\n10.0.0.1\n::1\n", "", "--key-type ip --value-type none"),
        argumentSet("times", "2020-01-31 10:00\n", "", "--key-type timestamp --value-type none"),
        argumentSet("rates", "1,1.234\n", "", "--value-type double"),
        argumentSet("hashes", "18446744073709551615,1\n", "", "--key-type ulong"),
        argumentSet("checksums", DIGEST + "  a b.txt\n", "", "--key-type hex:20 --value-type text"),
        argumentSet("counts", DIGEST + ":12\n", "", "--key-type hex:20"),
        argumentSet("words", "apple,1\npear,2\n", "", "--key-type text"),
        argumentSet("late fraction", "1,2\n".repeat(20_000) + "2,2.5\n", "", "--value-type double"),
        argumentSet(
            "JSON", "{\"key\":\"::1\",\"value\":0.5}", "", "--key-type ip --value-type double"),
        argumentSet("one type given", "::1,0.5\n", "--key-type ip", "--value-type double"),
        argumentSet("pair", "a,b,c\n1,::1,2\n", "--key a,b", "--key-type 'pair(long,ip)'"));
  }

  @ParameterizedTest
  @MethodSource("filesOfOtherTypes")
  void theErrorGivesTheTypesThatLoadTheFile(String file, String options, String advice) {
    Loads loads = new Loads(directory);
    assertThat(loads.refusal(file, options)).endsWith("would load with " + advice);
    assertThat(loads.entries(file, options + " " + advice.replace("'", ""))).isNotEmpty();
  }
}
