package dev.ferrers.format;

import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** The kinds of file in an index, with their magic numbers. */
public enum FileKind {
  MANIFEST("FERRMANI"),
  LATTICE("FERRLATT"),
  DELTA("FERRDELT"),
  LOG("FERRWLOG"),
  REDO("FERRREDO");

  private final long magic;

  FileKind(String magic) {
    this.magic = Words.get(magic.getBytes(StandardCharsets.US_ASCII), 0);
  }

  /** Says whether {@code bytes} begin with this kind's magic number. */
  public boolean marks(byte[] bytes) {
    return bytes.length >= Long.BYTES && Words.get(bytes, 0) == magic;
  }

  long magic() {
    return magic;
  }

  /** Returns the kind as file names and messages spell it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
