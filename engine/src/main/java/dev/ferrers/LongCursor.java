package dev.ferrers;

import dev.ferrers.store.EntryCursor;

/**
 * Steps through a range of a {@link LongIndex} as it was when the cursor was made, allocating
 * nothing for each entry. It starts before its first entry. One thread uses it at a time. It lasts
 * until it or its index is closed, and until then costs what a snapshot does.
 */
public final class LongCursor implements AutoCloseable {
  private final EntryCursor cursor;

  LongCursor(EntryCursor cursor) {
    this.cursor = cursor;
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
  public long key() {
    return cursor.word(0);
  }

  /** {@return the value of the entry that {@link #next} moved to} */
  public long value() {
    return cursor.word(1);
  }

  /**
   * Moves, forwards or back, so that {@link #next} gives the first entry of the range that is at or
   * past a key in the cursor's direction.
   *
   * @param key the key, which need not be present
   */
  public void seek(long key) {
    cursor.seek(cursor.seekKey().setLong(key));
  }

  /** Ends the cursor. Closing again does nothing. */
  @Override
  public void close() {
    cursor.close();
  }
}
