package dev.ferrers.fuzz.subject;

import dev.ferrers.Index;
import dev.ferrers.IndexOptions;
import dev.ferrers.LongIndex;
import java.nio.file.Path;

/** The key and value types that the tests run on. */
public enum Types {
  /** {@link LongIndex}. */
  LONGS,
  /** Keys of 20 bytes and values of 12, neither a whole number of words. */
  WIDE,
  /** The limits: keys of 128 bytes and values of 256. */
  WIDEST,
  /** UUIDs without values. The only value is 0. */
  SET,
  /** Keys and values of any length. */
  RECORDS,
  /** Keys of 20 bytes, with values of any length. */
  RECORD_VALUES,
  /** Keys of any length, with long values. */
  RECORD_KEYS;

  public Subject open(Path directory, IndexOptions options) {
    return open(directory, options, true);
  }

  public Subject openReadOnly(Path directory, IndexOptions options) {
    return open(directory, options, false);
  }

  private Subject open(Path directory, IndexOptions options, boolean writable) {
    return switch (this) {
      case LONGS ->
          new LongSubject(
              writable
                  ? LongIndex.open(directory, options)
                  : LongIndex.openReadOnly(directory, options));
      case WIDE -> typed(directory, options, writable, Widening.bytes(20), Widening.bytes(12));
      case WIDEST -> typed(directory, options, writable, Widening.bytes(128), Widening.bytes(256));
      case SET -> typed(directory, options, writable, Widening.UUIDS, Widening.NONE);
      case RECORDS -> typed(directory, options, writable, AnyLength.KEYS, AnyLength.VALUES);
      case RECORD_VALUES ->
          typed(directory, options, writable, Widening.bytes(20), AnyLength.VALUES);
      case RECORD_KEYS -> typed(directory, options, writable, AnyLength.KEYS, Widening.LONGS);
    };
  }

  private static <K, V> Subject typed(
      Path path, IndexOptions options, boolean writable, Widening<K> keys, Widening<V> values) {
    Index<K, V> index =
        writable
            ? Index.open(path, keys.codec(), values.codec(), options)
            : Index.openReadOnly(path, keys.codec(), values.codec(), options);
    return new TypedSubject<>(index, keys, values);
  }
}
