package dev.ferrers.cli.input;

import dev.ferrers.cli.text.Role;

/** A bad row is often a good one in a file that was misjudged. This says what to try. */
final class RowAdvice {
  private RowAdvice() {}

  /** Returns words to follow the fault of a row that comes after so many entries, or none. */
  static String on(Row row, Layout layout, Request request, long entries) {
    if (row.fault() != null || !(layout.syntax() instanceof Delimited)) {
      return "";
    }
    String advice = entries == 0 ? onFirst(row, layout, request) : "";
    Column key = layout.columns().key();
    boolean noEntry =
        !key.reads(row)
            && row.field(key.index()).matches("[\\p{L} :]*")
            && layout.entries().stream().anyMatch(layout.columns()::holdsEntry);
    return advice.isEmpty() && noEntry
        ? "; if this row holds totals or units, pass --skip-bad-rows"
        : advice;
  }

  private static String onFirst(Row row, Layout layout, Request request) {
    InputOptions options = request.options();
    Columns columns = layout.columns();
    if (row.size() == 1 && !request.form().isSet() && columns.holdsKey(row)) {
      return "; a file of keys alone loads into a set, with --value-type none";
    }
    if (request.form().key().parts().size() > columns.of(Role.KEY).size()
        && row.size() > 2
        && !columns.holdsKey(row)) {
      return "; if its parts are in columns of their own, name them as in --key 1,2";
    }
    if (options.keyColumn == null && layout.header() != null && hasKeysElsewhere(layout)) {
      return "; if the key is elsewhere, choose the columns with --key";
    }
    if (row.fields().stream().noneMatch(field -> field.matches("\\p{L}.*"))) {
      return "";
    }
    if (layout.header() == null) {
      boolean othersFit =
          layout.entries().size() < 2 || layout.entries().stream().anyMatch(columns::holdsEntry);
      return options.header != null || columns.holdsEntry(row) || !othersFit
          ? ""
          : "; if this line is not data, see --header and --skip-lines";
    }
    if (!columns.typed() || columns.holdsKey(row)) {
      return "";
    }

    return columns.resemblesEntry(row)
        ? ""
        : "; if this line is the header, pass --skip-lines " + (row.line() - 1);
  }

  /** No row of the sample has a key where one is expected, and each has one in another column. */
  private static boolean hasKeysElsewhere(Layout layout) {
    Column key = layout.columns().key();
    return layout.entries().stream().noneMatch(key::reads)
        && layout.entries().stream()
            .allMatch(
                row ->
                    row.fields().stream()
                        .anyMatch(field -> key.form().reads(field, key.spelling())));
  }
}
