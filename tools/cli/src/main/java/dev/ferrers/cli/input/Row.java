package dev.ferrers.cli.input;

import dev.ferrers.cli.text.CsvFields;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One record of the input, split into fields. Columns count from 0. */
final class Row {
  private final long line;
  private final String text;
  private final List<String> fields = new ArrayList<>(4);
  private @Nullable BitSet quoted;
  private int filled;
  private @Nullable String fault;
  private boolean continued;

  /** {@code text} is the row's first line, as it was written. */
  Row(long line, String text) {
    this.line = line;
    this.text = text;
  }

  void add(String field, boolean inQuotes) {
    if (inQuotes) {
      quoted = quoted == null ? new BitSet() : quoted;
      quoted.set(fields.size());
    }
    fields.add(field);
    filled = field.isEmpty() ? filled : fields.size();
  }

  /** Marks a row that could not be split. */
  void fail(String cause) {
    fault = cause;
  }

  @Nullable String fault() {
    return fault;
  }

  /** The line on which the row starts, from 1. */
  long line() {
    return line;
  }

  String text() {
    return text;
  }

  /** Marks a row that goes on in the next line. */
  void continueBelow() {
    continued = true;
  }

  /** Tells whether the row is one line, which may be a comment. */
  boolean startsWithHash() {
    return !continued && startsWithHash(text);
  }

  static boolean startsWithHash(String line) {
    return line.startsWith("#", indent(line));
  }

  /** The number of characters of padding at the start of a line. A tab may end an empty field. */
  static int indent(String line) {
    int at = 0;
    while (at < line.length() && line.charAt(at) != '\t' && CsvFields.isPadding(line.charAt(at))) {
      at++;
    }
    return at;
  }

  int size() {
    return fields.size();
  }

  /** The number of fields up to the last that is not empty. */
  int filled() {
    return filled;
  }

  /** Returns a field, which is empty if the row ends before it. */
  String field(int column) {
    return column < fields.size() ? fields.get(column) : "";
  }

  List<String> fields() {
    return fields;
  }

  boolean isQuoted(int column) {
    return quoted != null && quoted.get(column);
  }

  boolean hasQuotes() {
    return quoted != null;
  }

  /** Tells whether this field has quotes and no other has. */
  boolean isOnlyQuoted(int column) {
    return quoted != null && quoted.get(column) && quoted.cardinality() == 1;
  }
}
