package dev.ferrers.cli.text;

import dev.ferrers.format.Schema;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The leading bits that some keys share. The bits of {@code bytes} after those are zero. */
public final class Prefix {
  private final byte[] bytes;
  private final int bits;

  Prefix(byte[] bytes, int bits) {
    this.bytes = bytes;
    this.bits = bits;
  }

  Prefix(byte[] bytes) {
    this(bytes, Byte.SIZE * bytes.length);
  }

  /** Returns the least key of a type that has the prefix. */
  public byte[] first(TextForm keys) {
    return asKey(bytes, keys);
  }

  /** Returns the least key above all that have the prefix, or null if there is none. */
  public byte @Nullable [] end(TextForm keys) {
    if (bytes.length > first(keys).length) {
      return first(keys);
    }
    int step = 1 << (Byte.SIZE * bytes.length - bits);
    for (int at = bytes.length - 1; at >= 0; at--, step = 1) {
      if ((bytes[at] & 0xFF) + step <= 0xFF) {
        byte[] end = Arrays.copyOf(bytes, at + 1);
        end[at] = (byte) (end[at] + step);
        return asKey(end, keys);
      }
    }
    return null;
  }

  private static byte[] asKey(byte[] start, TextForm keys) {
    int anyLength = Math.min(start.length, Schema.MAX_KEY_LENGTH);
    return Arrays.copyOf(start, keys.isFixedWidth() ? keys.width() : anyLength);
  }
}
