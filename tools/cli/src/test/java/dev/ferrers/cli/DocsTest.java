package dev.ferrers.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The manual shows each command's help as it is. {@code -Dferrers.updateDocs=true} renews it. */
class DocsTest {
  private static final Path DOCS = Path.of("../../docs");
  private static final Pattern HELP_BLOCK =
      Pattern.compile("(?ms)(?<=^```\n|^```text\n)Usage: ferrers ([a-z]*).*?(?=^```)");

  @Test
  void theManualShowsTheHelpOfEveryCommand() throws IOException {
    List<String> shown = new ArrayList<>();
    for (String name : List.of("cli.md", "inspection.md", "repair.md")) {
      Path page = DOCS.resolve(name);
      if (Files.exists(page)) {
        String text = Files.readString(page);
        String current = HELP_BLOCK.matcher(text).replaceAll(block -> help(block.group(1), shown));
        if (Boolean.getBoolean("ferrers.updateDocs")) {
          Files.writeString(page, current);
        }
        assertThat(Files.readString(page)).as(name).isEqualTo(current);
      }
    }
    assertThat(shown).containsAll(Subcommands.NAMES).contains("");
  }

  private static String help(String command, List<String> shown) {
    shown.add(command);
    String help = Cli.run(Cli.with(command, "help")).succeeds();
    return Matcher.quoteReplacement(help.replace("\r\n", "\n").replaceAll("(?m) +$", ""));
  }
}
