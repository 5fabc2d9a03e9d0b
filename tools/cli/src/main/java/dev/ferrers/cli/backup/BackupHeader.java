package dev.ferrers.cli.backup;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.ferrers.format.IncompatibleException;
import dev.ferrers.format.Schema;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * The first two sections of a backup, each followed by a checksum.
 *
 * <pre>
 * 0       8         12      16        24          26            28                30
 * | magic | version | flags | entries | key width | value width | two name lengths |
 * | key type name | value type name |
 * </pre>
 */
record BackupHeader(Schema schema, long entries) {
  private static final byte[] MAGIC = "FERRBACK".getBytes(US_ASCII);
  private static final int VERSION = 1;
  private static final int BYTES = 30;

  /** The flag of a backup whose keys or values have any length. */
  private static final int ROWS = 1;

  private static final int STORED_ANY_WIDTH = 0xFFFF;

  /** The number of bytes that {@link #marks} looks at. */
  static final int MAGIC_BYTES = MAGIC.length;

  static byte[] magic() {
    return MAGIC.clone();
  }

  /** Says whether bytes begin as a backup does, as far as they go. */
  private static boolean marks(byte[] start) {
    int length = Math.min(start.length, MAGIC_BYTES);
    return Arrays.equals(start, 0, length, MAGIC, 0, length);
  }

  void write(SectionOutput out) throws IOException {
    ByteBuffer fields = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
    fields.put(MAGIC).putInt(VERSION).putInt(flags(schema)).putLong(entries);
    fields.putShort(stored(schema.keyWidth())).putShort(stored(schema.valueWidth()));
    fields.put((byte) schema.keyType().length()).put((byte) schema.valueType().length());
    out.write(fields.array(), 0, BYTES);
    out.endSection();
    byte[] names = (schema.keyType() + schema.valueType()).getBytes(US_ASCII);
    out.write(names, 0, names.length);
    out.endSection();
  }

  static BackupHeader read(SectionInput in) throws IOException {
    if (!marks(in.peek(MAGIC_BYTES))) {
      throw new IncompatibleException(
          in.name() + " is not a Ferrers backup; name a file that ferrers backup wrote");
    }
    ByteBuffer fields = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
    in.read(fields.array(), 0, BYTES);
    in.endSection("the header");
    fields.position(MAGIC_BYTES);
    int version = fields.getInt();
    int flags = fields.getInt();
    requireKnown(in, version, flags & ~ROWS);
    long entries = fields.getLong();
    int keyWidth = width(fields.getChar());
    int valueWidth = width(fields.getChar());
    int keyName = Byte.toUnsignedInt(fields.get());
    int valueName = Byte.toUnsignedInt(fields.get());
    byte[] names = new byte[keyName + valueName];
    in.read(names, 0, names.length);
    in.endSection("the pair of type names");
    if (entries < 0) {
      throw in.damage("the header counts " + entries + " entries");
    }
    try {
      String keyType = new String(names, 0, keyName, US_ASCII);
      String valueType = new String(names, keyName, valueName, US_ASCII);
      Schema schema = new Schema(keyType, keyWidth, valueType, valueWidth);
      if (flags != flags(schema)) {
        throw in.damage("the flags 0x" + flags + " do not go with " + schema);
      }
      return new BackupHeader(schema, entries);
    } catch (IllegalArgumentException e) {
      throw in.damage(String.valueOf(e.getMessage()));
    }
  }

  private static int flags(Schema schema) {
    return schema.isFixedWidth() ? 0 : ROWS;
  }

  private static short stored(int width) {
    return (short) (width == Schema.ANY_WIDTH ? STORED_ANY_WIDTH : width);
  }

  private static int width(int stored) {
    return stored == STORED_ANY_WIDTH ? Schema.ANY_WIDTH : stored;
  }

  private static void requireKnown(SectionInput in, int version, int flags) {
    if (version != VERSION || flags != 0) {
      String need =
          version != VERSION
              ? "backup format version " + Integer.toUnsignedString(version)
              : "feature flags 0x" + Integer.toHexString(flags);
      throw new IncompatibleException(
          in.name() + " has " + need + ", unknown to this release; use a newer Ferrers");
    }
  }
}
