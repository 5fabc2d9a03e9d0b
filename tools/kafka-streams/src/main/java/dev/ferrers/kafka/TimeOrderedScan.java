package dev.ferrers.kafka;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.KeyValue;

/**
 * A forward scan of segments, in the order in which closed windows are emitted. It sorts what one
 * segment gives at a time, on the heap.
 */
final class TimeOrderedScan implements Scan {
  private final Scan source;
  private final SegmentKeys keys;
  private final List<KeyValue<byte[], byte[]>> sorted = new ArrayList<>();
  private int at;

  /** Whether the source stands on an entry that is not yet taken. */
  private boolean more;

  TimeOrderedScan(Scan source, SegmentKeys keys) {
    this.source = source;
    this.keys = keys;
    more = source.next();
  }

  @Override
  public boolean next() {
    if (++at < sorted.size()) {
      return true;
    }
    sorted.clear();
    at = 0;
    long segment = more ? SegmentKeys.segment(source.key()) : -1;
    while (more && SegmentKeys.segment(source.key()) == segment) {
      sorted.add(new KeyValue<>(source.key(), source.value()));
      more = source.next();
    }
    sorted.sort((a, b) -> keys.compareByTime(a.key, b.key));
    return !sorted.isEmpty();
  }

  @Override
  public byte[] key() {
    return sorted.get(at).key;
  }

  @Override
  public byte[] value() {
    return sorted.get(at).value;
  }

  @Override
  public void close() {
    source.close();
  }
}
