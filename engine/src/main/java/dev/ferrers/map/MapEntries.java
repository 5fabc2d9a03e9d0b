package dev.ferrers.map;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Map;
import java.util.Map.Entry;
import java.util.Spliterator;
import java.util.function.Predicate;

/** The entries of a map view. */
final class MapEntries<K, V> extends AbstractSet<Entry<K, V>> {
  private final MapView<K, V> map;

  MapEntries(MapView<K, V> map) {
    this.map = map;
  }

  @Override
  public int size() {
    return map.size();
  }

  @Override
  public boolean contains(Object other) {
    return other instanceof Entry<?, ?> entry && map.holds(entry.getKey(), entry.getValue());
  }

  @Override
  public boolean remove(Object other) {
    return other instanceof Entry<?, ?> entry && map.remove(entry.getKey(), entry.getValue());
  }

  /** Spares an entry whose value has changed since the filter saw it. */
  @Override
  public boolean removeIf(Predicate<? super Entry<K, V>> filter) {
    boolean removed = false;
    for (Entry<K, V> entry : this) {
      removed |= filter.test(entry) && remove(entry);
    }
    return removed;
  }

  @Override
  public void clear() {
    map.clear();
  }

  @Override
  public MapIterator<K, Entry<K, V>> iterator() {
    return map.entryIterator();
  }

  @Override
  public Spliterator<Entry<K, V>> spliterator() {
    return iterator().spliterator(Spliterator.DISTINCT, null);
  }

  /** An entry whose new value is also put in its map. */
  @SuppressWarnings("serial") // As little serializable as the map that it writes to.
  static final class LiveEntry<K, V> extends AbstractMap.SimpleEntry<K, V> {
    private final Map<K, V> map;

    LiveEntry(Map<K, V> map, K key, V value) {
      super(key, value);
      this.map = map;
    }

    @Override
    public V setValue(V value) {
      map.put(getKey(), value);
      return super.setValue(value);
    }
  }
}
