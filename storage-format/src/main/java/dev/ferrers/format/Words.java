package dev.ferrers.format;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The stored form of fixed-width keys and values. A word is eight of a codec's bytes as a signed
 * number, so that words compare as those bytes do. It is stored little-endian.
 */
public final class Words {
  private static final VarHandle STORED =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

  /** Returns how many words hold {@code bytes} bytes. */
  public static int count(int bytes) {
    return (bytes + Long.BYTES - 1) / Long.BYTES;
  }

  public static long get(byte[] bytes, int offset) {
    return (long) STORED.get(bytes, offset);
  }

  public static void put(byte[] bytes, int offset, long word) {
    STORED.set(bytes, offset, word);
  }

  /** Returns the word of eight of a codec's bytes. */
  public static long getEncoded(byte[] bytes, int offset) {
    return ofEncoded(get(bytes, offset));
  }

  public static void putEncoded(byte[] bytes, int offset, long word) {
    put(bytes, offset, toEncoded(word));
  }

  /** Writes the first so many bytes of a word, or all eight. */
  public static void putEncoded(byte[] bytes, int offset, long word, int count) {
    if (count >= Long.BYTES) {
      putEncoded(bytes, offset, word);
      return;
    }
    for (int i = 0; i < count; i++) {
      bytes[offset + i] = (byte) (toEncoded(word) >>> (Byte.SIZE * i));
    }
  }

  /** Returns the word of eight of a codec's bytes that were read as a little-endian number. */
  public static long ofEncoded(long littleEndian) {
    return Long.reverseBytes(littleEndian) ^ Long.MIN_VALUE;
  }

  public static long toEncoded(long word) {
    return Long.reverseBytes(word ^ Long.MIN_VALUE);
  }

  /** Keeps the first one to eight bytes of a word, with zeros after them. */
  public static long truncate(long word, int bytes) {
    return word & (-1L << (Long.SIZE - Byte.SIZE * bytes));
  }
}
