package dev.ferrers.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * The manual's recipes work, and it shows each help as it is. {@code -Dferrers.updateDocs=true}
 * renews those.
 */
class DocsTest {
  private static final Path DOCS = Path.of("../../docs");
  private static final Pattern HELP_BLOCK =
      Pattern.compile("(?ms)(?<=^```\n|^```text\n)Usage: ferrers ([a-z]*).*?(?=^```)");
  private static final Pattern RECIPE = Pattern.compile("```sh\n([^`]*)```\n\n```text\n([^`]*)```");

  @Test
  void theManualShowsTheHelpOfEveryCommand() throws IOException {
    List<String> shown = new ArrayList<>();
    try (DirectoryStream<Path> pages = Files.newDirectoryStream(DOCS, "*.md")) {
      for (Path page : pages) {
        String text = Files.readString(page);
        String current = HELP_BLOCK.matcher(text).replaceAll(block -> help(block.group(1), shown));
        if (Boolean.getBoolean("ferrers.updateDocs")) {
          Files.writeString(page, current);
        }
        assertThat(Files.readString(page)).as(page.toString()).isEqualTo(current);
      }
    }
    assertThat(shown).containsAll(Subcommands.NAMES).contains("");
  }

  /** The recipes are for bash and GNU's tools. Summaries are not shown, as they may be reworded. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void theRecipesPrintWhatTheManualShows(@TempDir Path directory) throws Exception {
    Path examples = Files.createDirectories(directory.resolve("docs/examples"));
    for (String name : List.of("blocks.csv", "access.log", "readings.csv")) {
      Files.copy(DOCS.resolve("examples").resolve(name), examples.resolve(name));
    }
    List<MatchResult> recipes =
        RECIPE.matcher(Files.readString(DOCS.resolve("cli.md"))).results().toList();
    assertThat(recipes).hasSize(3);
    for (MatchResult recipe : recipes) {
      String script =
          "set -eo pipefail; launch=(\"$@\"); ferrers() { if [ $1 = load ]; then \"${launch[@]}\""
              + " \"$@\" >/dev/null; else \"${launch[@]}\" \"$@\"; fi; }\n"
              + recipe.group(1);
      ProcessBuilder bash = Cli.process().directory(directory.toFile()).redirectErrorStream(true);
      bash.command().addAll(0, List.of("bash", "-c", script, "bash"));
      Process run = bash.start();
      assertThat(new String(run.getInputStream().readAllBytes(), UTF_8)).isEqualTo(recipe.group(2));
      assertThat(run.waitFor()).isZero();
    }
  }

  private static String help(String command, List<String> shown) {
    shown.add(command);
    String help = Cli.run(Cli.with(command, "help")).succeeds();
    return Matcher.quoteReplacement(help.replace("\r\n", "\n").replaceAll("(?m) +$", ""));
  }
}
