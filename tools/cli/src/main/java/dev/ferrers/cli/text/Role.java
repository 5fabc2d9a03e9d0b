package dev.ferrers.cli.text;

import dev.ferrers.cli.shell.Wording;
import dev.ferrers.format.Schema;

/** A half of an entry. */
public enum Role {
  KEY(CsvFields.KEY, Schema.MAX_KEY_LENGTH),
  VALUE(CsvFields.VALUE, Schema.MAX_VALUE_LENGTH);

  private final String word;
  private final int maxBytes;

  Role(String word, int maxBytes) {
    this.word = word;
    this.maxBytes = maxBytes;
  }

  /** Returns the type of this half. */
  public TextForm in(EntryForm form) {
    return this == KEY ? form.key() : form.value();
  }

  /** Returns the bytes that the text spells, unless no index takes so many for this half. */
  public byte[] requireFits(byte[] bytes, String text) {
    if (bytes.length > maxBytes) {
      throw new BadTextException(
          text,
          String.format(
              "takes %s bytes, and a %s holds at most %s",
              Wording.count(bytes.length), word, Wording.bytes(maxBytes).replace(".0", "")));
    }
    return bytes;
  }

  /** Returns the name of its usual column, and of its options. */
  @Override
  public String toString() {
    return word;
  }
}
