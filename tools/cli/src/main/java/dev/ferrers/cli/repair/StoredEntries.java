package dev.ferrers.cli.repair;

import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.stage.StagedIndex;
import dev.ferrers.cli.text.CsvFields;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.cli.text.TextForm;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.lattice.Lattice;

/** Turns entries as cells hold them into their codecs' bytes, and into text. */
public final class StoredEntries {
  /** Stands for a key that cannot be read. A key that looks like it is shown in quotes. */
  public static final String UNKNOWN = "?";

  private final EntryForm form;

  /** Prepares for entries of these types. */
  public StoredEntries(Schema schema) {

    form = StagedIndex.formOf(schema);
  }

  /** Returns how the types are written as text. */
  public EntryForm form() {
    return form;
  }

  /** Returns the key in a cell. */
  public byte[] key(Lattice lattice, long cell) {
    return lattice.key(cell, new Slice()).toArray();
  }

  /** Returns the value in a cell. */
  public byte[] value(Lattice lattice, long cell) {
    return lattice.value(cell, new Slice()).toArray();
  }

  /** Returns a key as one printable word. */
  public String showKey(byte[] key) {
    return show(form.key(), key);
  }

  /** Returns a value as one printable word. */
  public String showValue(byte[] value) {
    return show(form.value(), value);
  }

  private static String show(TextForm form, byte[] bytes) {
    String text = form.format(bytes);
    if (!form.isFreeText()) {
      return text;
    }
    boolean ambiguous = text.contains(" ") || text.equals(UNKNOWN);
    return Wording.printable(ambiguous ? CsvFields.quote(text) : CsvFields.quoteIfNeeded(text));
  }
}
