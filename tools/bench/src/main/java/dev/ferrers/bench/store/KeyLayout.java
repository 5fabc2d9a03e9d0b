package dev.ferrers.bench.store;

import dev.ferrers.bench.data.Entries;
import java.nio.ByteOrder;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;

/** How a native store is given a key, so that it keeps the order of signed longs. */
enum KeyLayout {
  NATIVE(ByteOrder.nativeOrder()),
  BIG_ENDIAN(ByteOrder.BIG_ENDIAN);

  private final boolean swapped;

  KeyLayout(ByteOrder order) {
    swapped = !order.equals(ByteOrder.nativeOrder());
  }

  void write(MutableDirectBuffer target, long key) {
    target.putLong(0, ordered(Entries.unsigned(key)));
  }

  long read(DirectBuffer source) {
    return Entries.unsigned(ordered(source.getLong(0)));
  }

  private long ordered(long word) {
    return swapped ? Long.reverseBytes(word) : word;
  }
}
