package dev.ferrers;

/**
 * Turns keys or values into a fixed number of bytes and back. {@link Codecs} has the usual ones,
 * and a {@link VariableCodec} has no fixed number.
 *
 * <p>An index orders its keys by these bytes, compared as unsigned numbers from the first, and
 * takes keys with equal bytes to be the same key. A codec must be thread-safe, and must encode in
 * the same way for as long as any index has its name.
 *
 * @param <T> the type that it encodes
 */
public interface Codec<T> {
  /** The width of a {@link VariableCodec}. */
  int ANY_WIDTH = -1;

  /**
   * {@return the name that the index records} It has 1 to 199 printable ASCII characters and no
   * spaces. Start your own with your package name, so that it is never that of a built-in codec.
   */
  String name();

  /**
   * {@return the number of bytes: 1 to 128 for a key, 0 to 256 for a value, or {@link #ANY_WIDTH}}
   */
  int width();

  /**
   * Writes {@link #width} bytes.
   *
   * @param value what to encode
   * @param target where to write; the bytes there are zero
   * @param offset the first byte to write
   * @throws IllegalArgumentException if the value does not fit. Never cut one short
   */
  void encode(T value, byte[] target, int offset);

  /**
   * Reads what {@link #encode} wrote. Encoding the result must give the same bytes again.
   *
   * @param source where to read
   * @param offset the first byte to read
   * @return the value, never null
   */
  T decode(byte[] source, int offset);
}
