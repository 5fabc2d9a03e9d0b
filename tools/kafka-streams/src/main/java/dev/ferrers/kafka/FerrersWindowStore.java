package dev.ferrers.kafka;

import static dev.ferrers.kafka.Direction.BACKWARD;
import static dev.ferrers.kafka.Direction.FORWARD;

import dev.ferrers.kafka.SegmentScan.Times;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.kstream.Window;
import org.apache.kafka.streams.kstream.Windowed;
import org.apache.kafka.streams.kstream.internals.TimeWindow;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyWindowStore;
import org.apache.kafka.streams.state.WindowStore;
import org.apache.kafka.streams.state.WindowStoreIterator;
import org.jspecify.annotations.Nullable;

/**
 * A window store. Duplicates are told apart by a number. The changelog's own starts again with each
 * process, which lets a new duplicate replace an old one. So a restored duplicate takes its offset,
 * which is the same at every replay, and a new one takes a number that is above all those in the
 * store and no greater than the offset that it will get.
 */
class FerrersWindowStore extends SegmentedStore implements WindowStore<Bytes, byte[]> {
  /** A key in the changelog ends with the window's start and a sequence number. */
  private static final int LOGGED_SUFFIX_BYTES = Long.BYTES + Integer.BYTES;

  private final WindowSupplier supplier;
  private long lastRestored;

  FerrersWindowStore(Segments segments, WindowSupplier supplier, IsolationLevel level) {
    super(segments, level);
    this.supplier = supplier;
  }

  @Override
  void open(StateStoreContext context) {
    super.open(context);
    lastRestored = -1;
  }

  @Override
  void restore(ConsumerRecord<byte[], byte[]> record) {
    if (supplier.retainDuplicates()) {
      if (record.value() == null) {
        return;
      }
      lastRestored = Math.max(lastRestored + 1, record.offset());
      Progress progress = segments.progress();
      progress.nextDuplicate = Math.max(progress.nextDuplicate, lastRestored + 1);
    }
    segments.restore(record.key(), LOGGED_SUFFIX_BYTES, lastRestored, record.value());
  }

  @Override
  Window window(byte[] stored) {
    long start = segments.keys.time(stored);
    return new TimeWindow(start, start + Math.min(supplier.windowSize(), Long.MAX_VALUE - start));
  }

  @Override
  public ReadOnlyWindowStore<Bytes, byte[]> readOnly(IsolationLevel isolation) {
    return new FerrersWindowStore(segments, supplier, isolation);
  }

  @Override
  public void put(Bytes key, byte @Nullable [] value, long start) {
    if (!supplier.retainDuplicates()) {
      segments.put(key.get(), start, 0, value);
    } else if (value != null) {
      synchronized (bytes) {
        segments.put(key.get(), start, segments.progress().nextDuplicate++, value);
      }
    }
  }

  /** Returns a window's value, or the latest of its duplicates. */
  @Override
  public byte @Nullable [] fetch(Bytes key, long start) {
    if (!supplier.retainDuplicates()) {
      return segments.get(key.get(), start, 0, level);
    }
    try (WindowStoreIterator<byte[]> values = backwardFetch(key, start, start)) {
      return values.hasNext() ? values.next().value : null;
    }
  }

  @Override
  public WindowStoreIterator<byte[]> fetch(Bytes key, long from, long to) {
    return values(key, Times.between(from, to), FORWARD);
  }

  @Override
  public WindowStoreIterator<byte[]> backwardFetch(Bytes key, long from, long to) {
    return values(key, Times.between(from, to), BACKWARD);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> fetch(
      @Nullable Bytes keyFrom, @Nullable Bytes keyTo, long from, long to) {
    return find(keyFrom, keyTo, Times.between(from, to), FORWARD);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardFetch(
      @Nullable Bytes keyFrom, @Nullable Bytes keyTo, long from, long to) {
    return find(keyFrom, keyTo, Times.between(from, to), BACKWARD);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> fetchAll(long from, long to) {
    Scan scan = scan(null, null, Times.between(from, to), FORWARD);
    // Other stores may have a cache before them, whose order they must keep.
    boolean byTime = segments.retention.emits() == Retention.Emits.SLIDING_WINDOWS;
    return iterator(byTime ? new TimeOrderedScan(scan, segments.keys) : scan);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardFetchAll(long from, long to) {
    return backwardFetch(null, null, from, to);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> all() {
    return fetch(null, null, 0, Long.MAX_VALUE);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardAll() {
    return backwardFetchAll(0, Long.MAX_VALUE);
  }

  private WindowStoreIterator<byte[]> values(Bytes key, Times times, Direction direction) {
    return new Values(segments, scan(Objects.requireNonNull(key, "key"), key, times, direction));
  }

  private static final class Values extends StoreIterator<Long>
      implements WindowStoreIterator<byte[]> {
    Values(Segments segments, Scan scan) {
      super(segments.bytes, scan, segments.keys::time);
    }
  }
}
