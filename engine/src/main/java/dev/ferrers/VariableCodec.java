package dev.ferrers;

/**
 * A codec whose values have any length: up to 16 KiB as a key, and up to 64 MiB as a value. Keys
 * are ordered by their bytes as unsigned numbers, and one that is a prefix of another comes first.
 *
 * @param <T> the type that it encodes
 */
public interface VariableCodec<T> extends Codec<T> {
  /**
   * Encodes a value. The index neither changes nor keeps the array.
   *
   * @param value what to encode
   * @return its bytes, of which there may be none
   */
  byte[] encode(T value);

  /**
   * Reads what {@link #encode(Object)} returned. Encoding the result must give the same bytes
   * again.
   *
   * @param source where to read. It is used again, so do not keep it
   * @param offset the first byte to read
   * @param length the number of bytes
   * @return the value, never null
   */
  T decode(byte[] source, int offset, int length);

  /** {@return {@link Codec#ANY_WIDTH}} */
  @Override
  default int width() {
    return ANY_WIDTH;
  }

  /** Writes what {@link #encode(Object)} returns. */
  @Override
  default void encode(T value, byte[] target, int offset) {
    byte[] bytes = encode(value);
    System.arraycopy(bytes, 0, target, offset, bytes.length);
  }

  /** {@return the value that fills the rest of an array} */
  @Override
  default T decode(byte[] source, int offset) {
    return decode(source, offset, source.length - offset);
  }
}
