package dev.ferrers;

import dev.ferrers.codec.Encoding;
import dev.ferrers.format.Slice;
import java.util.Arrays;
import java.util.Objects;

/** One of the engine's encodings as a codec, and the way back from any codec to an encoding. */
class BuiltInCodec<T> implements Codec<T> {
  final Encoding<T> encoding;

  private BuiltInCodec(Encoding<T> encoding) {
    this.encoding = encoding;
  }

  static <T> Codec<T> of(Encoding<T> encoding) {
    return encoding.isFixed() ? new BuiltInCodec<>(encoding) : new Variable<>(encoding);
  }

  /** An encoding of any length as a codec. */
  static final class Variable<T> extends BuiltInCodec<T> implements VariableCodec<T> {
    Variable(Encoding<T> encoding) {
      super(encoding);
    }

    @Override
    public byte[] encode(T value) {
      return encoding.encode(value).toArray();
    }

    @Override
    public T decode(byte[] source, int offset, int length) {
      return encoding.decode(source, offset, length);
    }
  }

  static <T> Encoding<T> encodingOf(Codec<T> codec) {
    if (codec instanceof BuiltInCodec<T> builtIn) {
      return builtIn.encoding;
    }
    if (codec instanceof VariableCodec<T> variable) {
      return new Encoding<>(codec.name(), ANY_WIDTH) {
        @Override
        public Slice encode(T value, Slice target) {
          byte[] bytes = variable.encode(Objects.requireNonNull(value));
          return target.wrap(bytes, 0, bytes.length);
        }

        @Override
        public T decode(byte[] source, int offset, int length) {
          return variable.decode(source, offset, length);
        }
      };
    }
    if (codec.width() < 0) {
      throw new IllegalArgumentException(
          codec.name()
              + " has a width of "
              + codec.width()
              + "; for any length, implement VariableCodec");
    }
    // Arrays of the exact width, so that a codec that oversteps it fails.
    return new Encoding<>(codec.name(), codec.width()) {
      @Override
      public Slice encode(T value, Slice target) {
        byte[] bytes = new byte[width()];
        codec.encode(Objects.requireNonNull(value), bytes, 0);
        return target.wrap(bytes, 0, bytes.length);
      }

      @Override
      public T decode(byte[] source, int offset, int length) {
        return codec.decode(Arrays.copyOfRange(source, offset, offset + length), 0);
      }
    };
  }

  @Override
  public String name() {
    return encoding.name();
  }

  @Override
  public int width() {
    return encoding.width();
  }

  @Override
  public void encode(T value, byte[] target, int offset) {
    encoding.encode(value).copyTo(target, offset);
  }

  @Override
  public T decode(byte[] source, int offset) {
    return encoding.decode(source, offset, encoding.isFixed() ? width() : source.length - offset);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof BuiltInCodec<?> codec && name().equals(codec.name());
  }

  @Override
  public int hashCode() {
    return name().hashCode();
  }

  @Override
  public String toString() {
    return name();
  }
}
