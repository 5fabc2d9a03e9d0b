package dev.ferrers.map;

import java.util.AbstractCollection;
import java.util.Spliterator;
import java.util.function.Predicate;

/** The values of a map view, in the order of their keys. */
final class MapValues<V> extends AbstractCollection<V> {
  private final MapView<?, V> map;

  MapValues(MapView<?, V> map) {
    this.map = map;
  }

  @Override
  public int size() {
    return map.size();
  }

  @Override
  public boolean contains(Object value) {
    return map.containsValue(value);
  }

  @Override
  public boolean remove(Object value) {
    return map.anyKeyWith(value, key -> map.remove(key, value));
  }

  @Override
  public boolean removeIf(Predicate<? super V> filter) {
    return map.entrySet().removeIf(entry -> filter.test(entry.getValue()));
  }

  @Override
  public void clear() {
    map.clear();
  }

  @Override
  public MapIterator<?, V> iterator() {
    return map.valueIterator();
  }

  @Override
  public Spliterator<V> spliterator() {
    return iterator().spliterator(0, null);
  }
}
