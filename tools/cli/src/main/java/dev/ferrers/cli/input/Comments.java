package dev.ferrers.cli.input;

import dev.ferrers.cli.text.CsvFields;
import dev.ferrers.cli.text.Numerals;

/** Tells a comment from an entry that starts with {@code #}. */
final class Comments {
  static final String DOUBT =
      "this may be a comment or an entry; pass --comments to skip every line that starts with #,"
          + " or --no-comments to skip none";

  private Comments() {}

  /** Tells whether the row is a comment. One that {@link #isInDoubt} may be either. */
  static boolean isComment(Row row, Columns columns, Request request) {
    if (!row.startsWithHash()) {
      return false;
    }
    Boolean asked = request.options().comments;
    if (asked != null) {
      return asked;
    }
    if (isRemark(row) || row.fault() != null) {
      return true;
    }
    return !Numerals.isSpreadsheetError(row.field(0))
        && (columns.isTypedAt(0) || (row.size() == 1 && columns.needed() > 1));
  }

  /**
   * Tells whether a row could as well be the other: a remark that is also a whole row of a table,
   * or a word such as {@code #tag} that comes with more words, or after a comment.
   */
  static boolean isInDoubt(Row row, Layout layout, Request request, boolean afterComment) {
    if (request.options().comments != null
        || !row.startsWithHash()
        || !layout.columns().holdsEntry(row)) {
      return false;
    }
    if (isRemark(row)) {
      return layout.width() > 1 && row.size() == layout.width() && !layout.isSpaced();
    }
    return afterComment || (row.size() == 1 && row.field(0).contains(" "));
  }

  /** Tells whether the row starts as only a comment does. */
  static boolean isRemark(Row row) {
    return CsvFields.isRemark(row.text().substring(Row.indent(row.text())));
  }
}
