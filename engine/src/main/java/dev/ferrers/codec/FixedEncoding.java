package dev.ferrers.codec;

import dev.ferrers.format.Slice;
import java.util.Arrays;
import java.util.Objects;

/** An encoding whose values all take the same number of bytes. */
public abstract class FixedEncoding<T> extends Encoding<T> {
  protected FixedEncoding(String name, int width) {
    super(name, width);
  }

  /** Writes {@link #width} bytes over zeros. */
  protected abstract void write(T value, byte[] target, int offset);

  protected abstract T read(byte[] source, int offset);

  @Override
  public final Slice encode(T value, Slice target) {
    byte[] bytes = target.resize(width());
    Arrays.fill(bytes, 0, width(), (byte) 0);
    write(Objects.requireNonNull(value), bytes, 0);
    return target;
  }

  @Override
  public final T decode(byte[] source, int offset, int length) {
    return read(source, offset);
  }
}
