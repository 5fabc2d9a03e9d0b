package dev.ferrers;

import dev.ferrers.codec.Encoding;
import dev.ferrers.codec.Encodings;
import dev.ferrers.codec.PaddedText;
import dev.ferrers.codec.PairEncoding;
import dev.ferrers.codec.Utf8;
import dev.ferrers.format.Slice;
import dev.ferrers.scan.Bounds;
import java.util.Objects;
import java.util.function.Function;

/**
 * A range of keys, in the order of the index that it is used on. One whose low end is above its
 * high end is empty. Immutable, but it keeps the keys that it is given, so do not change an array
 * afterwards.
 *
 * @param <K> the type of the keys
 */
public final class KeyRange<K> {
  /** Gives the bounds, once the key's encoding is known. */
  private final Function<Encoding<K>, Bounds> resolver;

  private KeyRange(Function<Encoding<K>, Bounds> resolver) {
    this.resolver = resolver;
  }

  /** {@return every key} */
  public static <K> KeyRange<K> all() {
    return new KeyRange<>(keys -> Bounds.ALL);
  }

  /** {@return the keys from {@code from} up to but not including {@code to}} */
  public static <K> KeyRange<K> of(K from, K to) {
    return of(from, true, to, false);
  }

  /** {@return the keys between two ends, each included or not} */
  public static <K> KeyRange<K> of(K from, boolean fromInclusive, K to, boolean toInclusive) {
    Objects.requireNonNull(from);
    Objects.requireNonNull(to);
    return new KeyRange<>(
        keys -> new Bounds(gap(keys, from, fromInclusive), gap(keys, to, !toInclusive)));
  }

  /** {@return the keys from {@code key} on} */
  public static <K> KeyRange<K> atLeast(K key) {
    return from(key, true);
  }

  /** {@return the keys after {@code key}} */
  public static <K> KeyRange<K> above(K key) {
    return from(key, false);
  }

  /** {@return the keys up to and including {@code key}} */
  public static <K> KeyRange<K> atMost(K key) {
    return upTo(key, true);
  }

  /** {@return the keys before {@code key}} */
  public static <K> KeyRange<K> below(K key) {
    return upTo(key, false);
  }

  /** {@return the keys whose encoded bytes start with {@code prefix}} */
  public static <K> KeyRange<K> bytePrefix(byte[] prefix) {
    byte[] copy = prefix.clone();
    return new KeyRange<>(keys -> prefixBounds(keys, copy));
  }

  /**
   * {@return the keys of {@link Codecs#text} that start with {@code prefix}} Using it on other keys
   * is refused.
   */
  public static KeyRange<String> textPrefix(String prefix) {
    byte[] bytes = Utf8.encode(prefix);
    return new KeyRange<>(
        keys ->
            keys.name().equals(Encodings.TEXT.name())
                ? Bounds.prefix(bytes)
                : KeyRange.<String>typedPrefix(
                        PaddedText.utf8(prefix), PaddedText.NAME_PREFIX, "text")
                    .bounds(keys));
  }

  /**
   * Selects the pairs with a given first part. With a row id as the second part, these are the rows
   * for one key of a non-unique index.
   *
   * @param codec the codec of the pair's first part
   * @param first the first part
   * @return the keys of {@link Codecs#pair} that have it
   */
  public static <A, B> KeyRange<Pair<A, B>> withFirst(Codec<A> codec, A first) {
    Encoding<A> encoding = BuiltInCodec.encodingOf(codec);
    return typedPrefix(
        PairEncoding.prefix(encoding, first, new Slice()).toArray(),
        PairEncoding.namePrefix(encoding),
        "pairs that start with " + codec.name());
  }

  Bounds bounds(Encoding<K> keys) {
    return resolver.apply(keys);
  }

  /** A prefix of bytes that mean what the caller intends only in keys of one type. */
  private static <K> KeyRange<K> typedPrefix(byte[] prefix, String namePrefix, String type) {
    return new KeyRange<>(
        keys -> {
          if (!keys.name().startsWith(namePrefix)) {
            throw new IllegalArgumentException("keys of type " + keys.name() + " are not " + type);
          }
          return prefixBounds(keys, prefix);
        });
  }

  private static Bounds prefixBounds(Encoding<?> keys, byte[] prefix) {
    if (keys.isFixed() && prefix.length > keys.width()) {
      throw new IllegalArgumentException(
          "a prefix of " + prefix.length + " bytes is too long for keys of type " + keys.name());
    }
    return Bounds.prefix(prefix);
  }

  private static <K> KeyRange<K> from(K key, boolean inclusive) {
    Objects.requireNonNull(key);
    return new KeyRange<>(keys -> new Bounds(gap(keys, key, inclusive), null));
  }

  private static <K> KeyRange<K> upTo(K key, boolean inclusive) {
    Objects.requireNonNull(key);
    return new KeyRange<>(keys -> new Bounds(null, gap(keys, key, !inclusive)));
  }

  /** The bytes are copied, as a cursor keeps its bounds and an encoding may use the key's array. */
  private static <K> Slice gap(Encoding<K> keys, K key, boolean before) {
    return before ? new Slice().set(keys.encode(key)) : keys.encode(key).successor();
  }
}
