package dev.ferrers.cli.repair;

import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.text.CsvFields;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.cli.text.TextForm;
import dev.ferrers.format.Schema;
import dev.ferrers.verify.ExaminedLayer;
import java.util.List;
import java.util.function.Supplier;

/** Words the keys and values of an index, from their codecs' bytes. */
public final class StoredEntries {
  /** Stands for a key that cannot be read. A key that looks like it is shown in quotes. */
  public static final String UNKNOWN = "?";

  private final EntryForm form;

  /** Prepares for entries of these types. */
  public StoredEntries(Schema schema) {
    form = EntryForm.of(schema);
  }

  /** Returns how the types are written as text. */
  public EntryForm form() {
    return form;
  }

  /** Counts the pieces that have checksums: blocks, or pages if there are records. */
  public static String countPages(Schema schema, long pages) {
    return schema.isFixedWidth()
        ? Wording.count(pages, "block", "blocks")
        : Wording.count(pages, "page", "pages");
  }

  /** Counts the changes in some deltas, and those. */
  public static String countChanges(List<ExaminedLayer> deltas) {
    long changes = deltas.stream().mapToLong(delta -> delta.header().shape().entries()).sum();
    return Wording.count(changes, "change", "changes")
        + " in "
        + Wording.count(deltas.size(), "delta", "deltas");
  }

  /** Returns a key as one printable word. */
  public String showKey(byte[] key) {
    return show(form.key(), key);
  }

  /** Returns a value as one printable word, or only its length if it is long. */
  public String showValue(byte[] value) {
    return showValue(value.length, () -> value);
  }

  /** Does the same, and fetches the value only if it is shown. */
  public String showValue(int length, Supplier<byte[]> value) {
    return length > Schema.MAX_VALUE_WIDTH
        ? "(" + Wording.count(length) + " bytes)"
        : show(form.value(), value.get());
  }

  private static String show(TextForm form, byte[] bytes) {
    String text = form.format(bytes);
    if (text.isEmpty() && form.width() == Schema.ANY_WIDTH) {
      return CsvFields.quote(text);
    }
    if (!form.isFreeText()) {
      return text;
    }
    boolean ambiguous = text.contains(" ") || text.equals(UNKNOWN);
    return Wording.printable(ambiguous ? CsvFields.quote(text) : CsvFields.quoteIfNeeded(text));
  }
}
