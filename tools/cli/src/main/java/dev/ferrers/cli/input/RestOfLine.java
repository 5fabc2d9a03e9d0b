package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.text.Guess;
import java.util.List;
import java.util.stream.IntStream;

/** Decides whether the last column that is used runs to the end of its line, blanks and all. */
final class RestOfLine {
  private RestOfLine() {}

  /** Returns the table as it is, or laid out again with a column that takes the rest. */
  static Layout apply(Sample sample, Request request, Layout table, Delimited syntax) {
    Column last = table.columns().last();
    Boolean asked = request.options().restOfLine;
    if (asked != null) {
      return asked ? withRest(sample, request, table, syntax.withRest(last.index())) : table;
    }
    if (!syntax.isSpaced()) {
      return table;
    }
    if (last.form().isTyped()) {
      // Nothing can move the first column, so what follows it need not be a table.
      if (last.index() > 0 || table.header() != null) {
        return table;
      }
      Layout log = withRest(sample, request, table, syntax.withRest(1));
      return log.entries().stream().anyMatch(row -> row.filled() > 1) ? log : table;
    }
    Layout rest = withRest(sample, request, table, syntax.withRest(last.index()));
    if (table.header() != null) {
      return table.width() == last.index() + 1 && isAnchored(rest, last) ? rest : table;
    }
    boolean even = !table.isRagged() && table.entries().size() == rest.entries().size();
    boolean moreColumns = even && table.width() > last.index() + 1;
    if (isAnchored(rest, last) && !moreColumns) {
      return rest;
    }
    if (!moreColumns || setsColumnsApart(table, last)) {
      return table;
    }
    if (isDigestAndText(rest)) {
      return rest;
    }
    if (hasFurtherData(table, last) || request.wish(last.role()).text() != null) {
      return table;
    }
    Row row = rest.entries().get(0);
    throw sample
        .file()
        .refusal(
            row.line(),
            "the "
                + last.role()
                + " may be "
                + Wording.quote(table.entries().get(0).field(last.index()))
                + " or "
                + Wording.quote(row.field(last.index()))
                + "; pass --no-rest-of-line for the first, or --rest-of-line for the second");
  }

  private static Layout withRest(Sample sample, Request request, Layout table, Delimited syntax) {
    int width = syntax.restColumn() + 1;
    List<Row> entries =
        Layout.plain(syntax, table.columns(), width, sample, request).entries().stream()
            .filter(row -> row.line() > table.lastLineAboveEntries())
            .toList();
    return new Layout(syntax, table.columns(), table.titles(), table.header(), width, entries);
  }

  /** What stands before the column is typed, or data, and so was never several words. */
  private static boolean isAnchored(Layout layout, Column last) {
    return last.index() > 0
        && IntStream.range(0, last.index())
            .allMatch(
                index ->
                    layout.columns().at(index).filter(c -> !c.form().isFreeText()).isPresent()
                        || holdsData(layout, index));
  }

  /** As {@code git log} prints, whose subjects may all have as many words by chance. */
  private static boolean isDigestAndText(Layout rest) {
    return rest.width() == 2
        && rest.entries().stream().allMatch(row -> row.field(0).matches("\\p{XDigit}{32,}"))
        && rest.entries().stream().anyMatch(rest.columns()::holdsEntry);
  }

  /** In every row, quotes or several blanks end the column. */
  private static boolean setsColumnsApart(Layout table, Column last) {
    return table.entries().stream()
        .allMatch(
            row ->
                row.isQuoted(last.index())
                    || row.text().contains(" " + row.field(last.index()) + "  "));
  }

  /** As in {@code 1 Ada 36}, in every one of several rows. */
  private static boolean hasFurtherData(Layout table, Column last) {
    return table.entries().size() > 1
        && IntStream.range(last.index() + 1, table.width()).anyMatch(i -> holdsData(table, i));
  }

  private static boolean holdsData(Layout layout, int column) {
    return layout.entries().stream().allMatch(row -> Guess.isData(row.field(column)));
  }
}
