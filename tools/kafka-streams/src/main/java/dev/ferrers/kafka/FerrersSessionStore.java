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
import org.apache.kafka.streams.kstream.internals.SessionWindow;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlySessionStore;
import org.apache.kafka.streams.state.SessionStore;
import org.jspecify.annotations.Nullable;

/** A session store. An entry's time is the session's end, and its detail the session's start. */
class FerrersSessionStore extends SegmentedStore implements SessionStore<Bytes, byte[]> {
  /** A key in the changelog ends with the session's end and start. */
  private static final int LOGGED_SUFFIX_BYTES = 2 * Long.BYTES;

  FerrersSessionStore(Segments segments, IsolationLevel level) {
    super(segments, level);
  }

  @Override
  void restore(ConsumerRecord<byte[], byte[]> record) {
    long start = SegmentKeys.readLong(record.key(), record.key().length - Long.BYTES);
    segments.restore(record.key(), LOGGED_SUFFIX_BYTES, start, record.value());
  }

  @Override
  Window window(byte[] stored) {
    return new SessionWindow(segments.keys.detail(stored), segments.keys.time(stored));
  }

  @Override
  public ReadOnlySessionStore<Bytes, byte[]> readOnly(IsolationLevel isolation) {
    return new FerrersSessionStore(segments, isolation);
  }

  @Override
  public void put(Windowed<Bytes> session, byte @Nullable [] value) {
    segments.put(session.key().get(), session.window().end(), session.window().start(), value);
  }

  @Override
  public void remove(Windowed<Bytes> session) {
    put(session, null);
  }

  @Override
  public byte @Nullable [] fetchSession(Bytes key, long start, long end) {
    return segments.get(key.get(), end, start, level);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> findSessions(long earliestEnd, long latestEnd) {
    // A jump of stream time can close a session and expire it at once, and it is still emitted.
    long from =
        segments.retention.emits() == Retention.Emits.SESSIONS
            ? segments.retention.keptFrom(bytes.progress(level).streamTime)
            : segments.visibleFrom(level);
    Times times = Times.between(earliestEnd, latestEnd).notBefore(from);
    Scan scan = new SegmentScan(segments, null, null, times, FORWARD, level);
    return iterator(new TimeOrderedScan(scan, segments.keys));
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> findSessions(
      Bytes key, long earliestEnd, long latestStart) {
    return findSessions(Objects.requireNonNull(key, "key"), key, earliestEnd, latestStart);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> findSessions(
      @Nullable Bytes keyFrom, @Nullable Bytes keyTo, long earliestEnd, long latestStart) {
    return find(keyFrom, keyTo, new Times(earliestEnd, Long.MAX_VALUE, latestStart), FORWARD);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardFindSessions(
      Bytes key, long earliestEnd, long latestStart) {
    return backwardFindSessions(Objects.requireNonNull(key, "key"), key, earliestEnd, latestStart);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardFindSessions(
      @Nullable Bytes keyFrom, @Nullable Bytes keyTo, long earliestEnd, long latestStart) {
    return find(keyFrom, keyTo, new Times(earliestEnd, Long.MAX_VALUE, latestStart), BACKWARD);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> fetch(Bytes key) {
    return findSessions(key, 0, Long.MAX_VALUE);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> fetch(
      @Nullable Bytes keyFrom, @Nullable Bytes keyTo) {
    return findSessions(keyFrom, keyTo, 0, Long.MAX_VALUE);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardFetch(Bytes key) {
    return backwardFindSessions(key, 0, Long.MAX_VALUE);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardFetch(
      @Nullable Bytes keyFrom, @Nullable Bytes keyTo) {
    return backwardFindSessions(keyFrom, keyTo, 0, Long.MAX_VALUE);
  }
}
