package dev.ferrers.codec;

import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.format.Words;
import dev.ferrers.scan.Values;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The simplest of the built-in encodings. */
public final class Encodings {
  public static final Encoding<Long> LONGS =
      new Encoding<>("long", Long.BYTES) {
        @Override
        public Slice encode(Long value, Slice target) {
          return target.setLong(value);
        }

        @Override
        public Long decode(byte[] source, int offset, int length) {
          return Words.getEncoded(source, offset);
        }

        @Override
        public @Nullable Comparator<Long> order() {
          return null;
        }
      };

  public static final Encoding<UUID> UUIDS =
      new FixedEncoding<>("uuid", 2 * Long.BYTES) {
        @Override
        protected void write(UUID value, byte[] target, int offset) {
          Words.put(target, offset, Long.reverseBytes(value.getMostSignificantBits()));
          Words.put(
              target, offset + Long.BYTES, Long.reverseBytes(value.getLeastSignificantBits()));
        }

        @Override
        protected UUID read(byte[] source, int offset) {
          return new UUID(
              Long.reverseBytes(Words.get(source, offset)),
              Long.reverseBytes(Words.get(source, offset + Long.BYTES)));
        }
      };

  public static final Encoding<Boolean> NONE =
      new FixedEncoding<>("none", 0) {
        @Override
        protected void write(Boolean value, byte[] target, int offset) {
          if (!value) {
            throw new IllegalArgumentException("the only value of a set is true; remove the key");
          }
        }

        @Override
        protected Boolean read(byte[] source, int offset) {
          return true;
        }
      };

  public static final Encoding<byte[]> BYTES =
      new Encoding<>("hex", Schema.ANY_WIDTH) {
        @Override
        public Slice encode(byte[] value, Slice target) {
          return target.wrap(value, 0, value.length);
        }

        @Override
        public byte[] decode(byte[] source, int offset, int length) {
          return Arrays.copyOfRange(source, offset, offset + length);
        }

        @Override
        public byte[] read(Values values, long place, Slice scratch) {
          return values.toArray(place);
        }
      };

  public static final Encoding<String> TEXT =
      new Encoding<>("text", Schema.ANY_WIDTH) {
        @Override
        public Slice encode(String value, Slice target) {
          return Utf8.encode(value, target);
        }

        @Override
        public String decode(byte[] source, int offset, int length) {
          return new String(source, offset, length, StandardCharsets.UTF_8);
        }
      };

  /** Bytes that another encoding has made, or will read. */
  public static final Encoding<Slice> SLICES =
      new Encoding<>("encoded", Schema.ANY_WIDTH) {
        @Override
        public Slice encode(Slice value, Slice target) {
          return target.set(value);
        }

        @Override
        public Slice decode(byte[] source, int offset, int length) {
          return Slice.of(Arrays.copyOfRange(source, offset, offset + length));
        }
      };

  private Encodings() {}

  public static Encoding<byte[]> bytes(int width) {
    return new FixedEncoding<>("hex:" + width, width) {
      @Override
      protected void write(byte[] value, byte[] target, int offset) {
        if (value.length != width) {
          throw new IllegalArgumentException(
              name() + " takes exactly " + width + " bytes, but was given " + value.length);
        }
        System.arraycopy(value, 0, target, offset, width);
      }

      @Override
      protected byte[] read(byte[] source, int offset) {
        return Arrays.copyOfRange(source, offset, offset + width);
      }

      @Override
      public byte[] read(Values values, long place, Slice scratch) {
        return values.toArray(place);
      }
    };
  }

  /** Returns an encoding that goes through a big-endian buffer over its bytes. */
  public static <T> Encoding<T> buffered(
      String name, int width, BiConsumer<T, ByteBuffer> writer, Function<ByteBuffer, T> reader) {
    return new FixedEncoding<>(name, width) {
      @Override
      protected void write(T value, byte[] target, int offset) {
        writer.accept(value, ByteBuffer.wrap(target, offset, width));
      }

      @Override
      protected T read(byte[] source, int offset) {
        return reader.apply(ByteBuffer.wrap(source, offset, width));
      }
    };
  }
}
