package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.text.CsvFields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The lines at the top of a file that are neither rows nor comments.
 *
 * @param skipped what they were, for the summary
 * @param declared the separator that a line with {@code sep=} names
 * @param fenced whether a code fence opens the text, and so another may close it
 */
record Beginning(List<String> skipped, @Nullable Character declared, boolean fenced) {
  private static final int LOOK_CHARS = 1 << 15;
  private static final Pattern FENCE_LINE =
      Pattern.compile(CsvFields.CODE_FENCE + "\\w* *(?:[\r\n]|$)");
  private static final Pattern SEPARATOR_LINE =
      Pattern.compile(
          "(?i)" + CsvFields.SEPARATOR_LINE + "([^\"\\p{Alnum}\r\n])[,; \t]*(?:[\r\n]|$)");

  /** Reads past them. */
  static Beginning pass(Lines lines, int linesToSkip) throws IOException {
    List<String> skipped = new ArrayList<>();
    while (lines.passed() < linesToSkip && lines.nextLine() != null) {
      lines.beginRow();
    }
    if (lines.passed() > 0) {
      skipped.add("the first " + Wording.count(lines.passed(), "line", "lines"));
    }
    lines.skipBlankLines();
    boolean fenced = FENCE_LINE.matcher(lines.peek(LOOK_CHARS)).lookingAt();
    if (fenced) {
      skipped.add("a code fence");
      lines.nextLine();
      lines.skipBlankLines();
    }
    Matcher separatorLine = SEPARATOR_LINE.matcher(lines.peek(LOOK_CHARS));
    if (!separatorLine.lookingAt()) {
      return new Beginning(skipped, null, fenced);
    }
    skipped.add("line " + lines.rowLine() + " (sep=)");
    lines.nextLine();
    return new Beginning(skipped, separatorLine.group(1).charAt(0), fenced);
  }
}
