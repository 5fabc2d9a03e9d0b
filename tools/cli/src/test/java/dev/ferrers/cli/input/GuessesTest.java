package dev.ferrers.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.ferrers.cli.Cli;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** No guess drops or misplaces input: a file loads as it was meant, or its readings are named. */
class GuessesTest {
  private static final String WORDS = "text:40>none";
  private static final String TEXT = "text:40>text:40";
  private static final String DIGEST = "ab".repeat(16);
  private static final String NAMED = "hex:3>text:40";

  @TempDir Path directory;

  static Stream<Arguments> clearFiles() {
    return Stream.of(
        argumentSet("name with a blank", "c0ffee  my notes.txt\n", NAMED, "c0ffee,my notes.txt\n"),
        argumentSet(
            "checksums",
            "aaaaaa *a, \"b\".txt\n\\bbbbbb  x\\\\y\\nz\ncccccc   # ;\n",
            NAMED,
            "aaaaaa,\"a, \"\"b\"\".txt\"\nbbbbbb,\"x\\y\nz\"\ncccccc,\" # ;\"\n"),
        argumentSet("checksums as a set", "\\bbbbbb  x\\\\y\n", "hex:3>none", "bbbbbb\n"),
        argumentSet(
            "checksums by name", "c0ffee  a b\n", "text:8>hex:3 --key 2 --value 1", "a b,c0ffee\n"),
        argumentSet(
            "git log",
            "aaaaaa \"Open quote, and more\nbbbbbb Fix a, b; c # d\ncccccc \n",
            NAMED,
            "aaaaaa,\"\"\"Open quote, and more\"\nbbbbbb,\"Fix a, b; c # d\"\ncccccc,\"\"\n"),
        argumentSet(
            "even subjects",
            "a".repeat(40) + " Fix 1\n" + "b".repeat(40) + " Fix 2",
            "hex:20>text:9",
            "a".repeat(40) + ",Fix 1\n" + "b".repeat(40) + ",Fix 2\n"),
        argumentSet(
            "lined-up columns",
            "aaaaaa  Ada  UK\nbbbbbb  Al   US",
            NAMED,
            "aaaaaa,Ada\nbbbbbb,Al\n"),
        argumentSet("settings", "host,a\nport,80\n", TEXT, "host,a\nport,80\n"),
        argumentSet("uneven words", "1 Ada King\n2 Alan\n", "long>text:9", "1,Ada King\n2,Alan\n"),
        argumentSet("words under a name", "id name\n1 Ada King", "long>text:9", "1,Ada King\n"),
        argumentSet(
            "a blank far down", "1 a\n".repeat(30_000) + "2 b c\n", "long>text:9", "1,a\n2,b c\n"),
        argumentSet(
            "table between blanks", "1 Ada 36\n2 Alan 41", "long>text:9", "1,Ada\n2,Alan\n"),
        argumentSet("quoted words", "1 \"a b\"\n2 c\n", "long>text:9", "1,a b\n2,c\n"),
        argumentSet(
            "digest and count", "C0FFEE:12\r\nBADBAD:7", "hex:3>long", "badbad,7\nc0ffee,12\n"),
        argumentSet("comment above words", "# made by a script\nb\n#\na\n", WORDS, "a\nb\n"),
        argumentSet("only a comment", "# none today\n", WORDS, ""),
        argumentSet("remarks after text", "a b # c\n", WORDS + " --comments", "a b\n"),
        argumentSet("remark without a blank", "::1 #me\n::2\n::3\n", "ip>none", "::1\n::2\n::3\n"),
        argumentSet("unseen before a quote", "\u200B\"b\",2\n", "text:8>long", "b,2\n"),
        argumentSet("blanks and a decimal comma", "1 2,5\n", "long>double", "1,2.5\n"),
        argumentSet(
            "digests as text",
            DIGEST + "  a, b\n" + DIGEST + "0  c\n",
            TEXT,
            DIGEST + ",\"a, b\"\n" + DIGEST + "0,c\n"),
        argumentSet(
            "subjects as text",
            DIGEST + " a,b\n" + DIGEST + "0 c,d\n" + DIGEST + "1 e\n",
            TEXT,
            DIGEST + ",\"a,b\"\n" + DIGEST + "0,\"c,d\"\n" + DIGEST + "1,e\n"),
        argumentSet("tags", "#a\n#ff0000\nb\n", WORDS, "#a\n#ff0000\nb\n"),
        argumentSet(
            "comments anywhere",
            "#!list\n# a, \"b\n".repeat(9000) + "1,2 # one, two\n  # 9,9\n#8,8\n3,4\n",
            "",
            "1,2\n3,4\n"),
        argumentSet("remarks", "::1 # me\n::2\n", "ip>none", "::1\n::2\n"),
        argumentSet("numbered rows", "#,id,n\n#1,5,6\n", "--key id --value n", "5,6\n"),
        argumentSet("header in a comment", "# name,town\nb,x\n", TEXT + " --header", "b,x\n"),
        argumentSet("names in a comment", "# value key\n7 12\n", "", "12,7\n"),
        argumentSet("names over digits", "Date,Price\n20200131,12\n", TEXT, "20200131,12\n"),
        argumentSet("quoted names", "Prices\n\"Date\",\"Price\"\n1,1.5\n", TEXT, "1,1.5\n"),
        argumentSet("mark before a quote", "a,1\n\uFEFF\"bob\",2\n", "text:8>long", "a,1\nbob,2\n"),
        argumentSet(
            "no-break spaces around quotes",
            "\u00A0\"a,b\"\u00A0,\u202F\"c,\u00A0\"\"\"\n",
            TEXT,
            "\"a,b\",\"c,\u00A0\"\"\"\n"),
        argumentSet("joined exports", "key,value\na,b\n\uFEFFkey,value\nc,d\n", TEXT, "a,b\nc,d\n"),
        argumentSet("joined numbers", "id,n\n1,2\nid,n\n3,4\n", "", "1,2\n3,4\n"),
        argumentSet("code fence", "```text\nb\na\n```\n", WORDS, "a\nb\n"),
        argumentSet("decimal comma", "apple;12,50\n", "text:8>double", "apple,12.5\n"),
        argumentSet("decimal comma as text", "apple;12,50\n", TEXT, "apple,\"12,50\"\n"),
        argumentSet("semicolon in a key", "a;b,1\n", "text:8>long", "\"a;b\",1\n"),
        argumentSet("set from a table", "1,20\n2,10\n", "long>none", "1\n2\n"),
        argumentSet("set from words and counts", "ada,1\n", WORDS, "ada\n"),
        argumentSet(
            "log", "::1 - \"GET /a,b\n::2 - - [x] \"GET /c,d\" 200\n", "ip>none", "::1\n::2\n"),
        argumentSet(
            "times between blanks",
            "2020-01-31 10:00:00 door open\n2020-01-31 10:01 shut\n",
            "timestamp>text:9",
            "2020-01-31T10:00:00Z,door open\n2020-01-31T10:01:00Z,shut\n"),
        argumentSet("times alone", "2020-01-31 10:00", "timestamp>none", "2020-01-31T10:00:00Z\n"),
        argumentSet(
            "JSON array",
            "[\n {\"key\": 3, \"value\": 4},\n {\"value\": 2, \"key\": 1}\n]\n",
            "",
            "1,2\n3,4\n"),
        argumentSet("JSON array of arrays", "[[3,4],[1,2]]", "", "1,2\n3,4\n"),
        argumentSet("JSON array of keys", "[\"b\", \"a\"]", WORDS, "a\nb\n"),
        argumentSet("JSON below a comment", "// mine\n{\"key\":\"a\",\"value\":1}", TEXT, "a,1\n"),
        argumentSet("JSON in a fence", "```json\n[[1,2]]\n```\n", "", "1,2\n"),
        argumentSet("padded checksums", "c0ffee  a b \n", NAMED, "c0ffee,a b\n"),
        argumentSet("empty JSON array", "[]", "", ""));
  }

