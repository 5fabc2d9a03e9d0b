package dev.ferrers.map;

import dev.ferrers.codec.Encoding;
import dev.ferrers.codec.Encodings;
import dev.ferrers.format.Changes;
import dev.ferrers.format.Slice;
import dev.ferrers.scan.Bounds;
import dev.ferrers.scan.Range;
import dev.ferrers.store.EntryCursor;
import dev.ferrers.store.StoreWriter;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Map.Entry;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A range of an index or a snapshot as a map. It has no state of its own. */
public final class MapView<K, V> extends AbstractMap<K, V> implements ConcurrentNavigableMap<K, V> {
  private final MapStore<K, V> store;
  private final Encoding<K> keys;
  private final Encoding<V> values;
  private final Range range;

  private MapView(MapStore<K, V> store, Range range) {
    this.store = store;
    this.range = range;
    keys = store.types().keys();
    values = store.types().values();
  }

  public static <K, V> ConcurrentNavigableMap<K, V> of(MapStore<K, V> store) {
    return new MapView<>(store, Range.ASCENDING);
  }

  @Override
  public int size() {
    return (int) Math.min(store.reader().count(range.bounds()), Integer.MAX_VALUE);
  }

  @Override
  public boolean containsKey(Object key) {
    Slice wanted = inRange(key);
    return wanted != null
        && store.reader().get(Encodings.SLICES, wanted, (stored, place, scratch) -> true) != null;
  }

  @Override
  public boolean containsValue(Object value) {
    return anyKeyWith(value, key -> true);
  }

  @Override
  public @Nullable V get(Object key) {
    Slice wanted = inRange(key);
    return wanted == null ? null : store.reader().get(Encodings.SLICES, wanted, values);
  }

  @Override
  public @Nullable V put(K key, V value) {
    Objects.requireNonNull(value);
    return store.update(writable(key), old -> value).before();
  }

  @Override
  public void putAll(Map<? extends K, ? extends V> entries) {
    StoreWriter writer = store.writer();
    Changes changes = new Changes(store.reader().schema());
    entries.forEach((key, value) -> changes.put(writable(key), values.encode(value)));
    writer.commit(changes);
  }

  @Override
  public @Nullable V putIfAbsent(K key, V value) {
    Objects.requireNonNull(value);
    Slice wanted = writable(key);
    V old = null;
    while (old == null && !store.replace(wanted, null, value)) {
      old = get(key);
    }
    return old;
  }

  @Override
  public @Nullable V replace(K key, V value) {
    Objects.requireNonNull(value);
    return updatePresent(key, old -> value).before();
  }

  @Override
  public boolean replace(K key, V expected, V value) {
    return replaceIfHeld(key, expected, Objects.requireNonNull(value));
  }

  @Override
  public @Nullable V remove(Object key) {
    return updatePresent(key, old -> null).before();
  }

  @Override
  public boolean remove(Object key, Object value) {
    return replaceIfHeld(key, value, null);
  }

