package dev.ferrers.codec;

import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.scan.Values;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Turns keys or values into the engine's bytes and back. Thread-safe. */
public abstract class Encoding<T> implements ValueReader<T> {
  private final String name;
  private final int width;

  protected Encoding(String name, int width) {
    this.name = name;
    this.width = width;
  }

  public final String name() {
    return name;
  }

  public final int width() {
    return width;
  }

  public final boolean isFixed() {
    return width != Schema.ANY_WIDTH;
  }

  /**
   * Fills {@code target}, and returns it.
   *
   * @throws IllegalArgumentException if the value does not fit
   */
  public abstract Slice encode(T value, Slice target);

  public abstract T decode(byte[] source, int offset, int length);

  public final T decode(Slice source) {
    return decode(source.bytes(), source.offset(), source.length());
  }

  @Override
  public T read(Values values, long place, Slice scratch) {
    T value = decode(values.value(place, scratch));
    scratch.clear();
    return value;
  }

  public final Slice encode(T value) {
    return encode(value, new Slice());
  }

  /** Encodes what a map is asked about. Null means that it cannot be there. */
  @SuppressWarnings("unchecked") // Encoding throws ClassCastException, as a map may.
  public final @Nullable Slice tryEncode(@Nullable Object value) {
    try {
      return value == null ? null : encode((T) value);
    } catch (IllegalArgumentException doesNotFit) {
      return null;
    }
  }

  /** Returns the order of the encoded bytes, or null if that is the natural order. */
  public @Nullable Comparator<T> order() {
    return Comparator.comparing(this::encode);
  }
}