  @ParameterizedTest
  @MethodSource("clearFiles")
  void loadsWhatWasMeant(String file, String options, String entries) {
    assertThat(new Loads(directory).entries(file, options)).isEqualTo(entries);
  }

  static Stream<Arguments> unclearFiles() {
    Map<String, String> listOrRow = Map.of("--list", "3\n5\n8\n13\n21\n", "--key 1", "3\n");
    return Stream.of(
        argumentSet("list", "3,5,8,13,21", "long>none", listOrRow),
        argumentSet("list between blanks", "3 5  8 13 21\n", "long>none", listOrRow),
        argumentSet("list with semicolons", "3; 5; 8; 13; 21;\n", "long>none", listOrRow),
        argumentSet(
            "wrapped list", "5,3,8\n2,1\n", "long>none", Map.of("--list", "1\n2\n3\n5\n8\n")),
        argumentSet("evenly wrapped", "1,2,3\n4,5,6\n", "long>none", Map.of("--key 1", "1\n4\n")),
        argumentSet(
            "thousands after a blank",
            "1 234\n5 678\n",
            "long>none",
            Map.of("--key 1", "1\n5\n", "--rest-of-line --decimal point", "1234\n5678\n")),
        argumentSet("list of words", "b c, a", WORDS, Map.of("--list", "a\nb c\n")),
        argumentSet(
            "thousands",
            "1,234\n5,678\n",
            "long>none",
            Map.of("--key 1", "1\n5\n", "--rest-of-line --decimal point", "1234\n5678\n")),
        argumentSet(
            "fractions", "1,5\n2,25\n", "double>none", Map.of("--rest-of-line", "1.5\n2.25\n")),
        argumentSet(
            "semicolon and comma",
            "apple;12,50\n",
            "text:16>long",
            Map.of("--separator ,", "\"apple;12\",50\n")),
        argumentSet(
            "tab and comma",
            "name\tsold\napple\t1,234\n",
            "text:16>long",
            Map.of("--decimal point", "apple,1234\n")),
        argumentSet(
            "comma and semicolon",
            "1,5;a\n",
            "long>text:9",
            Map.of("--separator ,", "1,\"5;a\"\n")),
        argumentSet(
            "surnames first",
            "King, Ada\nTuring, Alan\n",
            WORDS,
            Map.of(
                "--key 1",
                "King\nTuring\n",
                "--rest-of-line",
                "\"King, Ada\"\n\"Turing, Alan\"\n")),
        argumentSet(
            "prose in a value",
            "1,King, Ada\n",
            "long>text:9",
            Map.of("--value 2", "1,King\n", "--rest-of-line", "1,\"King, Ada\"\n")),
        argumentSet(
            "two words each",
            "1 Ada King\n2 Alan Kay\n",
            "long>text:9",
            Map.of(
                "--no-rest-of-line",
                "1,Ada\n2,Alan\n",
                "--rest-of-line",
                "1,Ada King\n2,Alan Kay\n")),
        argumentSet(
            "one name over digits",
            "Name,Age\nada,36\nbob,41\n",
            TEXT,
            Map.of(
                "--header", "ada,36\nbob,41\n", "--no-header", "\"Name\",Age\nada,36\nbob,41\n")),
        argumentSet("a word over digits", "id\n1\n2\n", WORDS, Map.of("--header", "1\n2\n")),
        argumentSet(
            "comment or entry",
            "# of cats,5\ndogs,2\n",
            "text:16>long",
            Map.of("--comments", "dogs,2\n", "--no-comments", "\"# of cats\",5\ndogs,2\n")),
        argumentSet("tag after a comment", "# tags\n#a\nb\n", WORDS, Map.of("--comments", "b\n")),
        argumentSet("comment without a blank", "#my list\nb\n", WORDS, Map.of("--comments", "b\n")),
        argumentSet("nothing but hashes", "#1,5\n#2,6\n", "", Map.of("--comments", "")));
  }

