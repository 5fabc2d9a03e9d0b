package dev.ferrers.kafka;

import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Function;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.jspecify.annotations.Nullable;

/** A scan as Streams wants it, with each stored key turned into the caller's. */
class StoreIterator<K> implements KeyValueIterator<K, byte[]> {
  private final ByteStore bytes;
  private final Function<byte[], K> keys;

  /** Null once it has ended, so that an iterator that is read out holds nothing. */
  private @Nullable Scan scan;

  private @Nullable KeyValue<K, byte[]> next;

  /** A null scan is an empty one. */
  StoreIterator(ByteStore bytes, @Nullable Scan scan, Function<byte[], K> keys) {
    this.bytes = bytes;
    this.scan = scan;
    this.keys = keys;
  }

  /** Answers {@link #hasNext} once the store is closed. Kafka's kinds of store differ in this. */
  boolean hasNextAfterClose() {
    return false;
  }

  @Override
  public final boolean hasNext() {
    if (!bytes.isOpen()) {
      return hasNextAfterClose();
    }
    if (next == null && scan != null) {
      try {
        if (scan.next()) {
          next = new KeyValue<>(keys.apply(scan.key()), scan.value());
        } else {
          close();
        }
      } catch (IllegalStateException e) {
        throw bytes.isOpen() ? e : bytes.closed();
      }
    }
    return next != null;
  }

  @Override
  public final KeyValue<K, byte[]> next() {
    KeyValue<K, byte[]> entry = peek();
    next = null;
    return entry;
  }

  @Override
  public final K peekNextKey() {
    return peek().key;
  }

  @Override
  public final void close() {
    next = null;
    if (scan != null) {
      scan.close();
      scan = null;
    }
  }

  private KeyValue<K, byte[]> peek() {
    if (next == null && !hasNext()) {
      throw new NoSuchElementException();
    }
    return Objects.requireNonNull(next);
  }
}
