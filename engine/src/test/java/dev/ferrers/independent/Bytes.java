package dev.ferrers.independent;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** Integers, checksums and the preamble, as the first two sections of the format page give them. */
final class Bytes {
  private Bytes() {}

  static ByteBuffer of(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static ByteBuffer read(Path directory, long number, String extension) throws IOException {
    String digits = Long.toString(number);
    String name = "0".repeat(Math.max(0, 6 - digits.length())) + digits + "." + extension;
    return of(Files.readAllBytes(directory.resolve(name)));
  }

  static ByteBuffer part(ByteBuffer whole, int offset, int length) {
    return whole.slice(offset, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  static byte[] take(ByteBuffer source, int length) {
    byte[] bytes = new byte[length];
    source.get(bytes);
    return bytes;
  }

  static String ascii(ByteBuffer source, int offset, int length) {
    return StandardCharsets.US_ASCII.decode(source.slice(offset, length)).toString();
  }

  static boolean isZero(ByteBuffer source, int from, int to) {
    return source.slice(from, to - from).equals(ByteBuffer.allocate(to - from));
  }

  /** Returns the checksum of some u64 followed by the bytes. */
  static int checksum(ByteBuffer bytes, long... first) {
    CRC32C crc = new CRC32C();
    for (long number : first) {
      crc.update(of(new byte[8]).putLong(number).array());
    }
    crc.update(bytes.duplicate());
    return (int) crc.getValue();
  }

  /** Checks a header that starts with the preamble and ends with its checksum. */
  static void requireHeader(ByteBuffer header, String magic, int flags, long indexId, long number) {
    int end = header.limit() - 4;
    require(header.getInt(end) == checksum(part(header, 0, end)), magic + " checksum");
    require(ascii(header, 0, 8).equals(magic), magic);
    require(header.getInt(8) == 1 && header.getInt(12) == flags, magic + " version and flags");
    require(header.getLong(16) == indexId && header.getLong(24) == number, magic + " identity");
  }

  static void require(boolean condition, String what) {
    if (!condition) {
      throw new IllegalArgumentException("not as the format pages say: " + what);
    }
  }
}
