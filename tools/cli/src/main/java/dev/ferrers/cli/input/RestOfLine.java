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
    if (!last.form().isFreeText()) {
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
    if (isAnchored(rest, last) && (!moreColumns || isDigestAndText(rest))) {
      return rest;
    }
    if (!moreColumns || request.wish(last.role()).text() != null || endsInData(table, last)) {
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
    List<String> first = rest.entries().stream().map(row -> row.field(0)).toList();
    boolean digests =
        rest.columns().at(0).filter(c -> c.form().typeName().startsWith("hex")).isPresent()
            || first.stream().allMatch(field -> field.matches("\\p{XDigit}{32,}"));
    return rest.width() == 2
        && digests
        && rest.entries().stream().anyMatch(rest.columns()::holdsEntry);
  }

  /** As in {@code 1 alice 30}, in every one of several rows. */
  private static boolean endsInData(Layout table, Column last) {
    return table.entries().size() > 1
        && IntStream.range(last.index() + 1, table.width()).allMatch(i -> holdsData(table, i));
  }

  private static boolean holdsData(Layout layout, int column) {
    return layout.entries().stream().allMatch(row -> Guess.isData(row.field(column)));
  }
}
