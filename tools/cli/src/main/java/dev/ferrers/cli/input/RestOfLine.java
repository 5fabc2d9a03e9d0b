package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.text.Guess;
import java.util.List;
import java.util.stream.IntStream;

/** Decides whether the last column that is used runs to the end of its line, blanks and all. */
record RestOfLine(Sample sample, Request request, Layout table, Delimited syntax) {
  /** Returns the table as it is, or laid out again with a column that takes the rest. */
  Layout decide() {
    Column last = table.columns().last();
    Boolean asked = request.options().restOfLine;
    if (asked != null) {
      return asked ? restFrom(last.index()) : table;
    }
    if (!syntax.isSpaced()) {
      return table;
    }
    return last.form().isTyped() ? afterTypedColumn() : afterText();
  }

  /** Nothing can move the first column, so what follows it need not be a table, as in a log. */
  private Layout afterTypedColumn() {
    if (table.columns().needed() > 1 || table.header() != null) {
      return table;
    }
    Layout log = restFrom(1);
    return log.entries().stream().anyMatch(row -> row.filled() > 1) ? log : table;
  }

  private Layout afterText() {
    Column last = table.columns().last();
    Layout rest = restFrom(last.index());
    if (table.header() != null) {
      return table.width() == last.index() + 1 && isAnchored(rest, last) ? rest : table;
    }
    boolean even = !table.isRagged() && table.entries().size() == rest.entries().size();
    boolean moreColumns = even && table.width() > last.index() + 1;
    boolean digests = last.index() == 1 && sample.startsWithDigests(Delimited.BLANKS);
    boolean chosen = request.wish(last.role()).text() != null;
    if (isAnchored(rest, last) && !moreColumns && (digests || !chosen)) {
      return rest;
    }
    if (!moreColumns || setsColumnsApart(last)) {
      return table;
    }
    // The subjects of a git log may all have as many words by chance.
    if (digests && rest.entries().stream().anyMatch(rest.columns()::holdsEntry)) {
      return rest;
    }
    if (hasFurtherData(last) || chosen) {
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

  private Layout restFrom(int column) {
    Delimited withRest = syntax.withRest(column);
    int width = column + 1;
    List<Row> entries =
        Layout.plain(withRest, table.columns(), width, sample, request).entries().stream()
            .filter(row -> row.line() > table.lastLineAboveEntries())
            .toList();
    return new Layout(withRest, table.columns(), table.titles(), table.header(), width, entries);
  }

  /** What stands before the column is typed, or data, and so was never several words. */
  private static boolean isAnchored(Layout layout, Column last) {
    return last.index() > 0
        && IntStream.range(0, last.index())
            .allMatch(index -> layout.columns().isTypedAt(index) || holdsData(layout, index));
  }

  /** In every row, quotes or several blanks end the column. */
  private boolean setsColumnsApart(Column last) {
    return table.entries().stream()
        .allMatch(
            row ->
                row.isQuoted(last.index())
                    || row.text().contains(" " + row.field(last.index()) + "  "));
  }

  /** As in {@code 1 Ada 36}, in every one of several rows. */
  private boolean hasFurtherData(Column last) {
    return table.entries().size() > 1
        && IntStream.range(last.index() + 1, table.width()).anyMatch(i -> holdsData(table, i));
  }

  private static boolean holdsData(Layout layout, int column) {
    return layout.entries().stream().allMatch(row -> Guess.isData(row.field(column)));
  }
}
