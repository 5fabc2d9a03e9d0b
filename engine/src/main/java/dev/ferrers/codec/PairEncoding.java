package dev.ferrers.codec;

import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;

/**
 * One encoding's bytes followed by another's. A first part of any length has FF after each of its
 * zeros, and ends in two zeros, so that pairs are ordered by their parts.
 */
public abstract class PairEncoding<P, A, B> extends Encoding<P> {
  private static final byte ESCAPE = (byte) 0xFF;

  private final Encoding<A> first;
  private final Encoding<B> second;

  protected PairEncoding(Encoding<A> first, Encoding<B> second) {
    super(
        namePrefix(first) + second.name() + ")",
        first.isFixed() && second.isFixed() ? first.width() + second.width() : Schema.ANY_WIDTH);
    this.first = first;
    this.second = second;
  }

  /** Returns how the name of every pair with this first part starts. */
  public static String namePrefix(Encoding<?> first) {
    return "pair(" + first.name() + ",";
  }

  /** Returns how the bytes of every pair with this first part start. */
  public static <A> Slice prefix(Encoding<A> encoding, A first, Slice target) {
    if (encoding.isFixed()) {
      return encoding.encode(first, target);
    }
    Slice plain = encoding.encode(first, target.spare());
    byte[] source = plain.bytes();
    int end = plain.offset() + plain.length();
    int zeros = 0;
    for (int i = plain.offset(); i < end; i++) {
      zeros += source[i] == 0 ? 1 : 0;
    }
    byte[] escaped = target.resize(plain.length() + zeros + 2);
    int at = 0;
    for (int i = plain.offset(); i < end; i++) {
      escaped[at++] = source[i];
      if (source[i] == 0) {
        escaped[at++] = ESCAPE;
      }
    }
    escaped[at] = 0;
    escaped[at + 1] = 0;
    return target;
  }

  protected abstract A firstOf(P pair);

  protected abstract B secondOf(P pair);

  protected abstract P join(A a, B b);

  @Override
  public final Slice encode(P pair, Slice target) {
    return prefix(first, firstOf(pair), target)
        .append(second.encode(secondOf(pair), target.spare()));
  }

  @Override
  public final P decode(byte[] source, int offset, int length) {
    int end = offset + length;
    if (first.isFixed()) {
      return join(
          first.decode(source, offset, first.width()), rest(source, offset + first.width(), end));
    }
    int split = offset;
    int zeros = 0;
    for (; split + 1 < end && (source[split] != 0 || source[split + 1] != 0); split++) {
      zeros += source[split] == 0 ? 1 : 0;
    }
    B rest = rest(source, split + 2, end);
    if (zeros == 0) {
      return join(first.decode(source, offset, split - offset), rest);
    }
    byte[] plain = new byte[split - offset - zeros];
    for (int i = 0, at = offset; i < plain.length; i++) {
      plain[i] = source[at];
      at += source[at] == 0 ? 2 : 1;
    }
    return join(first.decode(plain, 0, plain.length), rest);
  }

  private B rest(byte[] source, int from, int end) {
    if (second.isFixed() ? end - from != second.width() : from > end) {
      throw new IllegalArgumentException("these bytes are no " + name());
    }
    return second.decode(source, from, end - from);
  }
}
