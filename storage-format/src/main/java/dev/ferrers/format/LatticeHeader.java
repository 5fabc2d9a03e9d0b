package dev.ferrers.format;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/**
 * The first 512 bytes of a lattice or delta file. {@link Extras} lie in the gaps.
 *
 * <pre>
 * 0          32         40  44  48      52                56                   64
 * | preamble | sequence | h | k | alpha | cells per block | changes since sort |
 * 64          66            68               80         280          508        512
 * | key width | value width | table checksum | key type | value type | checksum |
 * </pre>
 *
 * @param sequence the last commit that the cells hold in full
 * @param changesSinceSort inserts and deletes made in place since the lattice was last sorted
 */
public record LatticeHeader(
    FileId id,
    Schema schema,
    Shape shape,
    long sequence,
    long changesSinceSort,
    int tableChecksum,
    Extras extras) {
  public static final int SEQUENCE_OFFSET = 32;
  public static final int H_OFFSET = 40;
  public static final int K_OFFSET = 44;
  public static final int ALPHA_OFFSET = 48;
  public static final int CELLS_PER_BLOCK_OFFSET = 52;
  public static final int CHANGES_OFFSET = 56;
  public static final int KEY_WIDTH_OFFSET = 64;
  public static final int VALUE_WIDTH_OFFSET = 66;
  public static final int TABLE_CHECKSUM_OFFSET = 68;
  public static final int KEY_TYPE_OFFSET = 80;
  public static final int VALUE_TYPE_OFFSET = 280;
  public static final int BYTES = 512;

  /** The stored width of a type of any length. */
  private static final int STORED_ANY_WIDTH = 0xFFFF;

  public LatticeHeader(
      FileId id,
      Schema schema,
      Shape shape,
      long sequence,
      long changesSinceSort,
      int tableChecksum) {
    this(id, schema, shape, sequence, changesSinceSort, tableChecksum, Extras.NONE);
  }

  public LatticeHeader {
    if (extras.isDelta()
        && (!shape.isSorted()
            || (extras.isCounted() && Math.abs(extras.growth()) > shape.entries()))) {
      throw new IllegalArgumentException(
          "no delta has " + shape + " and a growth of " + extras.growth());
    }
    if (sequence < 0 || changesSinceSort < 0) {
      throw new IllegalArgumentException("a count in the lattice header is negative");
    }
  }

  public LatticeLayout layout() {
    return LatticeLayout.of(schema, shape.h(), extras);
  }

  public FileName fileName() {
    return new FileName(extras.isDelta() ? FileKind.DELTA : FileKind.LATTICE, id.number());
  }

  /** Returns the required flags. */
  public int flags() {
    return (schema.isFixedWidth() ? 0 : Preamble.RECORDS)
        | (extras.isDelta() ? Preamble.DELTAS : 0);
  }

  public byte[] encode() {
    byte[] bytes = Preamble.start(fileName().kind(), id, flags(), BYTES);
    extras.encode(bytes);
    Words.put(bytes, SEQUENCE_OFFSET, sequence);
    Fields.putInt(bytes, H_OFFSET, shape.h());
    Fields.putInt(bytes, K_OFFSET, shape.k());
    Fields.putInt(bytes, ALPHA_OFFSET, shape.alpha());
    Fields.putInt(bytes, CELLS_PER_BLOCK_OFFSET, layout().cellsPerBlock());
    Words.put(bytes, CHANGES_OFFSET, changesSinceSort);
    Fields.putUnsignedShort(bytes, KEY_WIDTH_OFFSET, schema.keyWidth());
    Fields.putUnsignedShort(bytes, VALUE_WIDTH_OFFSET, schema.valueWidth());
    Fields.putInt(bytes, TABLE_CHECKSUM_OFFSET, tableChecksum);
    putName(bytes, KEY_TYPE_OFFSET, schema.keyType());
    putName(bytes, VALUE_TYPE_OFFSET, schema.valueType());
    return Checksums.seal(bytes);
  }

  /** Decodes the first {@link #BYTES} bytes of {@code file}, or as many as it has. */
  public static LatticeHeader decode(byte[] bytes, Path file) {
    FileKind kind = FileKind.DELTA.marks(bytes) ? FileKind.DELTA : FileKind.LATTICE;
    FileId id = Preamble.check(kind, bytes, BYTES, file);
    try {
      LatticeHeader header =
          new LatticeHeader(
              id,
              new Schema(
                  name(bytes, KEY_TYPE_OFFSET),
                  width(bytes, KEY_WIDTH_OFFSET),
                  name(bytes, VALUE_TYPE_OFFSET),
                  width(bytes, VALUE_WIDTH_OFFSET)),
              new Shape(
                  Fields.getInt(bytes, H_OFFSET),
                  Fields.getInt(bytes, K_OFFSET),
                  Fields.getInt(bytes, ALPHA_OFFSET)),
              Words.get(bytes, SEQUENCE_OFFSET),
              Words.get(bytes, CHANGES_OFFSET),
              Fields.getInt(bytes, TABLE_CHECKSUM_OFFSET),
              Extras.decode(bytes));
      if (header.flags() != Preamble.flags(bytes) || header.fileName().kind() != kind) {
        throw new IllegalArgumentException("the flags do not fit the rest of the header");
      }
      if (!header.schema().isFixedWidth()
          && header.extras().bodyBytes()
              < (long) header.layout().blocks() * header.layout().blockBytes()) {
        throw new IllegalArgumentException("the body is too short for the blocks of this height");
      }
      if (header.extras().fenceBytes() > (long) header.layout().blocks() * Schema.MAX_KEY_LENGTH) {
        throw new IllegalArgumentException("the fences are too long for the blocks of this height");
      }
      int expected = header.layout().cellsPerBlock();
      int found = Fields.getInt(bytes, CELLS_PER_BLOCK_OFFSET);
      if (found != expected) {
        throw new IllegalArgumentException(
            "a block should have " + expected + " cells, not " + found);
      }
      return header;
    } catch (IllegalArgumentException e) {
      throw Preamble.impossible(file, Preamble.BYTES, e);
    }
  }

  private static int width(byte[] bytes, int offset) {
    int stored = Fields.getUnsignedShort(bytes, offset);
    return stored == STORED_ANY_WIDTH ? Schema.ANY_WIDTH : stored;
  }

  private static void putName(byte[] bytes, int offset, String name) {
    bytes[offset] = (byte) name.length();
    System.arraycopy(name.getBytes(StandardCharsets.US_ASCII), 0, bytes, offset + 1, name.length());
  }

  private static String name(byte[] bytes, int offset) {
    // One more than the longest name, so that Schema refuses any greater length.
    int length = Math.min(bytes[offset] & 0xFF, Schema.MAX_NAME_LENGTH + 1);
    return new String(bytes, offset + 1, length, StandardCharsets.US_ASCII);
  }
}
