package dev.ferrers.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.ferrers.cli.Cli;
import dev.ferrers.cli.Main;
import dev.ferrers.cli.shell.Shell;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that would take a guess is refused with place and cause, and nothing changes. */
class BadInputTest {
  private static final String TEXT = "--key-type text:8 --value-type text:8";

  @TempDir Path directory;

  static Stream<Arguments> faults() {
    return Stream.of(
        argumentSet(
            "fraction", "id,n\n1,1\n1.5,2\n", "", "line 3, column 1 ('id'): the key '1.5' is"),
        argumentSet(
            "overflow", "1,1\r\n2,9223372036854775808", "", "line 2, column 2: the value '9"),
        argumentSet("empty key", "1,1\n\n,2\n", "", "line 3, column 1: the key is empty"),
        argumentSet("empty key between tabs", "\t1\t2\n", "", "line 1, column 1: the key is empty"),
        argumentSet("empty text key", "a,b\n,c\n", TEXT, "line 2, column 1: the key is empty"),
        argumentSet("no value", "1,1\n2\n", "", "line 2, column 2: the value is missing"),
        argumentSet(
            "rounded", "1,1\n1.23457E+18,2\n", "", "'1.23457E+18' has probably lost digits"),
        argumentSet("thousands", "1,000,5\n2,7\n", "", "line 1: 3 fields where the file has 2"),
        argumentSet("moved columns", "1 2 3\n4 5 6\n7 8\n", "", "line 3: 2 fields where the file"),
        argumentSet("after a long field", "1,1,\"a\nb\"\nx,2,c\n", "", "line 3, column 1: the key"),
        argumentSet("open quote", "a,b\nc,\"d\ne,f", TEXT, "line 2: column 2 opens a quote"),
        argumentSet("text after a quote", "1,1\n\"2\"3,4\n", "", "line 2: column 1 has text after"),
        argumentSet("too long", "1,abc\n", "--value-type text:2", "3 bytes of UTF-8, and text:2"),
        argumentSet("zero byte", "ab\0,c\n", TEXT, "'ab\\u0000' holds U+0000"),
        argumentSet("mixed encodings", "\303\251,a\n\351,b\n", TEXT, "line 2, column 1: the key"),
        argumentSet("unknown name", "a,b\n1,2\n", "--key c", "named 'c'; this line has 'a', 'b'"),
        argumentSet("repeated name", "key,key,value\n1,2,3\n", "", "more than one column is named"),
        argumentSet("column 0", "1,2\n", "--key 0", "columns count from 1"),
        argumentSet("late header", "1,2\na,b\n3,4\n", "--key a", "entries above it"),
        argumentSet("two headers", "a,b\nc,d\n1,2\n", "", "line 2, column 1 ('a'): the key 'c'"),
        argumentSet("title like a header", "A, B\nid,n\n1,2\n", "", "header, pass --skip-lines 1"),
        argumentSet("key elsewhere", "name,n,id\nAda,1,2\n", "", "choose the columns with --key"),
        argumentSet("keys alone", "id\n1\n2\n", "", "with --value-type none"),
        argumentSet("two separators", "a,b;c\nd,e;f\n", TEXT, "say which with --separator"),
        argumentSet("prose", "Dear reader\n", "", "line 1, column 1: the key 'Dear reader'"),
        argumentSet("workbook", "PK\003\004rest", "", "save it as CSV"),
        argumentSet("broken JSON", "{\"key\":1,\"value\":2}\n{\"key\":3", "", "line 2: not JSON"),
        argumentSet("JSON null", "{\"key\":1,\"value\":null}", "", "one member 'value'"),
        argumentSet("negative skip", "1,1\n", "--skip-lines -1", "cannot be negative"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesThePlaceAndTheCause(String file, String options, String message) {
    assertThat(refusal(file.getBytes(ISO_8859_1), options)).contains(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1.5,2", "abc,2", "2,abc", "1x,2y", ",2", "7", "1.5", "NULL,NULL", "#N/A,#REF!"})
  void aMalformedFirstRowIsNotAHeader(String first) {
    assertThat(refusal((first + "\n3,4\n5,6\n").getBytes(ISO_8859_1), "")).contains("line 1");
  }

  @Test
  void aMalformedFirstUuidIsNotAHeader() {
    String file = "g23e4567-e89b-12d3-a456-42661417400,US\n";
    assertThat(refusal(file.getBytes(ISO_8859_1), "--key-type uuid --value-type text:2"))
        .contains("line 1, column 1", "not a UUID");
  }

  @Test
  void refusesCutAndDamagedGzip() throws IOException {
    byte[] whole = InputFormsTest.gzip("1,2\n3,4\n");
    assertThat(refusal(Arrays.copyOf(whole, whole.length - 3), "")).contains("cut short");
    whole[whole.length - 6] ^= 1;
    assertThat(refusal(whole, "")).contains("gzip data is damaged");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100_000})
  void refusesAnEndlessLineAtOnce(int goodLines) {
    long[] read = {0};
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            long at = read[0]++;
            return at < 5L * goodLines ? "1,2\r\n".charAt((int) (at % 5)) : '7';
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            for (int i = 0; i < length; i++) {
              into[offset + i] = (byte) read();
            }
            return length;
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String index = directory.resolve("index").toString();
    assertThat(Main.run(Shell.of(endless, err, err), "load", index, "-", "--skip-bad-rows"))
        .isEqualTo(2);
    assertThat(err.toString(ISO_8859_1))
        .contains("line " + (goodLines + 1) + ": the line is longer than 1 MiB");
    assertThat(read[0]).isLessThan(5L * goodLines + (1 << 20) + (1 << 17));
  }

  @Test
  void runningOutOfMemoryIsNotBlamedOnAQuote() {
    InputStream starving =
        new InputStream() {
          @Override
          public int read() {
            throw new OutOfMemoryError("Java heap space");
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            return read();
          }
        };
    InputStream rows = new ByteArrayInputStream("1,2\n".repeat(100_000).getBytes(ISO_8859_1));
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Shell shell = Shell.of(new SequenceInputStream(rows, starving), err, err);
    assertThat(Main.run(shell, "load", directory.resolve("index").toString(), "-")).isEqualTo(5);
    assertThat(err.toString(ISO_8859_1)).contains("out of memory");
  }

  @Test
  void anExistingIndexIsUnchanged() throws IOException {
    Path index = directory.resolve("index");
    Cli.run("put", index, 1, 1).succeeds();
    Map<String, String> before = Cli.contents(index);
    Path file = Files.writeString(directory.resolve("new.csv"), "1,5\n2,6\nx,7\n");
    assertThat(Cli.run("load", index, file).fails(2)).contains(file + ", line 3, column 1");
    assertThat(Cli.contents(index)).isEqualTo(before);
  }

  @Test
  void skipBadRowsCountsAndListsThem() {
    Path index = directory.resolve("index");
    Cli run = Cli.pipe("1.5,1\n2,2\n3,\n4,4\n", "load", index, "-", "--skip-bad-rows");
    assertThat(run.exit()).isZero();
    assertThat(run.out()).contains("Skipped: 2 bad rows");
    assertThat(run.err().lines())
        .containsExactly(
            "ferrers: skipped standard input, line 1, column 1: the key '1.5' is not a whole number",
            "ferrers: skipped standard input, line 3, column 2: the value is empty");
    assertThat(Cli.run("scan", index).succeeds()).isEqualTo("2,2\n4,4\n");
  }

  @Test
  void skippingEveryRowIsStillAnError() {
    Cli run = Cli.pipe("1.5,1\n", "load", directory.resolve("index"), "-", "--skip-bad-rows");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("has no good row");
    assertThat(directory).isEmptyDirectory();
  }

  private String refusal(byte[] file, String options) {
    Path index = directory.resolve("new/index");
    String message = Cli.pipe(file, Cli.with(options, "load", index, "-")).fails(2);
    assertThat(directory).isEmptyDirectory();
    return message;
  }
}
