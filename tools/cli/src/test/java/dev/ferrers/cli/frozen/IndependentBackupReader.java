package dev.ferrers.cli.frozen;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.CRC32C;
import net.jpountz.lz4.LZ4Factory;

/**
 * Decodes a backup by docs/backup-format.md. It tests that page, so change it only from the page,
 * and let it use nothing of the product.
 */
final class IndependentBackupReader {
  /** A line of key, comma and value for each entry. */
  final List<String> lines = new ArrayList<>();

  /** The optional parts of the format that the backup uses. */
  final Set<String> features = new TreeSet<>();

  private final ByteBuffer stream;
  private final CRC32C sections = new CRC32C();

  IndependentBackupReader(byte[] backup) {
    stream = ByteBuffer.wrap(backup).order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer header = section(30);
    assertThat(new String(take(header, 8), US_ASCII)).isEqualTo("FERRBACK");
    assertThat(header.getInt()).as("version").isOne();
    int flags = header.getInt();
    long entries = header.getLong();
    int keyWidth = header.getChar();
    int valueWidth = header.getChar();
    int keyNameLength = Byte.toUnsignedInt(header.get());
    int valueNameLength = Byte.toUnsignedInt(header.get());
    ByteBuffer names = section(keyNameLength + valueNameLength);
    String keyType = new String(take(names, keyNameLength), US_ASCII);
    String valueType = new String(take(names, valueNameLength), US_ASCII);

    assertThat(flags).isEqualTo(keyWidth == 0xFFFF || valueWidth == 0xFFFF ? 1 : 0);
    if (flags == 1) {
      rows(entries, keyType, valueType);
    }
    while (lines.size() < entries) {
      if (!lines.isEmpty()) {
        features.add("several chunks");
      }
      ByteBuffer chunk = section(6 + stream.getChar(stream.position() + 4));
      int count = chunk.getChar();
      ByteBuffer raw = frame(chunk);
      byte[][] keys = columns(raw, count, keyWidth);
      byte[][] values = columns(raw, count, valueWidth);
      assertThat(raw.remaining()).as("bytes after the columns").isZero();
      for (int i = 0; i < count; i++) {
        lines.add(show(keyType, keys[i]) + "," + show(valueType, values[i]));
      }
    }
    assertThat(stream.remaining()).as("bytes after the last chunk").isZero();
  }

  private void rows(long entries, String keyType, String valueType) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    while (stream.hasRemaining()) {
      features.add(joined.size() == 0 ? "rows" : "several chunks");
      ByteBuffer chunk = section(6 + stream.getChar(stream.position() + 4));
      assertThat((int) chunk.getChar()).isZero();
      joined.writeBytes(frame(chunk).array());
    }
    ByteBuffer raw = ByteBuffer.wrap(joined.toByteArray());
    byte[] key = {};
    while (lines.size() < entries) {
      int shared = (int) stopBit(raw);
      int rest = (int) stopBit(raw);
      int valueLength = (int) stopBit(raw);
      features.add(shared > 0 ? "shared prefix" : "whole key");
      key = Arrays.copyOf(key, shared + rest);
      raw.get(key, shared, rest);
      lines.add(show(keyType, key) + "," + show(valueType, take(raw, valueLength)));
    }
    assertThat(raw.remaining()).as("bytes after the rows").isZero();
  }

  private ByteBuffer section(int length) {
    byte[] bytes = take(stream, length);
    sections.update(bytes);
    assertThat(stream.getInt()).as("checksum").isEqualTo((int) sections.getValue());
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private ByteBuffer frame(ByteBuffer chunk) {
    int rawLength = chunk.getChar();
    byte[] stored = take(chunk, chunk.getChar());
    features.add(stored.length == rawLength ? "uncompressed" : "LZ4");
    return ByteBuffer.wrap(
        stored.length == rawLength
            ? stored
            : LZ4Factory.safeInstance().safeDecompressor().decompress(stored, rawLength));
  }

  private byte[][] columns(ByteBuffer raw, int count, int width) {
    byte[][] fields = new byte[count][width];
    for (int start = 0; start < width; start += 8) {
      int pieceBytes = Math.min(8, width - start);
      String coding = List.of("plain", "deltas").get(raw.get());
      features.add(coding);
      long piece = 0;
      for (byte[] field : fields) {
        if (coding.equals("plain")) {
          raw.get(field, start, pieceBytes);
        } else {
          piece += stopBit(raw);
          ByteBuffer.allocate(8).putLong(piece).get(8 - pieceBytes, field, start, pieceBytes);
        }
      }
    }
    return fields;
  }

  private static long stopBit(ByteBuffer raw) {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = raw.get();
      if (next == 0 && shift > 0) {
        return ~number;
      }
      number |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }

  private static String show(String type, byte[] bytes) {
    if (type.equals("long")) {
      return Long.toString(ByteBuffer.wrap(bytes).getLong() ^ Long.MIN_VALUE);
    }
    if (type.equals("text")) {
      return new String(bytes, UTF_8);
    }
    return type.startsWith("text:")
        ? new String(bytes, UTF_8).replace("\0", "")
        : HexFormat.of().formatHex(bytes);
  }

  private static byte[] take(ByteBuffer source, int length) {
    byte[] bytes = new byte[length];
    source.get(bytes);
    return bytes;
  }
}
