package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.text.CsvFields;
import org.jspecify.annotations.Nullable;

/**
 * CSV and its relatives.
 *
 * @param separator the character between fields, or {@link #BLANKS}
 * @param restColumn the column that runs to the end of its line, or {@link #NONE}
 * @param remarkColumn the column after whose field a blank and {@code #} end the row, or {@link
 *     #NONE}
 * @param keepsTimes whether the blank between a date and its time of day is no separator
 * @param comments the user's word on lines that start with {@code #}, or null if there was none
 */
record Delimited(
    char separator,
    int restColumn,
    int remarkColumn,
    boolean keepsTimes,
    @Nullable Boolean comments)
    implements Syntax {
  /** Stands for any run of spaces and tabs. */
  static final char BLANKS = ' ';

  static final int NONE = Integer.MAX_VALUE;

  static Delimited of(char separator, Request request) {
    Columns columns = request.byPosition();
    Boolean comments = request.options().comments;
    boolean typed = columns.all().stream().noneMatch(column -> column.form().isFreeText());
    boolean remarks = !request.needsHeader() && (comments == null ? typed : comments);
    return new Delimited(
        separator,
        NONE,
        remarks ? columns.last().index() : NONE,
        columns.all().stream().anyMatch(column -> column.form().isTime()),
        comments);
  }

  Delimited withRest(int column) {
    return new Delimited(separator, column, remarkColumn, keepsTimes, comments);
  }

  boolean isSpaced() {
    return separator == BLANKS;
  }

  /** Tells whether a line is a comment, or else a fault, so that its quotes open nothing. */
  boolean isNeverEntry(String line) {
    return Row.startsWithHash(line)
        && (comments == null ? CsvFields.isRemark(line.substring(Row.indent(line))) : comments);
  }

  @Override
  public Rows rows(Lines lines) {
    return new CsvRows(lines, this, '\n');
  }

  @Override
  public String describe() {
    return switch (separator) {
      case ',' -> "comma-separated";
      case ';' -> "semicolon-separated";
      case '\t' -> "tab-separated";
      case '|' -> "pipe-separated";
      case BLANKS -> "space-separated";
      default -> "separated by " + Wording.quote(String.valueOf(separator));
    };
  }

  /** Returns the option that selects this separator. */
  String option() {
    return "--separator "
        + (separator == '\t' ? "tab" : isSpaced() ? "space" : "'" + separator + "'");
  }
}
