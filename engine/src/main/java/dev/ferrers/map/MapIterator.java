package dev.ferrers.map;

import dev.ferrers.codec.Encoding;
import dev.ferrers.store.EntryCursor;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Iterates over one state of a map view, and writes through to the present one. It stays an entry
 * ahead, so that its cursor is closed once the last entry has been handed out.
 */
final class MapIterator<K, T> implements Iterator<T> {
  private final Map<K, ?> map;
  private final EntryCursor cursor;
  private final Encoding<K> keys;
  private final BiFunction<K, EntryCursor, T> part;
  private boolean hasNext;
  private @Nullable K removable;

  MapIterator(
      Map<K, ?> map, EntryCursor cursor, Encoding<K> keys, BiFunction<K, EntryCursor, T> part) {
    this.map = map;
    this.cursor = cursor;
    this.keys = keys;
    this.part = part;
    cursor.markUnclosable();
    advance();
  }

  @Override
  public boolean hasNext() {
    return hasNext;
  }

  @Override
  public T next() {
    if (!hasNext) {
      throw new NoSuchElementException();
    }
    K key = cursor.key(keys);
    T next = part.apply(key, cursor);
    advance();
    removable = key;
    return next;
  }

  @Override
  public void remove() {
    if (removable == null) {
      throw new IllegalStateException("remove() must follow a call of next()");
    }
    map.remove(removable);
    removable = null;
  }

  /** The collections' own spliterators report a size, which another thread could make wrong. */
  Spliterator<T> spliterator(int traits, @Nullable Comparator<? super T> order) {
    int shared = Spliterator.ORDERED | Spliterator.NONNULL | Spliterator.CONCURRENT;
    return new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, shared | traits) {
      @Override
      public boolean tryAdvance(Consumer<? super T> action) {
        if (!hasNext) {
          return false;
        }
        action.accept(next());
        return true;
      }

      @Override
      public @Nullable Spliterator<T> trySplit() {
        // The pieces that the JDK splits off would claim to be in natural order.
        return order == null ? super.trySplit() : null;
      }

      @Override
      public @Nullable Comparator<? super T> getComparator() {
        return hasCharacteristics(SORTED) ? order : super.getComparator();
      }
    };
  }

  private void advance() {
    hasNext = cursor.next();
    if (!hasNext) {
      cursor.close();
    }
  }
}
