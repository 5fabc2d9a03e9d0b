package dev.ferrers;

import dev.ferrers.codec.Types;
import dev.ferrers.map.MapStore;
import dev.ferrers.map.MapView;
import dev.ferrers.scan.Bounds;
import dev.ferrers.scan.Range;
import dev.ferrers.store.StoreReader;
import dev.ferrers.store.StoreWriter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The reads of an {@link Index}, a {@link Snapshot} or a {@link Transaction}. Keys are in the order
 * of their {@link Codec}, and one that it cannot encode is refused with {@link
 * IllegalArgumentException}. Each call sees one committed state and waits for no writer.
 * Thread-safe, and usable until what it reads is closed.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
@SuppressWarnings("exports") // Users need not have JSpecify, so the module does not pass it on.
public abstract sealed class IndexReader<K, V> permits Index, Snapshot, Transaction {
  final StoreReader reader;
  final Types<K, V> types;
  private final Codec<K> keyCodec;
  private final Codec<V> valueCodec;

  IndexReader(StoreReader reader, Codec<K> keyCodec, Codec<V> valueCodec) {
    this.reader = reader;
    this.keyCodec = keyCodec;
    this.valueCodec = valueCodec;
    types = types(keyCodec, valueCodec);
  }

  /** Reads the types of another reader. */
  IndexReader(StoreReader reader, IndexReader<K, V> other) {
    this.reader = reader;
    keyCodec = other.keyCodec;
    valueCodec = other.valueCodec;
    types = other.types;
  }

  static <K, V> Types<K, V> types(Codec<K> keys, Codec<V> values) {
    return new Types<>(BuiltInCodec.encodingOf(keys), BuiltInCodec.encodingOf(values));
  }

  /** {@return the codec of the keys} */
  public final Codec<K> keyCodec() {
    return keyCodec;
  }

  /** {@return the codec of the values} */
  public final Codec<V> valueCodec() {
    return valueCodec;
  }

  /** {@return the number of entries} */
  public final long size() {
    return reader.count(Bounds.ALL);
  }

  /** {@return whether there are no entries} */
  public final boolean isEmpty() {
    return size() == 0;
  }

  /** {@return whether the key is present} */
  public final boolean containsKey(K key) {
    return reader.get(types.keys(), key, (values, place, scratch) -> true) != null;
  }

  /** {@return the key's value, or null if the key is absent} */
  public final @Nullable V get(K key) {
    return reader.get(types.keys(), key, types.values());
  }

  /**
   * Reads the bytes of a key's value, as its codec encoded them, without allocating.
   *
   * @param key the key
   * @param buffer receives the bytes at its start. It is left as it is if they do not fit
   * @return the length of the value, whether or not it fits, or -1 if the key is absent
   */
  public final int get(K key, byte[] buffer) {
    return reader.copyValue(types.keys(), key, Objects.requireNonNull(buffer));
  }

  /** {@return the key's value, or {@code fallback} if the key is absent} */
  public final V getOrDefault(K key, V fallback) {
    V value = get(key);
    return value == null ? fallback : value;
  }

  /**
   * Looks up many keys in one state, faster than one by one as their cache misses overlap.
   *
   * @param wanted the keys, in any order
   * @return each key's value at the same position, or null there if the key is absent
   */
  public final List<@Nullable V> getAll(List<? extends K> wanted) {
    return reader.getAll(types, wanted);
  }

  /** {@return the entry with the least key, or null if there is none} */
  public final Map.@Nullable Entry<K, V> first() {
    return reader.first(Range.ASCENDING, types::entry);
  }

  /** {@return the entry with the greatest key, or null if there is none} */
  public final Map.@Nullable Entry<K, V> last() {
    return reader.first(Range.ASCENDING.reversed(), types::entry);
  }

  /** {@return the entry with the greatest key not above {@code key}, or null if there is none} */
  public final Map.@Nullable Entry<K, V> floor(K key) {
    return reader.first(descending(KeyRange.atMost(key)), types::entry);
  }

