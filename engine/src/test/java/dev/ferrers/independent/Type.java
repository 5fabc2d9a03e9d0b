package dev.ferrers.independent;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;

/** The section "Keys and values". */
record Type(String name, int width) {
  boolean hasAnyLength() {
    return width == 65_535;
  }

  int storedBytes() {
    return (width + 7) / 8 * 8;
  }

  /** Reads words, and returns the codec's bytes. */
  byte[] read(ByteBuffer words) {
    ByteBuffer bytes = ByteBuffer.allocate(storedBytes());
    while (bytes.hasRemaining()) {
      bytes.putLong(words.getLong() ^ Long.MIN_VALUE);
    }
    Bytes.require(Bytes.isZero(bytes, width, storedBytes()), "padding");
    return Arrays.copyOf(bytes.array(), width);
  }

  /** Reads bytes that are stored as they are. */
  byte[] take(ByteBuffer source, int length) {
    Bytes.require(hasAnyLength() || length == width, "a length equals the width");
    return Bytes.take(source, length);
  }

  String show(byte[] bytes) {
    return show(name, ByteBuffer.wrap(bytes));
  }

  private static String show(String name, ByteBuffer bytes) {
    if (name.startsWith("pair(")) {
      String[] parts = name.substring(5, name.length() - 1).split(",", 2);
      boolean escaped = parts[0].equals("text") || parts[0].equals("hex");
      return show(parts[0], escaped ? unescape(bytes) : bytes) + "/" + show(parts[1], bytes);
    }
    String[] parts = name.split(":", 2);
    int length = parts.length == 2 ? Integer.parseInt(parts[1]) : bytes.remaining();
    return switch (parts[0]) {
      case "long" -> Long.toString(bytes.getLong() ^ Long.MIN_VALUE);
      case "uuid" -> new UUID(bytes.getLong(), bytes.getLong()).toString();
      case "hex" -> HexFormat.of().formatHex(Bytes.take(bytes, length));
      case "text" -> {
        String text = new String(Bytes.take(bytes, length), StandardCharsets.UTF_8);
        yield text.replace("\0", parts.length == 2 ? "" : "\\0");
      }
      case "none" -> "true";
      default -> throw new IllegalArgumentException("a codec of the user's: " + name);
    };
  }

  private static ByteBuffer unescape(ByteBuffer bytes) {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    while (true) {
      byte next = bytes.get();
      if (next == 0) {
        byte after = bytes.get();
        if (after == 0) {
          return ByteBuffer.wrap(plain.toByteArray());
        }
        Bytes.require(after == (byte) 0xFF, "FF follows a zero");
      }
      plain.write(next);
    }
  }
}
