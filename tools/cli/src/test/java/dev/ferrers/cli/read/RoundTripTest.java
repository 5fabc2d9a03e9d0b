package dev.ferrers.cli.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.cli.Cli;
import dev.ferrers.cli.input.EntryReader;
import dev.ferrers.cli.input.InputOptions;
import dev.ferrers.cli.input.Request;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.Output;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.cli.text.Spelling;
import dev.ferrers.cli.text.TextForm;
import dev.ferrers.cli.text.TextForms;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What scan prints loads back to the same index. */
class RoundTripTest {
  private static final long SEED = Long.getLong("ferrers.seed", 1);
  private static final List<String> AWKWARD =
      List.of(
          "",
          " ",
          "a",
          "1",
          ",",
          ";",
          "|",
          "\t",
          "\"",
          "\r",
          "\n",
          "'",
          "=",
          "-",
          "@",
          "#",
          ":",
          "\\",
          "é",
          "😀",
          "\uFEFF",
          "\u00A0",
          "key",
          "value",
          "sep=",
          "{",
          "[",
          "# ",
          "```",
          "12",
          "c0ffee  ",
          "\0");
  private static final int ROUNDS = Integer.getInteger("ferrers.rounds", 200);

  @TempDir Path directory;
  private int copies;

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "long long",
        "long none",
        "long text:32",
        "uuid hex:3",
        "hex:1 none",
        "hex:128 uuid",
        "text:32 long",
        "text:32 text:256",
        "text:32 none",
        "text text",
        "hex hex",
        "pair(text,long) none",
        "pair(pair(hex,text),text) pair(long,hex)",
        "ulong double",
        "double none",
        "date timestamp",
        "timestamp none",
        "ip cidr",
        "cidr ulong",
        "double date",
        "pair(timestamp,text:32) ip",
        "pair(ip,pair(cidr,date)) pair(double,ulong)",
        "pair(text:32,long) pair(long,long)"
      })
  void everyTypeLoadsBack(String keyType, String valueType) {
    System.out.println("Seed " + SEED);
    Random random = new Random(SEED);
    EntryForm form = form(keyType, valueType);
    StringBuilder entries = new StringBuilder();
    for (int i = 0; i < 300; i++) {
      entries.append(form.json(sample(form.key(), random), sample(form.value(), random)) + "\n");
    }
    String types = "--key-type " + keyType + " --value-type " + valueType;
    Path index = load(entries.toString(), types);
    assertThat(scan(index, "--format jsonl").lines()).hasSizeGreaterThan(100);
    for (String options : List.of("", "--header", "--reverse", "--format jsonl")) {
      assertSame(load(scan(index, options), types), index);
    }
    assertSame(load(scan(index, "--escape-formulas"), types + " --unescape-formulas"), index);
  }

  @ParameterizedTest
  @CsvSource({"key,value", "Value,KEY", "'',''", "sep=,''", "a;b,c;d", "a b,c d", "{,x"})
  void anEntryThatLooksLikeSomethingElseLoadsBack(String key, String value) {
    String types = "--key-type text:8 --value-type text:8";
    Path index = directory.resolve("index");
    Cli.run(Cli.with(types, "put", index, key, value)).succeeds();
    assertSame(load(scan(index, ""), types), index);
  }

  /** With few rows, one awkward row decides how the file is read. */
  @ParameterizedTest
  @CsvSource({
    "text,none",
    "text,text",
    "text,long",
    "long,text",
    "hex:3,text",
    "hex,hex",
    "text,hex",
    "hex,none",
    "'pair(text,text)',none"
  })
  void everyShortScanIsReadBack(String keyType, String valueType) throws IOException {
    System.out.println("Seed " + SEED);
    Random random = new Random(SEED);
    EntryForm form = form(keyType, valueType);
    for (int round = 0; round < ROUNDS; round++) {
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      Output out = Shell.of(InputStream.nullInputStream(), text, text).out();
      CsvPrinter printer = new CsvPrinter(form, out);
      if (round % 8 == 0) {
        printer.printHeader();
      }
      List<String> entries = new ArrayList<>();
      List<String> keys = new ArrayList<>();
      for (int rows = 1 + random.nextInt(3); rows > 0; rows--) {
        byte[] key = sample(form.key(), random);
        byte[] value = sample(form.value(), random);
        printer.print(form.fields(key, value, false));
        entries.add(form.json(key, value));
        keys.add(form.keysOnly().json(key, value));
      }
      printer.finish();
      out.flush();
      InputOptions none = new InputOptions();
      assertThat(read(text, form, Request.ofEntries(form, none, Spelling.OPEN, null)))
          .as(text.toString(UTF_8))
          .isEqualTo(entries);
      assertThat(read(text, form.keysOnly(), Request.ofKeys(form, none, Spelling.OPEN)))
          .as(text.toString(UTF_8))
          .isEqualTo(keys);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--header", "--format jsonl"})
  void anEmptyIndexLoadsBack(String options) {
    assertThat(scan(load(scan(load("", ""), options), ""), "")).isEmpty();
  }

  @Test
  void escapesFormulasInTextButLeavesNegativeNumbers() {
    Path index = load("-1,=1+1\n2,@x\n3,'a\n4,b-c\n", "--value-type text:8");
    assertThat(scan(index, "--escape-formulas")).isEqualTo("-1,'=1+1\n2,'@x\n3,''a\n4,b-c\n");
  }

  private static EntryForm form(String keyType, String valueType) {
    return new EntryForm(
        TextForms.builtIn(keyType).orElseThrow(), TextForms.builtIn(valueType).orElseThrow());
  }

  private static byte[] sample(TextForm form, Random random) {
    if (form.parts().size() > 1) {
      return form.join(form.parts().stream().map(part -> sample(part, random)).toList());
    }
    long wide = random.nextLong() >> random.nextInt(Long.SIZE);
    String text =
        switch (form.typeName().split(":", -1)[0]) {
          case "text" ->
              pick(AWKWARD, random.nextInt(4), random)
                  .replace("\0", form.isFixedWidth() ? "" : "\0");
          case "double" ->
              random.nextInt(9) == 0
                  ? pick(List.of("NaN", "-0.0", "-Infinity", "1.234"), 1, random)
                  : String.valueOf(Double.longBitsToDouble(random.nextLong()));
          case "date" -> LocalDate.ofEpochDay(wide >> 26).toString();
          case "timestamp" -> Instant.ofEpochSecond(wide >> 10, random.nextInt()).toString();
          case "ip" -> address(random);
          case "cidr" -> address(random) + "/" + (31 + random.nextInt(2));
          default -> null;
        };
    if (text != null) {
      return form.parse(text, Spelling.OPEN);
    }
    byte[] bytes = new byte[form.isFixedWidth() ? form.width() : random.nextInt(4)];
    random.nextBytes(bytes);
    return bytes;
  }

  /** Returns one that can start a block of 31 bits. */
  private static String address(Random random) {
    int even = 2 * random.nextInt(128);
    return random.nextBoolean() ? random.nextInt(256) + ".0.1." + even : "ff:" + even + "::";
  }

  private static String pick(List<String> pieces, int count, Random random) {
    return random.ints(count, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
  }

  private static List<String> read(ByteArrayOutputStream text, EntryForm form, Request request)
      throws IOException {
    InputStream in = new ByteArrayInputStream(text.toByteArray());
    Shell shell = Shell.of(in, OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
    List<String> entries = new ArrayList<>();
    try (EntryReader reader = EntryReader.open(shell, Path.of("-"), request)) {
      while (reader.next()) {
        entries.add(form.json(reader.key(), reader.value()));
      }
    } catch (CommandFailure refusal) {
      entries.add(refusal.getMessage());
    }
    return entries;
  }

  private static void assertSame(Path copy, Path index) {
    assertThat(scan(copy, "--format jsonl")).isEqualTo(scan(index, "--format jsonl"));
  }

  private Path load(String text, String options) {
    Path index = directory.resolve("copy" + copies++);
    Cli.pipe(text, Cli.with(options, "load", index, "-")).succeeds();
    return index;
  }

  private static String scan(Path index, String options) {
    return Cli.run(Cli.with(options, "scan", index)).succeeds();
  }
}
