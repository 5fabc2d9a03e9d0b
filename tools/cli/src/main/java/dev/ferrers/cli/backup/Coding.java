package dev.ferrers.cli.backup;

import dev.ferrers.format.Schema;
import java.io.IOException;

/** How entries are laid out in chunks. An instance either writes one backup or reads one. */
sealed interface Coding permits Columns, Rows {
  static Coding of(Schema schema) {
    return schema.isFixedWidth() ? new Columns(schema) : new Rows(schema);
  }

  /** Adds an entry, and writes the chunks that it fills. */
  void write(byte[] key, byte[] value, SectionOutput out) throws IOException;

  /** Writes the last chunk. */
  void flush(SectionOutput out) throws IOException;

  /**
   * Moves to the next entry.
   *
   * @throws IllegalArgumentException if a chunk holds what no writer produces
   */
  void read(SectionInput in) throws IOException;

  /** Says whether the chunk at hand holds more than has been read. */
  boolean hasMore();

  /** Returns the entry's key, in an array that may be reused by the second read after this. */
  byte[] key();

  /** Returns the entry's value, in an array that the next read may reuse. */
  byte[] value();
}