  /** {@return the entry with the least key not below {@code key}, or null if there is none} */
  public final Map.@Nullable Entry<K, V> ceiling(K key) {
    return reader.first(ascending(KeyRange.atLeast(key)), types::entry);
  }

  /** {@return the entry with the greatest key below {@code key}, or null if there is none} */
  public final Map.@Nullable Entry<K, V> lower(K key) {
    return reader.first(descending(KeyRange.below(key)), types::entry);
  }

  /** {@return the entry with the least key above {@code key}, or null if there is none} */
  public final Map.@Nullable Entry<K, V> higher(K key) {
    return reader.first(ascending(KeyRange.above(key)), types::entry);
  }

  /** {@return how many keys are smaller than {@code key}, which need not be present} */
  public final long rank(K key) {
    return reader.count(new Bounds(null, types.keys().encode(key)));
  }

  /**
   * {@return the key that {@code rank} keys are smaller than}
   *
   * @throws IndexOutOfBoundsException unless the rank is from 0 to {@code size() - 1}
   */
  public final K keyAt(long rank) {
    return reader.entryAt(rank, scan -> types.keys().decode(scan.key()));
  }

  /**
   * {@return the entry that {@code rank} entries come before}
   *
   * @throws IndexOutOfBoundsException unless the rank is from 0 to {@code size() - 1}
   */
  public final Map.Entry<K, V> entryAt(long rank) {
    return reader.entryAt(rank, types::entry);
  }

  /** {@return the number of keys in a range} It costs two ranks, however many there are. */
  public final long count(KeyRange<K> range) {
    return reader.count(range.bounds(types.keys()));
  }

  /** {@return an ascending cursor over every entry, which the caller must close} */
  public final Cursor<K, V> cursor() {
    return cursor(KeyRange.all());
  }

  /** {@return an ascending cursor over a range, which the caller must close} */
  public final Cursor<K, V> cursor(KeyRange<K> range) {
    return new Cursor<>(reader.cursor(ascending(range)), types);
  }

  /** {@return a descending cursor over a range, which the caller must close} */
  public final Cursor<K, V> reverseCursor(KeyRange<K> range) {
    return new Cursor<>(reader.cursor(descending(range)), types);
  }

  /**
   * {@return the entries of a range in ascending order, as of this call} Close the stream unless it
   * is read to its end.
   */
  public final Stream<Map.Entry<K, V>> stream(KeyRange<K> range) {
    return reader.cursor(ascending(range)).stream(cursor -> cursor.entry(types));
  }

  /** {@return the entries of a range in descending order} Otherwise it is as {@link #stream}. */
  public final Stream<Map.Entry<K, V>> reverseStream(KeyRange<K> range) {
    return reader.cursor(descending(range)).stream(cursor -> cursor.entry(types));
  }

  /**
   * Returns a live view as a thread-safe map in the order of the key's codec, which lasts as long
   * as what it reads. That of a snapshot, or of an index that is open for reading, refuses writes
   * with {@link UnsupportedOperationException}.
   *
   * <ul>
   *   <li>Each write of one key is atomic. {@code putAll} and {@code clear} are one commit each.
   *   <li>The size of any sub-map costs two ranks, and stops at {@link Integer#MAX_VALUE}.
   *   <li>An iterator sees the state at its creation. It costs what a snapshot does until it has
   *       given its last entry or is garbage collected, so prefer a cursor for leaving early.
   *   <li>Null, and a key or value that the codec refuses, are never found and cannot be put.
   * </ul>
   *
   * @return the view
   */
  public final ConcurrentNavigableMap<K, V> asMap() {
    reader.requireOpen();
    return MapView.of(new MapStore<>(reader, this::writer, types));
  }

  /** Returns what a map view writes to, or throws if it must not write. */
  abstract StoreWriter writer();

  final Range ascending(KeyRange<K> range) {
    return range.bounds(types.keys()).ascending();
  }

  final Range descending(KeyRange<K> range) {
    return range.bounds(types.keys()).descending();
  }
}
