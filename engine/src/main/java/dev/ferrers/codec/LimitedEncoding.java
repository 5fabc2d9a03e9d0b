package dev.ferrers.codec;

import dev.ferrers.format.Slice;
import dev.ferrers.scan.Values;

/** An encoding of any length that refuses what is too long for a key, or for a value. */
final class LimitedEncoding<T> extends Encoding<T> {
  private final Encoding<T> encoding;
  private final String role;
  private final int limit;

  private LimitedEncoding(Encoding<T> encoding, String role, int limit) {
    super(encoding.name(), encoding.width());
    this.encoding = encoding;
    this.role = role;
    this.limit = limit;
  }

  static <T> Encoding<T> of(Encoding<T> encoding, String role, int limit) {
    return encoding.isFixed() ? encoding : new LimitedEncoding<>(encoding, role, limit);
  }

  @Override
  public Slice encode(T value, Slice target) {
    int length = encoding.encode(value, target).length();
    if (length > limit) {
      target.clear();
      String size = limit < 1 << 20 ? (limit >> 10) + " KiB" : (limit >> 20) + " MiB";
      throw new IllegalArgumentException(
          "a "
              + role
              + " takes at most "
              + limit
              + " bytes ("
              + size
              + "), but this one has "
              + length);
    }
    return target;
  }

  @Override
  public T decode(byte[] source, int offset, int length) {
    return encoding.decode(source, offset, length);
  }

  @Override
  public T read(Values values, long place, Slice scratch) {
    return encoding.read(values, place, scratch);
  }
}
