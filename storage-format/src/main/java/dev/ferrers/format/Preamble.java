package dev.ferrers.format;

import java.nio.file.Path;

/**
 * The 32 bytes that every file starts with.
 *
 * <pre>
 * 0       8         12               16         24       32
 * | magic | version | required flags | index id | number |
 * </pre>
 */
public final class Preamble {
  public static final int VERSION = 1;

  /** The required flag of an index whose keys or values have any length. */
  public static final int RECORDS = 1;

  /** The required flag of a delta, and of a manifest that names any. */
  public static final int DELTAS = 2;

  public static final int VERSION_OFFSET = 8;
  public static final int FLAGS_OFFSET = 12;
  public static final int INDEX_ID_OFFSET = 16;
  public static final int NUMBER_OFFSET = 24;
  public static final int BYTES = 32;

  private Preamble() {}

  /** Returns {@code length} zero bytes that start with a preamble. */
  static byte[] start(FileKind kind, FileId id, int flags, int length) {
    byte[] bytes = new byte[length];
    Fields.putInt(bytes, FLAGS_OFFSET, flags);
    Words.put(bytes, 0, kind.magic());
    Fields.putInt(bytes, VERSION_OFFSET, VERSION);
    Words.put(bytes, INDEX_ID_OFFSET, id.indexId());
    Words.put(bytes, NUMBER_OFFSET, id.number());
    return bytes;
  }

  /**
   * Checks a header that ends in its checksum, and has at least {@code minLength} bytes in this
   * version. The checksum comes before the version, so damage is not taken for a newer format.
   */
  static FileId check(FileKind kind, byte[] bytes, int minLength, Path file) {
    if (bytes.length < (kind == FileKind.MANIFEST ? BYTES + Integer.BYTES : minLength)) {
      throw DamageException.cutShort(file, bytes.length, minLength);
    }
    if (!kind.marks(bytes)) {
      throw new DamageException(file, 0, "this does not begin like a Ferrers " + kind.word());
    }
    Checksums.requireSealed(bytes, file, "the header");
    int version = Fields.getInt(bytes, VERSION_OFFSET);
    if (version != VERSION) {
      throw new IncompatibleException(
          file
              + " has format version "
              + Integer.toUnsignedString(version)
              + ", but this release reads version "
              + VERSION
              + "; use a newer Ferrers");
    }
    boolean flagged = kind != FileKind.LOG && kind != FileKind.REDO;
    int flags = flags(bytes) & ~(flagged ? RECORDS | DELTAS : 0);
    if (flags != 0) {
      throw new IncompatibleException(
          file
              + " requires feature flags 0x"
              + Integer.toHexString(flags)
              + ", which this release does not know; use a newer Ferrers");
    }
    if (bytes.length < minLength) {
      throw DamageException.cutShort(file, bytes.length, minLength);
    }
    try {
      return new FileId(Words.get(bytes, INDEX_ID_OFFSET), Words.get(bytes, NUMBER_OFFSET));
    } catch (IllegalArgumentException e) {
      throw impossible(file, NUMBER_OFFSET, e);
    }
  }

  static int flags(byte[] header) {
    return Fields.getInt(header, FLAGS_OFFSET);
  }

  /** Reports fields that pass their checksum but that no writer produces. */
  static DamageException impossible(Path file, long offset, IllegalArgumentException cause) {
    return new DamageException(file, offset, String.valueOf(cause.getMessage()));
  }
}
