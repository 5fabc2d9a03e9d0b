package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles the java blocks of the manual as a user's program, and runs them in a new directory. */
class ExamplesTest {
  /** A java block, and the text block that follows it directly, if one does. */
  private static final Pattern EXAMPLE =
      Pattern.compile(
          "^```java\n(.*?)^```\n(?:\n```text\n(.*?)^```)?", Pattern.DOTALL | Pattern.MULTILINE);

  private static final Pattern PROMISED_NUMBER = Pattern.compile("println\\(.*\\); // (\\d+)");

  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"docs/api.md", "docs/api-types.md", "docs/api-running.md"})
  void eachExampleOfAnApiPagePrintsWhatThePageSays(String page) throws Exception {
    List<MatchResult> examples = examples(page);
    assertThat(examples).isNotEmpty().allMatch(example -> example.group(2) != null);
    String imports =
        """
        import java.io.*;
        import java.nio.charset.*;
        import java.nio.file.*;
        import java.security.*;
        import java.time.*;
        import java.util.*;
        """;
    assertThat(run(imports, examples))
        .containsExactlyElementsOf(examples.stream().flatMap(e -> e.group(2).lines()).toList());
  }

  @Test
  void theExampleOfTheReadmePrintsTheNumbersInItsComments() throws Exception {
    List<MatchResult> examples = examples("README.md");
    Stream<MatchResult> promised =
        examples.stream().flatMap(example -> PROMISED_NUMBER.matcher(example.group(1)).results());

    assertThat(run("import java.nio.file.Path;", examples))
        .containsSubsequence(promised.map(number -> number.group(1)).toList());
    try (LongIndex index = LongIndex.openReadOnly(directory.resolve("ids"))) {
      assertThat(index.size()).isPositive();
    }
  }

  private static List<MatchResult> examples(String page) throws IOException {
    return EXAMPLE.matcher(Files.readString(Path.of("..", page))).results().toList();
  }

  private List<String> run(String imports, List<MatchResult> examples) throws Exception {
    StringBuilder source = new StringBuilder("import dev.ferrers.*;\n" + imports);
    source.append("public class Examples { public static void main(String[] a) throws Exception {");
    examples.forEach(example -> source.append("{\n").append(example.group(1)).append("}\n"));
    Path file = Files.writeString(directory.resolve("Examples.java"), source.append("}}"));

    var errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, "-proc:none", "-encoding", "UTF-8", file.toString());
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    return ChildJvm.output(ChildJvm.of(List.of(), "Examples").directory(directory.toFile()));
  }
}
