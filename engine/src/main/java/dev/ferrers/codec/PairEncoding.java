package dev.ferrers.codec;

import dev.ferrers.format.Slice;

/** One encoding's bytes followed by another's. */
public abstract class PairEncoding<P, A, B> extends Encoding<P> {
  private final Encoding<A> first;
  private final Encoding<B> second;

  protected PairEncoding(Encoding<A> first, Encoding<B> second) {
    super(namePrefix(first) + second.name() + ")", first.width() + second.width());
    this.first = first;
    this.second = second;
  }

  /** Returns how the name of every pair with this first part starts. */
  public static String namePrefix(Encoding<?> first) {
    return "pair(" + first.name() + ",";
  }

  /** Returns how the bytes of every pair with this first part start. */
  public static <A> Slice prefix(Encoding<A> encoding, A first, Slice target) {
    return encoding.encode(first, target);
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
    int split = first.width();
    return join(
        first.decode(source, offset, split), second.decode(source, offset + split, length - split));
  }
}
