package dev.ferrers.cli.input;

/** A way in which text falls into rows and fields. */
interface Syntax {
  Rows rows(Lines lines);

  /** Returns, for example, {@code comma-separated}. */
  String describe();

  default boolean isBlank(Row row, Columns columns) {
    return row.fault() == null && columns.isBlank(row);
  }
}
