package dev.ferrers.format;

import java.nio.file.Path;

/**
 * The first 64 bytes of a log or redo file.
 *
 * <pre>
 * 0          32               40      60         64
 * | preamble | first sequence | zeros | checksum |
 * </pre>
 */
public record LogHeader(FileKind kind, FileId id, long firstSequence) {
  public static final int FIRST_SEQUENCE_OFFSET = 32;
  public static final int BYTES = 64;

  public byte[] encode() {
    byte[] bytes = Preamble.start(kind, id, 0, BYTES);
    Words.put(bytes, FIRST_SEQUENCE_OFFSET, firstSequence);
    return Checksums.seal(bytes);
  }

  /** Decodes the first {@link #BYTES} bytes of {@code file}, or as many as it has. */
  public static LogHeader decode(FileKind kind, byte[] bytes, Path file) {
    FileId id = Preamble.check(kind, bytes, BYTES, file);
    return new LogHeader(kind, id, Words.get(bytes, FIRST_SEQUENCE_OFFSET));
  }
}
