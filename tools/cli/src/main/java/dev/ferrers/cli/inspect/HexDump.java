package dev.ferrers.cli.inspect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ferrers.cli.backup.Chronicle;
import dev.ferrers.cli.shell.Wording;
import java.util.HexFormat;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.bytes.HexDumpBytes;

/** Annotates stored bytes field by field, from the first on. They may end before the fields do. */
final class HexDump {
  private final byte[] bytes;
  private final HexDumpBytes dump;
  private int at;

  /** The dump shows the first byte as standing at {@code origin}. */
  HexDump(byte[] bytes, long origin) {
    Chronicle.prepare();
    this.bytes = bytes;
    int digits = origin + bytes.length > 1L << Integer.SIZE ? 12 : 8;
    dump = new HexDumpBytes(Bytes.allocateElasticOnHeap());
    dump.offsetFormat(
        (offset, text) ->
            text.append(HexFormat.of().toHexDigits(origin + offset, digits)).append("  "));
  }

  int position() {
    return at;
  }

  int remaining() {
    return bytes.length - at;
  }

  /** Shows the next bytes under a description. */
  void field(int length, String description) {
    int end = at + Math.min(length, remaining());
    String label = ascii(end - at < length ? description + " (cut short)" : description);
    // Chronicle starts a new line only after one that has a description, so each line gets one.
    for (; at < end; label = "...") {
      int count = Math.min(end - at, dump.numberWrap());
      dump.writeHexDumpDescription(label);
      dump.write(bytes, at, count);
      at += count;
    }
  }

  /** Shows a little-endian number, and returns it. */
  long number(int length, String name) {
    long value = peek(length);
    field(length, name + ": " + Long.toUnsignedString(value));
    return value;
  }

  /** Shows a checksum or an id, as messages spell them. */
  void hex(int length, String name) {
    field(length, name + ": " + HexFormat.of().toHexDigits(peek(length), 2 * length));
  }

  void text(int length, String name) {
    String text = new String(bytes, at, Math.min(length, remaining()), ISO_8859_1);
    field(length, name + ": " + Wording.printable(text));
  }

  /** Shows the bytes up to an offset, which should be zero. */
  void padTo(int offset) {
    boolean zero = true;
    for (int i = at; i < Math.min(offset, bytes.length); i++) {
      zero &= bytes[i] == 0;
    }
    field(offset - at, zero ? "unused" : "unused, but not zero");
  }

  /** Returns the next bytes as a little-endian number. */
  long peek(int length) {
    long value = 0;
    for (int i = Math.min(length, remaining()) - 1; i >= 0; i--) {
      value = value << Byte.SIZE | Byte.toUnsignedLong(bytes[at + i]);
    }
    return value;
  }

  /** Returns the dump, and ends it. */
  String finish() {
    String text = dump.toHexString();
    dump.releaseLast();
    return text;
  }

  /** Chronicle garbles any other character in a description. */
  private static String ascii(String text) {
    StringBuilder shown = new StringBuilder();
    text.chars()
        .forEach(c -> shown.append(c < 0x7F ? Character.toString(c) : String.format("\\u%04X", c)));
    return shown.toString();
  }
}
