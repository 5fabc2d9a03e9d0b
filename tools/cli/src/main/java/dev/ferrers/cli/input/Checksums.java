package dev.ferrers.cli.input;

import dev.ferrers.cli.text.CsvFields;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The output of {@code sha256sum} and its kin: a digest, two blanks or a blank and a star, and a
 * file's name. A backslash starts the line if the name has escapes.
 *
 * @param padded whether every line ends with a blank, which is then no part of the name
 */
record Checksums(boolean padded) implements Syntax {
  private static final Pattern LINE = Pattern.compile("(?s)(\\\\?)(\\p{XDigit}{6,}+) [ *](.+)");
  private static final Pattern THREE_COLUMNS = Pattern.compile("\\p{XDigit}{1,31}  +\\S+  ");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\\\\nr])");

  /** Returns null unless the sample is such a list, and its columns suit what is asked of them. */
  static @Nullable Checksums of(Sample sample, Request request) {
    Columns columns = request.byPosition();
    List<String> lines = sample.filledLines();
    if (request.needsHeader()
        || !lines.stream().allMatch(line -> LINE.matcher(line).matches())
        || lines.stream().allMatch(line -> THREE_COLUMNS.matcher(line).lookingAt())) {
      return null;
    }
    // With text for both columns, lines that all have a comma are what a scan prints.
    boolean digestAsText =
        columns.needed() == 2
            && sample.startsWithDigests(' ')
            && !lines.stream().allMatch(line -> line.contains(","));
    boolean fits =
        columns.needed() <= 2
            && (columns.isTypedAt(0) || digestAsText)
            && !columns.isTypedAt(1)
            && columns.at(0).filter(first -> first.reads(split(0, lines.get(0)))).isPresent();
    return fits ? new Checksums(lines.stream().allMatch(line -> line.endsWith(" "))) : null;
  }

  @Override
  public Rows rows(Lines lines) {
    return () -> {
      lines.skipBlankLines();
      String line = lines.nextLine();
      return line == null ? null : split(lines.rowLine(), padded ? line.stripTrailing() : line);
    };
  }

  @Override
  public String describe() {
    return "a list of checksums";
  }

  private static Row split(long number, String line) {
    Row row = new Row(number, line);
    Matcher parts = LINE.matcher(line).region(Row.indent(line), line.length());
    if (parts.matches()) {
      row.add(parts.group(2), false);
      row.add(parts.group(1).isEmpty() ? parts.group(3) : unescape(parts.group(3)), true);
    } else if (!CsvFields.withoutPadding(line).isEmpty()) {
      row.fail("expected a digest, two blanks and a name, as in the lines above");
    }
    return row;
  }

  private static String unescape(String name) {
    return ESCAPE
        .matcher(name)
        .replaceAll(
            escape ->
                switch (escape.group(1)) {
                  case "n" -> "\n";
                  case "r" -> "\r";
                  default -> "\\\\";
                });
  }
}