  @ParameterizedTest
  @MethodSource("unclearFiles")
  void namesTheOptionForEachReading(String file, String options, Map<String, String> readings) {
    Loads loads = new Loads(directory);
    String refusal = loads.refusal(file, options);
    readings.forEach(
        (option, entries) -> {
          assertThat(refusal).contains(option.split(" "));
          assertThat(loads.entries(file, options + " " + option)).isEqualTo(entries);
        });
  }

  @Test
  void deleteTakesAListOnlyOnRequestAndAScanAlways() {
    Path index = directory.resolve("index");
    Cli.pipe("1,234\n3,0\n5,678\n8,0\n9,0\n", "load", index, "-").succeeds();
    assertThat(Cli.pipe("3,8,13", "delete", index, "--file", "-").fails(2)).contains("--list");
    Cli.pipe("3,8,13", "delete", index, "--file", "-", "--list").succeeds();
    String scan = Cli.run("scan", index, "--to", 9).succeeds();
    Cli.pipe(scan, "delete", index, "--file", "-").succeeds();
    assertThat(Cli.run("scan", index).succeeds()).isEqualTo("9,0\n");
  }

  @Test
  void aListMayBeOneLineOfAnyLength() {
    String list =
        IntStream.range(0, 300_000)
            .mapToObj(i -> "\"" + i + ",\"")
            .collect(Collectors.joining(","));
    assertThat(new Loads(directory).summary(list, WORDS + " --list")).contains("300,000 new");
  }

  @Test
  void theSummaryNamesWhatWasIgnored() {
    Loads loads = new Loads(directory);
    assertThat(loads.summary("# c\nid,n,note,\n1,2,x,\nid,n,note,\n", ""))
        .contains("; ignored column 3 ('note')\n", "(header), 1 repeated header, 1 comment\n");
    assertThat(loads.summary("{\"key\":1,\"note\":[],\"value\":2}", ""))
        .contains("; ignored member 'note'\n");
  }

  @Test
  void refusesBinaryFilesAndBrokenArraysAsWhatTheyAre() {
    Loads loads = new Loads(directory);
    byte[] noise = new byte[3000];
    new Random(1).nextBytes(noise);
    assertThat(loads.refusal(noise, WORDS)).contains("is a binary file");
    assertThat(loads.refusal("[{\"key\":1,\"value\":2},", "")).contains("is not a JSON array");
    assertThat(loads.refusal("[[1,2]] [[3,4]]", "")).contains("is not a JSON array");
    assertThat(loads.refusal("[3,5,8]", "")).contains("element 1", "--value-type none");
  }

  @Test
  void countsEveryKindOfBlankLine() {
    String blanks = " \t\r\r\n\n".repeat(50_000);
    assertThat(new Loads(directory).refusal(blanks + "1,2\n" + blanks + "x,\n", ""))
        .contains("line 300002,");
  }
}
