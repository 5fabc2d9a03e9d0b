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
    return new BuiltInCodec<>(encoding);
  }

  static <T> Encoding<T> encodingOf(Codec<T> codec) {
    if (codec instanceof BuiltInCodec<T> builtIn) {
      return builtIn.encoding;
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
    return encoding.decode(source, offset, width());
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
