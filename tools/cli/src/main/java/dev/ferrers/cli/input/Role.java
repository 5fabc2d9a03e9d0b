package dev.ferrers.cli.input;

import dev.ferrers.cli.text.CsvFields;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.cli.text.TextForm;

/** A half of an entry. */
public enum Role {
  KEY,
  VALUE;

  TextForm in(EntryForm form) {
    return this == KEY ? form.key() : form.value();
  }

  /** Returns the name of its usual column, and of its options. */
  @Override
  public String toString() {
    return this == KEY ? CsvFields.KEY : CsvFields.VALUE;
  }
}
