package dev.ferrers.cli.backup;

import dev.ferrers.format.Schema;
import java.io.IOException;
import java.util.Map;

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
   * Returns the next entry.
   *
   * @throws IllegalArgumentException if a chunk holds what no writer produces
   */
  Map.Entry<byte[], byte[]> read(SectionInput in) throws IOException;

  /** Says whether the chunk at hand holds more than has been read. */
  boolean hasMore();
}
