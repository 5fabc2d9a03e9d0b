package dev.ferrers.fuzz.subject;

import dev.ferrers.Codecs;
import dev.ferrers.format.Words;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.function.LongFunction;

/** Longs as arrays of many lengths, in which no byte can change unseen. */
final class AnyLength {
  /** They include the empty key, keys that are prefixes of others, and long shared prefixes. */
  static final Widening<byte[]> KEYS =
      new Widening<>(Codecs.bytes(), AnyLength::key, AnyLength::ofKey);

  /** Most are short, some empty, and a few fill several pages. */
  static final Widening<byte[]> VALUES =
      new Widening<>(Codecs.bytes(), AnyLength::value, AnyLength::ofValue);

  private AnyLength() {}

  /** The long's bytes without trailing zeros, and between them filler that the earlier ones fix. */
  private static byte[] key(long key) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    long seen = 0;
    for (long left = key ^ Long.MIN_VALUE; left != 0; left <<= Byte.SIZE) {
      bytes.writeBytes(new byte[fillerAfter(seen)]);
      bytes.write((int) (left >>> 56));
      seen = seen * 31 + (left >>> 56) + 1;
    }
    return bytes.toByteArray();
  }

  private static long ofKey(byte[] bytes) {
    long bits = 0;
    long seen = 0;
    for (int at = 0, shift = 56; at < bytes.length; shift -= Byte.SIZE) {
      at += fillerAfter(seen);
      long next = bytes[at++] & 0xFF;
      bits |= next << shift;
      seen = seen * 31 + next + 1;
    }
    return checked(bits ^ Long.MIN_VALUE, bytes, AnyLength::key);
  }

  private static int fillerAfter(long seen) {
    return seen % 53 == 7 ? 300 : seen % 5 == 1 ? 19 : 0;
  }

  private static byte[] value(long value) {
    int kind = Math.floorMod(value, 61);
    byte[] bytes =
        new byte[value == 0 ? 0 : kind == 5 ? 9000 : kind % 16 == 3 ? 300 : 8 + kind % 7];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) ((value >>> (Byte.SIZE * i)) + i / Long.BYTES);
    }
    return bytes;
  }

  private static long ofValue(byte[] bytes) {
    return checked(Words.get(Arrays.copyOf(bytes, Long.BYTES), 0), bytes, AnyLength::value);
  }

  private static long checked(long number, byte[] bytes, LongFunction<byte[]> widen) {
    if (!Arrays.equals(bytes, widen.apply(number))) {
      throw new AssertionError("nobody wrote these " + bytes.length + " bytes");
    }
    return number;
  }
}
