package dev.ferrers;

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
  private static final Codec<Long> LONGS =
      new Simple<>(
          "long",
          Long.BYTES,
          (value, out) -> out.putLong(value ^ Long.MIN_VALUE),
          in -> in.getLong() ^ Long.MIN_VALUE);

  private Codecs() {}

  /** {@return the codec {@code long}, in signed order} {@link LongIndex} stores the same bytes. */
  public static Codec<Long> longs() {
    return LONGS;
  }

  /** {@return the codec {@code ulong}, in the order of {@link Long#compareUnsigned}} */
  public static Codec<Long> unsignedLongs() {
    return new Simple<>(
        "ulong", Long.BYTES, (value, out) -> out.putLong(value), ByteBuffer::getLong);
  }

  /**
   * {@return the codec {@code double}, in the order of {@link Double#compare}} So -0.0 is a key of
   * its own, just below 0.0, and every NaN is the same key, above infinity.
   */
  public static Codec<Double> doubles() {
    return new Simple<>(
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
    return new Simple<>(
        "date",
        Long.BYTES,
        (value, out) -> out.putLong(value.toEpochDay() ^ Long.MIN_VALUE),
        in -> LocalDate.ofEpochDay(in.getLong() ^ Long.MIN_VALUE));
  }

  /** {@return the codec {@code timestamp}, for any instant to the nanosecond, earliest first} */
  public static Codec<Instant> timestamps() {
    return new Simple<>(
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
    return new Simple<>("ip", StoredAddress.WIDTH, StoredAddress::write, StoredAddress::read);
  }

  /**
   * {@return the codec {@code cidr}, ordered by first address and then from wide to narrow} {@link
   * Cidr#containing} finds the block that holds an address.
   */
  public static Codec<Cidr> cidrs() {
    return new Simple<>(
        "cidr",
        StoredAddress.WIDTH + 1,
        (value, out) -> {
          StoredAddress.write(value.address(), out);
          out.put((byte) value.prefixLength());
        },
        in -> new Cidr(StoredAddress.read(in), Byte.toUnsignedInt(in.get())));
  }

  /**
   * {@return the codec {@code uuid}} The order is that of the UUIDs as text, so version 7 sorts by
   * time. It differs from {@link UUID#compareTo}, which compares signed numbers.
   */
  public static Codec<UUID> uuids() {
    return new Simple<>(
        "uuid",
        2 * Long.BYTES,
        (value, out) ->
            out.putLong(value.getMostSignificantBits()).putLong(value.getLeastSignificantBits()),
        in -> new UUID(in.getLong(), in.getLong()));
  }

  /**
   * {@return the codec {@code hex:N} for arrays of exactly {@code width} bytes, in unsigned order}
   */
  public static Codec<byte[]> bytes(int width) {
    String name = "hex:" + requireWidth(width);
    return new Simple<>(
        name,
        width,
        (value, out) -> {
          if (value.length != width) {
            throw new IllegalArgumentException(
                name + " takes exactly " + width + " bytes, but was given " + value.length);
          }
          out.put(value);
        },
        in -> {
          byte[] value = new byte[width];
          in.get(value);
          return value;
        });
  }

  /**
   * {@return the codec {@code text:N} for up to {@code width} bytes of UTF-8, in code point order}
   * It refuses longer text, the character U+0000 and unpaired surrogates.
   */
  public static Codec<String> text(int width) {
    return new TextCodec(requireWidth(width));
  }

  /** {@return the codec {@code pair(A,B)}, ordered by the first part and then by the second} */
  public static <A, B> Codec<Pair<A, B>> pair(Codec<A> first, Codec<B> second) {
    return new PairCodec<>(first, second);
  }

  /** {@return the codec {@code none}, which makes an index a set} Its one value is {@code true}. */
  public static Codec<Boolean> none() {
    return new Simple<>(
        "none",
        0,
        (value, out) -> {
          if (!value) {
            throw new IllegalArgumentException("the only value of a set is true; remove the key");
          }
        },
        in -> true);
  }

  private static int requireWidth(int width) {
    if (width < 1 || width > Schema.MAX_VALUE_WIDTH) {
      throw new IllegalArgumentException(
          "a width is 1 to " + Schema.MAX_VALUE_WIDTH + " bytes, not " + width);
    }
    return width;
  }

  private record Simple<T>(
      String name, int width, BiConsumer<T, ByteBuffer> writer, Function<ByteBuffer, T> reader)
      implements Codec<T> {
    @Override
    public void encode(T value, byte[] target, int offset) {
      writer.accept(value, ByteBuffer.wrap(target, offset, width));
    }

    @Override
    public T decode(byte[] source, int offset) {
      return reader.apply(ByteBuffer.wrap(source, offset, width));
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
