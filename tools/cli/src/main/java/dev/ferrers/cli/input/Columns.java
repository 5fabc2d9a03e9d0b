package dev.ferrers.cli.input;

import dev.ferrers.cli.text.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Where the key and the value stand in a row, and what a row looks like there.
 *
 * @param all the key's columns and then the value's, of which a set has none
 */
record Columns(List<Column> all) {
  List<Column> of(Role role) {
    return all.stream().filter(column -> column.role() == role).toList();
  }

  /** The key's first column. */
  Column key() {
    return all.get(0);
  }

  /** The column that stands furthest to the right. */
  Column last() {
    return all.stream().max(Comparator.comparingInt(Column::index)).orElseThrow();
  }

  Optional<Column> at(int index) {
    return all.stream().filter(column -> column.index() == index).findFirst();
  }

  /** Tells whether a column is used, for something that holds no free text. */
  boolean isTypedAt(int index) {
    return at(index).filter(column -> !column.form().isFreeText()).isPresent();
  }

  /** The fewest fields that hold an entry. */
  int needed() {
    return last().index() + 1;
  }

  /** Tells whether content alone can tell an entry from a header. */
  boolean typed() {
    return all.stream().anyMatch(column -> column.form().isTyped());
  }

  /** How many of the columns parse. None does in a row that lacks one. */
  int validFields(Row row) {
    return row.size() < needed() ? 0 : (int) all.stream().filter(c -> c.reads(row)).count();
  }

  /** A row of empty fields is blank, unless quotes on the key alone make it the empty key. */
  boolean isBlank(Row row) {
    return row.filled() == 0 && !(key().form().mayBeEmpty() && row.isOnlyQuoted(key().index()));
  }

  boolean holdsKey(Row row) {
    return of(Role.KEY).stream().allMatch(column -> column.reads(row));
  }

  boolean holdsEntry(Row row) {
    return validFields(row) == all.size();
  }

  /** Tells whether the row was meant as an entry, even if it is malformed. */
  boolean resemblesEntry(Row row) {
    return all.stream().anyMatch(column -> column.resembles(row));
  }
}
