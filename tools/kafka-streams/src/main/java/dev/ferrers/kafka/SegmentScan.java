package dev.ferrers.kafka;

import java.util.Arrays;
import java.util.Objects;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * The entries of some keys and times, one segment after another. It sees each segment as it is when
 * the scan reaches it.
 */
final class SegmentScan implements Scan {
  /** Times from one to another, both included, of entries whose detail is at most the third. */
  record Times(long from, long to, long maxDetail) {
    static Times between(long from, long to) {
      return new Times(from, to, Long.MAX_VALUE);
    }

    Times notBefore(long time) {
      return new Times(Math.max(from, time), to, maxDetail);
    }
  }

  private final Segments segments;
  private final SegmentKeys keys;
  private final byte @Nullable [] keyFrom;
  private final byte @Nullable [] keyTo;
  private final Times times;
  private final Direction direction;
  private final IsolationLevel level;

  /** The segments that are yet to be read lie between these. */
  private long first;

  private long last;
  private @Nullable Scan segment;
  private byte[] key = {};

  /** Both ends of the keys are included, and a null one is open. */
  SegmentScan(
      Segments segments,
      @Nullable Bytes keyFrom,
      @Nullable Bytes keyTo,
      Times times,
      Direction direction,
      IsolationLevel level) {
    segments.bytes.requireOpen();
    this.segments = segments;
    this.keyFrom = keyFrom == null ? null : keyFrom.get().clone();
    this.keyTo = keyTo == null ? null : keyTo.get().clone();
    this.times = times;
    this.direction = direction;
    this.level = level;
    keys = segments.keys;
    first = segments.segmentOf(times.from);
    last = times.to < times.from ? -1 : segments.segmentOf(times.to);
  }

  @Override
  public boolean next() {
    while (true) {
      if (segment == null) {
        segment = nextSegment();
        if (segment == null) {
          return false;
        }
      }
      while (segment.next()) {
        key = segment.key();
        if (isWanted(key)) {
          return true;
        }
      }
      close();
    }
  }

  @Override
  public byte[] key() {
    return key;
  }

  @Override
  public byte[] value() {
    return Objects.requireNonNull(segment).value();
  }

  @Override
  public void close() {
    if (segment != null) {
      segment.close();
      segment = null;
    }
  }

  private boolean isWanted(byte[] stored) {
    long time = keys.time(stored);
    return time >= times.from
        && time <= times.to
        && keys.detail(stored) <= times.maxDetail
        && (keyFrom == null || keys.compareKey(stored, keyFrom) >= 0)
        && (keyTo == null || keys.compareKey(stored, keyTo) <= 0);
  }

  private @Nullable Scan nextSegment() {
    if (first > last) {
      return null;
    }
    boolean forward = direction == Direction.FORWARD;
    Long id = forward ? segments.used.ceiling(first) : segments.used.floor(last);
    if (id == null || id < first || id > last) {
      return null;
    }
    if (forward && id < last) {
      first = id + 1;
    } else {
      last = forward ? -1 : id - 1;
    }
    byte[] low;
    byte[] high;
    if (keyTo != null && Arrays.equals(keyFrom, keyTo)) {
      low = keys.encode(id, keyTo, times.from, 0);
      high = keys.past(id, keyTo, keyTo.length, times.to);
    } else {
      low = keyFrom == null ? SegmentKeys.start(id) : SegmentKeys.start(id, keyFrom);
      high = keyTo == null ? SegmentKeys.start(id + 1) : keys.pastAllUpTo(id, keyTo, lastTime(id));
    }
    return segments.bytes.scan(low, high, direction, level);
  }

  private long lastTime(long id) {
    long span = segments.retention.segmentMs();
    return id * span + Math.min(span - 1, times.to - id * span);
  }
}
