package dev.ferrers.fuzz.subject;

import dev.ferrers.Codec;
import dev.ferrers.Codecs;
import dev.ferrers.KeyRange;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;

/** Turns longs into a wider type and back, keeping their order. */
record Widening<T>(
    Codec<T> codec,
    LongFunction<T> widen,
    ToLongFunction<T> narrow,
    Function<Range, KeyRange<T>> range) {
  static final Widening<Long> LONGS =
      new Widening<>(Codecs.longs(), Long::valueOf, Long::longValue);

  /** The one value of a set stands for 0. */
  static final Widening<Boolean> NONE = new Widening<>(Codecs.none(), value -> true, value -> 0);

  /** The long's halves go to the ends of the two words, so that either word may decide. */
  static final Widening<UUID> UUIDS =
      new Widening<>(
          Codecs.uuids(),
          value -> new UUID((value ^ Long.MIN_VALUE) >>> 32, value << 32),
          id ->
              (id.getMostSignificantBits() << 32 | id.getLeastSignificantBits() >>> 32)
                  ^ Long.MIN_VALUE);

  Widening(Codec<T> codec, LongFunction<T> widen, ToLongFunction<T> narrow) {
    this(codec, widen, narrow, range -> range.over(widen));
  }

  /** Each byte of the long is repeated, so that every word counts and none can be lost unseen. */
  static Widening<byte[]> bytes(int width) {
    return new Widening<>(
        Codecs.bytes(width),
        value -> spread(value, width),
        Widening::gather,
        range -> byteRange(range, width));
  }

  /** Asks for a range by its prefix, if it is all the keys with one. */
  private static KeyRange<byte[]> byteRange(Range range, int width) {
    for (int bytes = 1; range.low() != null && bytes < Long.BYTES; bytes++) {
      if (range.equals(Range.withPrefix(range.low(), bytes))) {
        return KeyRange.bytePrefix(
            Arrays.copyOf(
                spread(range.low(), width), (bytes * width + Long.BYTES - 1) / Long.BYTES));
      }
    }
    return range.over(key -> spread(key, width));
  }

  private static byte[] spread(long value, int width) {
    byte[] bytes = new byte[width];
    for (int i = 0; i < width; i++) {
      bytes[i] = (byte) ((value ^ Long.MIN_VALUE) >>> shift(i, width));
    }
    return bytes;
  }

  private static long gather(byte[] bytes) {
    long bits = 0;
    for (int i = 0; i < bytes.length; i++) {
      bits |= (bytes[i] & 0xFFL) << shift(i, bytes.length);
    }
    long value = bits ^ Long.MIN_VALUE;
    if (!Arrays.equals(bytes, spread(value, bytes.length))) {
      throw new AssertionError("nobody wrote " + HexFormat.of().formatHex(bytes));
    }
    return value;
  }

  private static int shift(int position, int width) {
    return Long.SIZE - Byte.SIZE * (1 + position * Long.BYTES / width);
  }
}
