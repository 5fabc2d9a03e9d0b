package dev.ferrers.cli.backup;

import dev.ferrers.format.DamageException;
import dev.ferrers.format.Frame;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** Reads and checks what {@link SectionOutput} wrote. */
final class SectionInput {
  /** What a chunk says of itself. */
  record Chunk(int entries, int rawLength) {}

  private static final int COUNT_BYTES = Short.BYTES;
  private static final int PREFIX_BYTES = COUNT_BYTES + Frame.HEADER_BYTES;

  private final byte[] stored = new byte[PREFIX_BYTES + Frame.MAX_RAW_BYTES];
  private final PushbackInputStream in;
  private final Path name;
  private final CRC32C checksum = new CRC32C();
  private long position;
  private long sectionStart;
  private long checkedStart;

  SectionInput(InputStream in, Path name) {
    this.in = new PushbackInputStream(in, BackupHeader.MAGIC_BYTES);
    this.name = name;
  }

  Path name() {
    return name;
  }

  /** Returns the next few bytes, or as many as there are, and leaves them to be read. */
  byte[] peek(int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    in.unread(bytes);
    return bytes;
  }

  void read(byte[] into, int offset, int length) throws IOException {
    fill(into, offset, length);
    checksum.update(into, offset, length);
  }

  /** Tests the checksum that ends a section. Nothing read before may be believed until then. */
  void endSection(String what) throws IOException {
    ByteBuffer field = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    fill(field.array(), 0, Integer.BYTES);
    int stored = field.getInt();
    int computed = (int) checksum.getValue();
    if (stored != computed) {
      throw DamageException.checksum(name, sectionStart, what, stored, computed);
    }
    checkedStart = sectionStart;
    sectionStart = position;
  }

  /**
   * Reads and checks a chunk, and puts its raw bytes at the start of an array.
   *
   * @throws IllegalArgumentException if its frame is malformed
   */
  Chunk readChunk(byte[] raw) throws IOException {
    read(stored, 0, PREFIX_BYTES);
    read(stored, PREFIX_BYTES, Frame.length(stored, COUNT_BYTES) - Frame.HEADER_BYTES);
    endSection("a chunk");
    Frame.decode(stored, COUNT_BYTES, raw);
    int entries = Byte.toUnsignedInt(stored[0]) | Byte.toUnsignedInt(stored[1]) << Byte.SIZE;
    return new Chunk(entries, Frame.rawLength(stored, COUNT_BYTES));
  }

  void requireEnd() throws IOException {
    if (peek(1).length > 0) {
      throw new DamageException(name, position, "the backup ends here, but more bytes follow");
    }
  }

  /** Reports that the last section passed its checksum but holds what no writer produces. */
  DamageException damage(String detail) {
    return new DamageException(name, checkedStart, detail);
  }

  private void fill(byte[] into, int offset, int length) throws IOException {
    int count = in.readNBytes(into, offset, length);
    position += count;
    if (count < length) {
      throw new DamageException(name, position, "the backup is cut short here");
    }
  }
}
