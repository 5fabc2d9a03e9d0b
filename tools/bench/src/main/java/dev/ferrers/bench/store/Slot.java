package dev.ferrers.bench.store;

import java.nio.ByteBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** Reused direct memory for one entry, in the two forms that the native stores take. */
final class Slot {
  final ByteBuffer keyBytes = ByteBuffer.allocateDirect(Long.BYTES);
  final ByteBuffer valueBytes = ByteBuffer.allocateDirect(Long.BYTES);
  final UnsafeBuffer key = new UnsafeBuffer(keyBytes);
  final UnsafeBuffer value = new UnsafeBuffer(valueBytes);
  private final KeyLayout layout;

  Slot(KeyLayout layout) {
    this.layout = layout;
  }

  void setKey(long newKey) {
    layout.write(key, newKey);
  }

  void set(long newKey, long newValue) {
    setKey(newKey);
    value.putLong(0, newValue);
  }
}
