package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.text.BadTextException;
import dev.ferrers.cli.text.CsvFields;
import dev.ferrers.cli.text.Role;
import dev.ferrers.cli.text.Spelling;
import dev.ferrers.cli.text.Spelling.DateOrder;
import dev.ferrers.cli.text.Spelling.Decimal;
import dev.ferrers.cli.text.TextForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns rows into keys and values. Each column keeps to the decimal mark that it first shows, and
 * the whole file to one order of day and month.
 */
final class EntryParser {
  private static final byte[] NO_VALUE = {};

  private final Layout layout;
  private final Request request;
  private final Column[] columns;
  private final int keyColumns;
  private final Spelling[] spellings;
  private final boolean[] undecided;
  private final byte[][] parts;
  private final boolean mayBeShort;
  private byte[] key = NO_VALUE;
  private byte[] value = NO_VALUE;

  EntryParser(Layout layout, Request request) {
    this.layout = layout;
    this.request = request;
    columns = layout.columns().all().toArray(Column[]::new);
    keyColumns = layout.columns().of(Role.KEY).size();
    spellings = new Spelling[columns.length];
    Arrays.fill(spellings, request.spelling());
    undecided = new boolean[columns.length];
    parts = new byte[columns.length][];
    // Spaces cannot mark an empty field, so in a short row the columns may have moved.
    mayBeShort = !layout.isSpaced() || layout.columns().needed() == 1;
    layout.entries().forEach(this::learnAhead);
  }

  /** Takes from a row that is not parsed yet whatever it proves about the file's spelling. */
  void learnAhead(Row row) {
    for (int i = 0; i < columns.length; i++) {
      TextForm form = columns[i].form();
      String field = field(row, columns[i]);
      Spelling learnt = form.learn(field, spellings[i]);
      if (learnt.decimal() != Decimal.ASSUMED_POINT) {
        settle(i, learnt);
      }
      undecided[i] |= form.isUndecided(field, spellings[i]);
    }
  }

  /** Tells whether a row that was seen ahead needs proof that none has given yet. */
  boolean isUndecided() {
    for (int i = 0; i < columns.length; i++) {
      boolean open =
          columns[i].form().isTime()
              ? spellings[i].dateOrder() == DateOrder.OPEN
              : !spellings[i].decimal().isSettled();
      if (undecided[i] && open) {
        return true;
      }
    }
    return false;
  }

  /** Returns what was learnt or asked for, as words for the summary. */
  List<String> describeSpelling() {
    List<String> words = new ArrayList<>();
    if (Arrays.stream(spellings).anyMatch(spelling -> spelling.decimal() == Decimal.COMMA)) {
      words.add("decimal comma");
    }
    if (spellings[0].dateOrder() != DateOrder.OPEN) {
      words.add(spellings[0].dateOrder() == DateOrder.DAY_FIRST ? "day first" : "month first");
    }
    return words;
  }

  /** Makes the row the current entry, or returns its fault, worded to follow its place. */
  @Nullable String parse(Row row) {
    if (row.fault() != null) {
      return ": " + row.fault();
    }
    if (row.filled() > layout.width() || (!mayBeShort && row.size() < layout.width())) {
      return ": " + wrongWidth(row);
    }
    for (int i = 0; i < columns.length; i++) {
      String cause = parse(row, i);
      if (cause != null) {
        return ", "
            + layout.describe(columns[i].index())
            + ": the "
            + columns[i].role()
            + " "
            + cause;
      }
    }
    Role role = Role.KEY;
    try {
      key = joined(role, 0, keyColumns, row);
      role = Role.VALUE;
      value =
          keyColumns == columns.length ? NO_VALUE : joined(role, keyColumns, columns.length, row);
      return null;
    } catch (BadTextException e) {
      return ": the " + role + " " + e.getMessage();
    }
  }

  byte[] key() {
    return key;
  }

  byte[] value() {
    return value;
  }

  private byte[] joined(Role role, int from, int to, Row row) {
    byte[] bytes =
        to - from == 1
            ? parts[from]
            : role.in(request.form()).join(Arrays.asList(parts).subList(from, to));
    return role.requireFits(bytes, row.field(columns[from].index()));
  }

  private @Nullable String parse(Row row, int i) {
    Column column = columns[i];
    TextForm form = column.form();
    String text = field(row, column);
    if (column.index() >= row.size()) {
      return "is missing";
    }
    boolean mayBeEmpty = i >= keyColumns || keyColumns > 1 || row.isQuoted(column.index());
    if (text.isEmpty() && !(form.mayBeEmpty() && mayBeEmpty)) {
      return "is empty";
    }
    try {
      Spelling learnt = form.learn(text, spellings[i]);
      parts[i] = form.parse(text, learnt);
      settle(i, learnt);
      return null;
    } catch (BadTextException e) {
      return e.getMessage();
    }
  }

  private String field(Row row, Column column) {
    String text = row.field(column.index());
    return request.options().unescapeFormulas ? CsvFields.unescapeFormula(text) : text;
  }

  private void settle(int column, Spelling learnt) {
    if (learnt.dateOrder() != spellings[column].dateOrder()) {
      Arrays.setAll(spellings, i -> spellings[i].with(learnt.dateOrder()));
    }
    spellings[column] = learnt;
  }

  private String wrongWidth(Row row) {
    Column last = layout.columns().last();
    boolean atEnd = row.filled() > layout.width() && last.index() + 1 == layout.width();
    return Wording.count(row.filled(), "field", "fields")
        + " where the file has "
        + Wording.count(layout.width(), "column", "columns")
        + "; put quotes around a field that holds the separator or is empty"
        + (atEnd ? ", or pass --rest-of-line" : "")
        + (atEnd && last.index() == 0 ? " or --list" : "");
  }
}
