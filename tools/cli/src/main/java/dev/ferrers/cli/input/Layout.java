package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.text.CsvFields;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a file's entries are laid out.
 *
 * @param titles the rows above the header and the entries
 * @param width the number of columns
 * @param entries the rows of the sample that should be entries
 */
record Layout(
    Syntax syntax,
    Columns columns,
    List<Row> titles,
    @Nullable Row header,
    int width,
    List<Row> entries) {
  /** Lays out rows that have nothing above them, and a fixed number of fields. */
  static Layout plain(Syntax syntax, Columns columns, int width, Sample sample, Request request) {
    List<Row> entries =
        sample.rows(syntax, columns).stream()
            .filter(row -> !Comments.isComment(row, columns, request))
            .toList();
    return new Layout(syntax, columns, List.of(), null, width, entries);
  }

  boolean isSpaced() {
    return syntax instanceof Delimited delimited && delimited.isSpaced();
  }

  /** The line on which the last title or the header starts, or 0. */
  long lastLineAboveEntries() {
    if (header != null) {
      return header.line();
    }
    return titles.isEmpty() ? 0 : titles.get(titles.size() - 1).line();
  }

  boolean isTitleOrHeader(Row row) {
    return (header != null && header.line() == row.line())
        || titles.stream().anyMatch(title -> title.line() == row.line());
  }

  /**
   * Tells whether the row is the header of a second file that was joined on. In a list of words it
   * takes that file's byte-order mark to tell.
   */
  boolean repeatsHeader(Row row) {
    return header != null
        && row.fields().equals(header.fields())
        && (row.text().indexOf(CsvFields.BYTE_ORDER_MARK) == 0
            || (columns.typed()
                ? !columns.holdsEntry(row)
                : width > 1 && row.text().equals(header.text())));
  }

  /** Tells whether the sample's entries differ in their number of fields. */
  boolean isRagged() {
    return entries.stream().anyMatch(row -> row.size() != entries.get(0).size());
  }

  /** Returns, for example, {@code line 7}. */
  String place(Row row) {
    return (syntax instanceof Json json && json.isArray() ? "element " : "line ") + row.line();
  }

  /** Returns, for example, {@code column 2 ('last')}. */
  String describe(int column) {
    if (syntax instanceof Json json) {
      return "member " + Wording.quote(json.members().get(column));
    }
    String name = header == null ? "" : header.field(column);
    boolean rest = syntax instanceof Delimited delimited && delimited.restColumn() == column;
    return "column "
        + (column + 1)
        + (name.isEmpty() ? "" : " (" + Wording.quote(name) + ")")
        + (rest ? " to the end of the line" : "");
  }
}
