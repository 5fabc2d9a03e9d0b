package dev.ferrers;

import dev.ferrers.codec.Types;
import dev.ferrers.store.EntryCursor;

/**
 * Steps through a range of an {@link Index} as it was when the cursor was made. It starts before
 * its first entry, and a step allocates nothing: only {@link #key} and {@link #value} decode. One
 * thread uses it at a time. It lasts until it or its index is closed, and until then costs what a
 * snapshot does.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Cursor<K, V> implements AutoCloseable {
  private final EntryCursor cursor;
  private final Types<K, V> types;

  Cursor(EntryCursor cursor, Types<K, V> types) {
    this.cursor = cursor;
    this.types = types;
  }

  /**
   * Moves to the next entry in the cursor's direction.
   *
   * @return whether there is one
   */
  public boolean next() {
    return cursor.next();
  }

  /** {@return the key of the entry that {@link #next} moved to} */
  public K key() {
    return cursor.key(types.keys());
  }

  /**
   * Reads the bytes of the current key, as its codec encoded them, without allocating.
   *
   * @param buffer receives the bytes at its start. It is left as it is if they do not fit
   * @return the length of the key, whether or not it fits
   */
  public int key(byte[] buffer) {
    return cursor.copyKey(buffer);
  }

  /** {@return the value of the entry that {@link #next} moved to} */
  public V value() {
    return cursor.value(types.values());
  }

  /**
   * Reads the bytes of the current value, as its codec encoded them, without allocating.
   *
   * @param buffer receives the bytes at its start. It is left as it is if they do not fit
   * @return the length of the value, whether or not it fits
   */
  public int value(byte[] buffer) {
    return cursor.copyValue(buffer);
  }

  /**
   * Moves, forwards or back, so that {@link #next} gives the first entry of the range that is at or
   * past a key in the cursor's direction.
   *
   * @param key the key, which need not be present
   */
  public void seek(K key) {
    cursor.seek(types.keys().encode(key, cursor.seekKey()));
  }

  /** Ends the cursor. Closing again does nothing. */
  @Override
  public void close() {
    cursor.close();
  }
}