  @Override
  public @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    Slice wanted = inRange(key);
    if (wanted == null) {
      V value = function.apply(key, null);
      return value == null ? null : put(key, value);
    }
    return store.update(wanted, old -> function.apply(key, old)).after();
  }

  @Override
  public @Nullable V computeIfPresent(
      K key, BiFunction<? super K, ? super V, ? extends @Nullable V> function) {
    Objects.requireNonNull(function);
    return updatePresent(key, old -> function.apply(key, old)).after();
  }

  @Override
  public @Nullable V merge(
      K key, V value, BiFunction<? super V, ? super V, ? extends @Nullable V> function) {
    Objects.requireNonNull(value);
    Objects.requireNonNull(function);
    return store
        .update(writable(key), old -> old == null ? value : function.apply(old, value))
        .after();
  }

  @Override
  public void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    Objects.requireNonNull(function);
    keySet()
        .forEach(
            key -> updatePresent(key, old -> Objects.requireNonNull(function.apply(key, old))));
  }

  @Override
  public void clear() {
    store.writer().removeRange(range.bounds());
  }

  @Override
  public @Nullable Comparator<? super K> comparator() {
    Comparator<K> ascending = keys.order();
    return range.reverse() ? Collections.reverseOrder(ascending) : ascending;
  }

  @Override
  public @Nullable Entry<K, V> firstEntry() {
    return first(range);
  }

  @Override
  public @Nullable Entry<K, V> lastEntry() {
    return first(range.reversed());
  }

  @Override
  public @Nullable Entry<K, V> ceilingEntry(K key) {
    return first(range.from(gap(key, true)));
  }

  @Override
  public @Nullable Entry<K, V> higherEntry(K key) {
    return first(range.from(gap(key, false)));
  }

  @Override
  public @Nullable Entry<K, V> floorEntry(K key) {
    return first(range.upTo(gap(key, false)).reversed());
  }

  @Override
  public @Nullable Entry<K, V> lowerEntry(K key) {
    return first(range.upTo(gap(key, true)).reversed());
  }

  @Override
  public K firstKey() {
    return requireKey(keyAtStart(range));
  }

  @Override
  public K lastKey() {
    return requireKey(keyAtStart(range.reversed()));
  }

  @Override
  public @Nullable K ceilingKey(K key) {
    return keyAtStart(range.from(gap(key, true)));
  }

  @Override
  public @Nullable K higherKey(K key) {
    return keyAtStart(range.from(gap(key, false)));
  }

  @Override
  public @Nullable K floorKey(K key) {
    return keyAtStart(range.upTo(gap(key, false)).reversed());
  }

  @Override
  public @Nullable K lowerKey(K key) {
    return keyAtStart(range.upTo(gap(key, true)).reversed());
  }

  @Override
  public @Nullable Entry<K, V> pollFirstEntry() {
    store.writer();
    Entry<K, V> first = firstEntry();
    while (first != null && !remove(first.getKey(), first.getValue())) {
      first = firstEntry();
    }
    return first;
  }

  @Override
  public @Nullable Entry<K, V> pollLastEntry() {
    return descendingMap().pollFirstEntry();
  }

  @Override
  public MapView<K, V> descendingMap() {
    return new MapView<>(store, range.reversed());
  }

  @Override
  public MapView<K, V> subMap(K from, boolean fromInclusive, K to, boolean toInclusive) {
    Slice start = admitted(from, fromInclusive, fromInclusive);
    Slice stop = admitted(to, toInclusive, !toInclusive);
    if (keys.encode(from).compareTo(keys.encode(to)) * (range.reverse() ? -1 : 1) > 0) {
      throw new IllegalArgumentException("the first key " + from + " comes after the last " + to);
    }
    return new MapView<>(store, range.from(start).upTo(stop));
  }

  @Override
  public MapView<K, V> subMap(K from, K to) {
    return subMap(from, true, to, false);
  }

  @Override
  public MapView<K, V> headMap(K to, boolean inclusive) {
    return new MapView<>(store, range.upTo(admitted(to, inclusive, !inclusive)));
  }

  @Override
  public MapView<K, V> headMap(K to) {
    return headMap(to, false);
  }

  @Override
  public MapView<K, V> tailMap(K from, boolean inclusive) {
    return new MapView<>(store, range.from(admitted(from, inclusive, inclusive)));
  }

  @Override
  public MapView<K, V> tailMap(K from) {
    return tailMap(from, true);
  }

  @Override
  public NavigableSet<K> keySet() {
    return new MapKeys<>(this);
  }

  @Override
  public NavigableSet<K> navigableKeySet() {
    return keySet();
  }

  @Override
  public NavigableSet<K> descendingKeySet() {
    return descendingMap().keySet();
  }

  @Override
  public Collection<V> values() {
    return new MapValues<>(this);
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new MapEntries<>(this);
  }

  /** Says whether the key has a value with the same bytes, which also serves for arrays. */
  boolean holds(Object key, Object value) {
    Slice wanted = inRange(key);
    Slice expected = values.tryEncode(value);
    Slice found = wanted == null ? null : store.stored(wanted);
    return found != null && expected != null && found.compareTo(expected) == 0;
  }

  /** Says whether a test passes for any key that has a value with the same bytes. */
  boolean anyKeyWith(Object value, Predicate<K> test) {
    Slice wanted = values.tryEncode(value);
    try (EntryCursor cursor = store.reader().cursor(range)) {
      while (wanted != null && cursor.next()) {
        if (cursor.value(Encodings.SLICES).compareTo(wanted) == 0 && test.test(cursor.key(keys))) {
          return true;
        }
      }
      return false;
    }
  }

  MapIterator<K, K> keyIterator() {
    return iterator((key, cursor) -> key);
  }

  MapIterator<K, V> valueIterator() {
    return iterator((key, cursor) -> cursor.value(values));
  }

  MapIterator<K, Entry<K, V>> entryIterator() {
    return iterator((key, cursor) -> new MapEntries.LiveEntry<>(this, key, cursor.value(values)));
  }

  private <T> MapIterator<K, T> iterator(BiFunction<K, EntryCursor, T> part) {
    return new MapIterator<>(this, store.reader().cursor(range), keys, part);
  }

  private @Nullable Entry<K, V> first(Range part) {
    return store.reader().first(part, store.types()::entry);
  }

  private @Nullable K keyAtStart(Range part) {
    return store.reader().first(part, scan -> keys.decode(scan.key()));
  }

  private K requireKey(@Nullable K key) {
    if (key == null) {
      throw new NoSuchElementException("the map is empty");
    }
    return key;
  }

  private MapStore.Outcome<V> updatePresent(Object key, Function<V, @Nullable V> function) {
    store.writer();
    Slice wanted = inRange(key);
    return wanted == null
        ? new MapStore.Outcome<>(null, null)
        : store.update(wanted, old -> old == null ? null : function.apply(old));
  }

  private boolean replaceIfHeld(Object key, Object expected, @Nullable V value) {
    store.writer();
    Slice wanted = inRange(key);
    Slice bytes = values.tryEncode(expected);
    return wanted != null && bytes != null && store.replace(wanted, bytes, value);
  }

  /** Returns a copy of a key's bytes, or null if the key cannot be in this map. */
  private @Nullable Slice inRange(Object key) {
    Slice bytes = keys.tryEncode(key);
    return bytes != null && range.bounds().contains(bytes) ? new Slice().set(bytes) : null;
  }

  private Slice writable(K key) {
    store.writer();
    return admitted(key, true, !range.reverse());
  }

  /** Returns the gap at which a view of this one ends. An open end may lie on an open end. */
  private Slice admitted(K key, boolean inclusive, boolean before) {
    Slice bytes = keys.encode(key);
    Bounds bounds = range.bounds();
    boolean onOpenEnd =
        (bounds.low() != null && bounds.low().compareTo(bytes.successor()) == 0)
            || (bounds.high() != null && bounds.high().compareTo(bytes) == 0);
    if (!bounds.contains(bytes) && (inclusive || !onOpenEnd)) {
      throw new IllegalArgumentException("the key " + key + " is outside the range of this map");
    }
    return gap(key, before);
  }

  private Slice gap(K key, boolean before) {
    return range.gapAt(new Slice().set(keys.encode(key)), before);
  }
}
