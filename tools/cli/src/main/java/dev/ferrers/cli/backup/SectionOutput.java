package dev.ferrers.cli.backup;

import dev.ferrers.format.RecordBuilder;
import dev.ferrers.format.RecordHeader;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32C;

/**
 * Writes the sections of a backup. Each ends in the checksum of all the sections so far, so none
 * can be moved, dropped or repeated unnoticed.
 */
final class SectionOutput {
  private final OutputStream out;
  private final CRC32C checksum = new CRC32C();
  private final RecordBuilder frames = new RecordBuilder();
  private long position;

  SectionOutput(OutputStream out) {
    this.out = out;
  }

  void write(byte[] bytes, int offset, int length) throws IOException {
    out.write(bytes, offset, length);
    checksum.update(bytes, offset, length);
    position += length;
  }

  /** The checksum stays out of later ones: a CRC that is fed its own value forgets the past. */
  void endSection() throws IOException {
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      out.write((int) (checksum.getValue() >>> shift));
    }
    position += Integer.BYTES;
  }

  /** A chunk's frame is the payload that a log record with one frame would have. */
  void writeChunk(int entries, byte[] raw, int rawLength) throws IOException {
    frames.clear();
    frames.addFrame(raw, 0, rawLength);
    byte[] count = {(byte) entries, (byte) (entries >>> Byte.SIZE)};
    write(count, 0, count.length);
    write(frames.bytes(), RecordHeader.BYTES, frames.length() - RecordHeader.BYTES);
    endSection();
  }

  long position() {
    return position;
  }
}
