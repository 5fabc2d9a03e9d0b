package dev.ferrers.kafka;

import dev.ferrers.Cursor;

/** Steps through stored entries, starting before the first. One thread uses it at a time. */
interface Scan extends AutoCloseable {
  /** Moves to the next entry, and returns whether there is one. */
  boolean next();

  /** Returns the entry's key, which the caller may keep. */
  byte[] key();

  /** Returns the entry's value, which the caller may keep. */
  byte[] value();

  @Override
  void close();

  static Scan of(Cursor<byte[], byte[]> cursor) {
    return new Scan() {
      @Override
      public boolean next() {
        return cursor.next();
      }

      @Override
      public byte[] key() {
        return cursor.key();
      }

      @Override
      public byte[] value() {
        return cursor.value();
      }

      @Override
      public void close() {
        cursor.close();
      }
    };
  }
}
