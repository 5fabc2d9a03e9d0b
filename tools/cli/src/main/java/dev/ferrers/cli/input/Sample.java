package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.text.CsvFields;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The first lines of a file's rows, from which its form is worked out.
 *
 * @param text whole lines, unless not even one is short enough
 */
record Sample(InputFile file, String text, long linesBefore) {
  static final int ROWS = 200;

  private static final int MIN_CHARS = 1 << 16;
  private static final int MAX_CHARS = 1 << 20;
  private static final int MIN_LINES = 4;

  /** Looks at what comes next, without using it up. */
  static Sample of(Lines lines) throws IOException {
    int chars = MIN_CHARS;
    Sample sample = of(lines, chars);
    while (chars < MAX_CHARS && sample.filledLines().size() < MIN_LINES) {
      chars *= 2;
      sample = of(lines, chars);
    }
    return sample;
  }

  /** Looks at up to so many characters. */
  static Sample of(Lines lines, int chars) throws IOException {
    String text = lines.peek(chars);
    int wholeLines = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
    boolean cut = text.length() == chars && wholeLines > 0;
    return new Sample(lines.file(), cut ? text.substring(0, wholeLines) : text, lines.passed());
  }

  /** The first lines that are neither blank nor start as a comment may. */
  List<String> filledLines() {
    return text.lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .limit(ROWS)
        .toList();
  }

  /** Returns the sample without the code fence that closes it. */
  Sample unfenced() {
    return new Sample(
        file, text.replaceFirst("(?m)^" + CsvFields.CODE_FENCE + " *$", ""), linesBefore);
  }

  /** Returns a sample that surely has the row, which may come from far down the file. */
  Sample with(Row row) {
    if (row.line() - linesBefore <= ROWS || row.text().isEmpty()) {
      return this;
    }
    String first = text.lines().limit(ROWS - 1).collect(Collectors.joining("\n", "", "\n"));
    return new Sample(file, first + row.text(), linesBefore);
  }

  /** Tells whether every such line starts with a digest of 128 bits or more, and then this. */
  boolean startsWithDigests(char after) {
    Pattern digest = Pattern.compile("\\\\?\\p{XDigit}{32,}+" + after);
    return filledLines().stream().allMatch(line -> digest.matcher(line).lookingAt());
  }

  Lines lines() {
    return new Lines(new StringReader(text), file, linesBefore, Long.MAX_VALUE);
  }

  /** A long value may go on beyond the sample, and its row still shows the separator. */
  private Sample withQuoteClosed() {
    boolean open = text.chars().filter(c -> c == '"').count() % 2 != 0;
    return open ? new Sample(file, text + '"', linesBefore) : this;
  }

  /** Returns the first rows that are not blank, as far as this syntax can split them. */
  List<Row> rows(Syntax syntax, Columns columns) {
    List<Row> found = new ArrayList<>();
    try {
      boolean csv = syntax instanceof Delimited delimited && !delimited.isSpaced();
      Rows rows = syntax.rows((csv ? withQuoteClosed() : this).lines());
      int uncommented = 0;
      for (Row row = rows.next(); row != null && uncommented < ROWS; row = rows.next()) {
        if (!syntax.isBlank(row, columns)) {
          found.add(row);
          uncommented += row.startsWithHash() ? 0 : 1;
        }
      }
    } catch (CommandFailure brokenQuotes) {
      // The syntax is wrong, or the sample ends inside quotes, or the real pass will report it.
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found;
  }
}
