package dev.ferrers.kafka;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A key-value store. Keys are stored as they are, except that one of nothing but zeros gains a
 * zero. That keeps their order, and leaves the empty key to the {@link Progress}.
 */
class FerrersKeyValueStore extends FerrersStore implements KeyValueStore<Bytes, byte[]> {
  FerrersKeyValueStore(ByteStore bytes, IsolationLevel level) {
    super(bytes, level);
  }

  @Override
  void open(StateStoreContext context) {
    bytes.open(context);
  }

  @Override
  void restore(ConsumerRecord<byte[], byte[]> record) {
    bytes.restore(stored(record.key()), record.value());
  }

  @Override
  public ReadOnlyKeyValueStore<Bytes, byte[]> readOnly(IsolationLevel isolation) {
    return new FerrersKeyValueStore(bytes, isolation);
  }

  @Override
  public byte @Nullable [] get(Bytes key) {
    return bytes.get(stored(key.get()), level);
  }

  @Override
  public void put(Bytes key, byte @Nullable [] value) {
    bytes.put(stored(key.get()), value);
  }

  @Override
  public byte @Nullable [] putIfAbsent(Bytes key, byte @Nullable [] value) {
    synchronized (bytes) {
      byte[] old = get(key);
      if (old == null && value != null) {
        put(key, value);
      }
      return old;
    }
  }

  @Override
  public void putAll(List<KeyValue<Bytes, byte[]>> entries) {
    entries.forEach(entry -> bytes.check(stored(entry.key.get()), entry.value));
    synchronized (bytes) {
      entries.forEach(entry -> put(entry.key, entry.value));
    }
  }

  @Override
  public byte @Nullable [] delete(Bytes key) {
    synchronized (bytes) {
      byte[] old = get(key);
      put(key, null);
      return old;
    }
  }

  @Override
  public KeyValueIterator<Bytes, byte[]> range(@Nullable Bytes from, @Nullable Bytes to) {
    return iterator(scan(from, to, Direction.FORWARD));
  }

  @Override
  public KeyValueIterator<Bytes, byte[]> reverseRange(@Nullable Bytes from, @Nullable Bytes to) {
    return iterator(scan(from, to, Direction.BACKWARD));
  }

  @Override
  public KeyValueIterator<Bytes, byte[]> all() {
    return range(null, null);
  }

  @Override
  public KeyValueIterator<Bytes, byte[]> reverseAll() {
    return reverseRange(null, null);
  }

  @Override
  public <S extends Serializer<P>, P> KeyValueIterator<Bytes, byte[]> prefixScan(
      P prefix, S serializer) {
    byte[] start = serializer.serialize(null, Objects.requireNonNull(prefix, "prefix"));
    return iterator(bytes.scan(stored(start).clone(), pastPrefix(start), Direction.FORWARD, level));
  }

  @Override
  public long approximateNumEntries() {
    return bytes.size(level);
  }

  private @Nullable Scan scan(@Nullable Bytes from, @Nullable Bytes to, Direction direction) {
    if (isReversed(from, to)) {
      return null;
    }
    byte[] low = from == null ? null : stored(from.get()).clone();
    return bytes.scan(low, to == null ? null : past(stored(to.get())), direction, level);
  }

  private KeyValueIterator<Bytes, byte[]> iterator(@Nullable Scan scan) {
    return new StoreIterator<>(bytes, scan, FerrersKeyValueStore::callers) {
      @Override
      boolean hasNextAfterClose() {
        throw bytes.closed();
      }
    };
  }

  /** Returns the least key above one. */
  private static byte[] past(byte[] key) {
    return Arrays.copyOf(key, key.length + 1);
  }

  /** Returns the least key above all that start with a prefix, or null if there is none. */
  private static byte @Nullable [] pastPrefix(byte[] prefix) {
    for (int last = prefix.length - 1; last >= 0; last--) {
      if (prefix[last] != (byte) 0xFF) {
        byte[] bound = Arrays.copyOf(prefix, last + 1);
        bound[last]++;
        return bound;
      }
    }
    return null;
  }

  private static byte[] stored(byte[] key) {
    return isZeros(key) ? new byte[key.length + 1] : key;
  }

  private static Bytes callers(byte[] stored) {
    return Bytes.wrap(isZeros(stored) ? new byte[stored.length - 1] : stored);
  }

  private static boolean isZeros(byte[] key) {
    for (byte b : key) {
      if (b != 0) {
        return false;
      }
    }
    return true;
  }
}
