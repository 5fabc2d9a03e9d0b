package dev.ferrers.cli.input;

import dev.ferrers.cli.text.Role;
import dev.ferrers.cli.text.Spelling;
import dev.ferrers.cli.text.TextForm;

/**
 * A column that is used: for a key, a value, or one part of either.
 *
 * @param index its place in a row, from 0
 */
record Column(int index, Role role, TextForm form, Spelling spelling) {
  boolean reads(Row row) {
    return index < row.size() && form.reads(row.field(index), spelling);
  }

  /** Tells whether its field was meant for it, even if that is malformed. */
  boolean resembles(Row row) {
    return form.resembles(row.field(index)) || (form.isTyped() && reads(row));
  }
}
