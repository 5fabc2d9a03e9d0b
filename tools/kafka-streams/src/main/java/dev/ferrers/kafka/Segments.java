package dev.ferrers.kafka;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentSkipListSet;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.metrics.Sensor;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.internals.metrics.StreamsMetricsImpl;
import org.apache.kafka.streams.processor.internals.metrics.TaskMetrics;
import org.jspecify.annotations.Nullable;

/**
 * Entries that have a time and expire, as windows and sessions do. A segment is the range of one
 * index that holds a span of time, so old entries go by removing a range. Thread-safe.
 */
final class Segments {
  final ByteStore bytes;
  final Retention retention;
  final SegmentKeys keys;

  /** Every segment that may hold an entry, so that reads pass over empty time for nothing. */
  final NavigableSet<Long> used = new ConcurrentSkipListSet<>();

  private long lastUsed = -1;
  private long firstKept;
  private @Nullable Sensor dropped;

  Segments(String name, String kind, Retention retention, int numbersInKey) {
    this.retention = retention;
    bytes = new ByteStore(name, kind + ", segments of " + retention.segmentMs() + " ms");
    keys = new SegmentKeys(numbersInKey);
  }

  void open(StateStoreContext context) {
    if (context.metrics() instanceof StreamsMetricsImpl metrics) {
      String thread = Thread.currentThread().getName();
      dropped = TaskMetrics.droppedRecordsSensor(thread, context.taskId().toString(), metrics);
    }
    synchronized (bytes) {
      bytes.open(context);
      used.clear();
      lastUsed = -1;
      firstKept = 0;
      try {
        findUsed();
      } catch (RuntimeException e) {
        bytes.close();
        throw e;
      }
    }
  }

  Progress progress() {
    return bytes.progress(IsolationLevel.READ_UNCOMMITTED);
  }

  long visibleFrom(IsolationLevel level) {
    return retention.visibleFrom(bytes.progress(level).streamTime);
  }

  long segmentOf(long time) {
    return time / retention.segmentMs();
  }

  byte @Nullable [] get(byte[] key, long time, long detail, IsolationLevel level) {
    byte[] stored = encode(key, time, detail);
    bytes.requireOpen();
    return time < visibleFrom(level) ? null : bytes.get(stored, level);
  }

  void put(byte[] key, long time, long detail, byte @Nullable [] value) {
    byte[] stored = encode(key, time, detail);
    bytes.check(stored, value);
    synchronized (bytes) {
      bytes.requireOpen();
      if (admit(time)) {
        bytes.put(stored, value);
        expire();
      } else if (dropped != null && value != null) {
        dropped.record();
      }
    }
  }

  /** Takes a record of the changelog, whose key has so many bytes after the caller's. */
  void restore(byte[] logged, int suffixBytes, long detail, byte @Nullable [] value) {
    int length = logged.length - suffixBytes;
    long time = SegmentKeys.readLong(logged, length);
    if (admit(time)) {
      bytes.restore(encode(Arrays.copyOf(logged, length), time, detail), value);
    }
  }

  void commit(Map<TopicPartition, Long> offsets) {
    synchronized (bytes) {
      bytes.commit(offsets);
      if (bytes.isOpen()) {
        expire();
      }
    }
  }

  private byte[] encode(byte[] key, long time, long detail) {
    return keys.encode(segmentOf(time), key, time, detail);
  }

  /** Moves stream time on, and returns whether an entry of that time is still kept. */
  private boolean admit(long time) {
    Progress progress = progress();
    if (time > progress.streamTime) {
      progress.streamTime = time;
    } else if (time < retention.keptFrom(progress.streamTime)) {
      return false;
    }
    if (segmentOf(time) != lastUsed) {
      lastUsed = segmentOf(time);
      used.add(lastUsed);
    }
    return true;
  }

  /** Goes by committed time, as a transaction that is rolled back must have removed nothing. */
  private void expire() {
    long streamTime = bytes.progress(IsolationLevel.READ_COMMITTED).streamTime;
    long first = segmentOf(retention.keptFrom(streamTime));
    if (first > firstKept) {
      NavigableSet<Long> expired = used.headSet(first, false);
      if (!expired.isEmpty()) {
        bytes.removeBelow(SegmentKeys.start(first));
        expired.clear();
      }
      firstKept = first;
    }
  }

  private void findUsed() {
    for (long from = 0; from >= 0; from = used.last() + 1) {
      try (Scan scan =
          bytes.scan(
              SegmentKeys.start(from), null, Direction.FORWARD, IsolationLevel.READ_COMMITTED)) {
        if (!scan.next()) {
          return;
        }
        used.add(SegmentKeys.segment(scan.key()));
      }
    }
  }
}
