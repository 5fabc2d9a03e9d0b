package dev.ferrers;

import dev.ferrers.codec.Encodings;
import dev.ferrers.codec.PaddedText;
import dev.ferrers.codec.PairEncoding;
import dev.ferrers.codec.StoredAddress;
import dev.ferrers.format.Schema;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The built-in codecs, all of which are immutable and thread-safe. */
public final class Codecs {
  private static final Codec<Long> LONGS = BuiltInCodec.of(Encodings.LONGS);

  private Codecs() {}

  /** {@return the codec {@code long}, in signed order} {@link LongIndex} stores the same bytes. */
  public static Codec<Long> longs() {
    return LONGS;
  }

  /**
   * {@return the codec {@code uuid}} The order is that of the UUIDs as text, so version 7 sorts by
   * time. It differs from {@link UUID#compareTo}, which compares signed numbers.
   */
  public static Codec<UUID> uuids() {
    return BuiltInCodec.of(Encodings.UUIDS);
  }

  /**
   * {@return the codec {@code hex:N} for arrays of exactly {@code width} bytes, in unsigned order}
   */
  public static Codec<byte[]> bytes(int width) {
    return BuiltInCodec.of(Encodings.bytes(requireWidth(width)));
  }

  /** {@return the codec {@code hex} for arrays of any length, in unsigned order, a prefix first} */
  public static VariableCodec<byte[]> bytes() {
    return new BuiltInCodec.Variable<>(Encodings.BYTES);
  }

  /**
   * {@return the codec {@code text} for UTF-8 of any length, in code point order} It refuses
   * unpaired surrogates.
   */
  public static VariableCodec<String> text() {
    return new BuiltInCodec.Variable<>(Encodings.TEXT);
  }

  /**
   * {@return the codec {@code text:N} for up to {@code width} bytes of UTF-8, in code point order}
   * It refuses longer text, the character U+0000 and unpaired surrogates.
   */
  public static Codec<String> text(int width) {
    return BuiltInCodec.of(new PaddedText(requireWidth(width)));
  }

  /** {@return the codec {@code ulong}, in the order of {@link Long#compareUnsigned}} */
  public static Codec<Long> unsignedLongs() {
    return simple("ulong", Long.BYTES, (value, out) -> out.putLong(value), ByteBuffer::getLong);
  }

  /**
   * {@return the codec {@code double}, in the order of {@link Double#compare}} So -0.0 is a key of
   * its own, just below 0.0, and every NaN is the same key, above infinity.
   */
  public static Codec<Double> doubles() {
    return simple(
        "double",
        Double.BYTES,
        (value, out) -> {
          long bits = Double.doubleToLongBits(value);
          out.putLong(bits < 0 ? ~bits : bits ^ Long.MIN_VALUE);
        },
        in -> {
          long stored = in.getLong();
          return Double.longBitsToDouble(stored < 0 ? stored ^ Long.MIN_VALUE : ~stored);
        });
  }

  /** {@return the codec {@code date}, for any day, from earliest to latest} */
  public static Codec<LocalDate> dates() {
    return simple(
        "date",
        Long.BYTES,
        (value, out) -> out.putLong(value.toEpochDay() ^ Long.MIN_VALUE),
        in -> LocalDate.ofEpochDay(in.getLong() ^ Long.MIN_VALUE));
  }

  /** {@return the codec {@code timestamp}, for any instant to the nanosecond, earliest first} */
  public static Codec<Instant> timestamps() {
    return simple(
        "timestamp",
        Long.BYTES + Integer.BYTES,
        (value, out) ->
            out.putLong(value.getEpochSecond() ^ Long.MIN_VALUE).putInt(value.getNano()),
        in -> Instant.ofEpochSecond(in.getLong() ^ Long.MIN_VALUE, in.getInt()));
  }

  /**
   * {@return the codec {@code ip}: IPv4 before IPv6, each in numeric order} It keeps no host name,
   * and refuses an address with a scope.
   */
  public static Codec<InetAddress> ips() {
    return simple("ip", StoredAddress.WIDTH, StoredAddress::write, StoredAddress::read);
  }

  /**
   * {@return the codec {@code cidr}, ordered by first address and then from wide to narrow} {@link
   * Cidr#containing} finds the block that holds an address.
   */
  public static Codec<Cidr> cidrs() {
    return simple(
        "cidr",
        StoredAddress.WIDTH + 1,
        (value, out) -> {
          StoredAddress.write(value.address(), out);
          out.put((byte) value.prefixLength());
        },
        in -> new Cidr(StoredAddress.read(in), Byte.toUnsignedInt(in.get())));
  }

  /**
   * {@return the codec {@code pair(A,B)}, ordered by the first part and then by the second} It is a
   * {@link VariableCodec} if either part is.
   */
  public static <A, B> Codec<Pair<A, B>> pair(Codec<A> first, Codec<B> second) {
    return BuiltInCodec.of(
        new PairEncoding<Pair<A, B>, A, B>(
            BuiltInCodec.encodingOf(first), BuiltInCodec.encodingOf(second)) {
          @Override
          protected A firstOf(Pair<A, B> pair) {
            return pair.first();
          }

          @Override
          protected B secondOf(Pair<A, B> pair) {
            return pair.second();
          }

          @Override
          protected Pair<A, B> join(A a, B b) {
            return new Pair<>(a, b);
          }
        });
  }

  /** {@return the codec {@code none}, which makes an index a set} Its one value is {@code true}. */
  public static Codec<Boolean> none() {
    return BuiltInCodec.of(Encodings.NONE);
  }

  private static <T> Codec<T> simple(
      String name, int width, BiConsumer<T, ByteBuffer> writer, Function<ByteBuffer, T> reader) {
    return BuiltInCodec.of(Encodings.buffered(name, width, writer, reader));
  }

  private static int requireWidth(int width) {
    if (width < 1 || width > Schema.MAX_VALUE_WIDTH) {
      throw new IllegalArgumentException(
          "a width is 1 to " + Schema.MAX_VALUE_WIDTH + " bytes, not " + width);
    }
    return width;
  }
}
