package dev.ferrers.kafka;

import dev.ferrers.kafka.SegmentScan.Times;
import java.util.Map;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.kstream.Window;
import org.apache.kafka.streams.kstream.Windowed;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.internals.WithRetentionPeriod;
import org.jspecify.annotations.Nullable;

/** What window and session stores share. Streams skips expired records when it restores one. */
abstract class SegmentedStore extends FerrersStore implements WithRetentionPeriod {
  final Segments segments;

  SegmentedStore(Segments segments, IsolationLevel level) {
    super(segments.bytes, level);
    this.segments = segments;
  }

  abstract Window window(byte[] stored);

  @Override
  void open(StateStoreContext context) {
    segments.open(context);
  }

  @Override
  public final void commit(Map<TopicPartition, Long> changelogOffsets) {
    segments.commit(changelogOffsets);
  }

  @Override
  public final long retentionPeriod() {
    return segments.retention.periodMs();
  }

  /** Returns the entries of some keys and times that have not expired. */
  final Scan scan(@Nullable Bytes from, @Nullable Bytes to, Times times, Direction direction) {
    Times live = times.notBefore(segments.visibleFrom(level));
    return new SegmentScan(segments, from, to, live, direction, level);
  }

  final KeyValueIterator<Windowed<Bytes>, byte[]> find(
      @Nullable Bytes from, @Nullable Bytes to, Times times, Direction direction) {
    return iterator(isReversed(from, to) ? null : scan(from, to, times, direction));
  }

  final KeyValueIterator<Windowed<Bytes>, byte[]> iterator(@Nullable Scan scan) {
    return new StoreIterator<>(
        bytes, scan, stored -> new Windowed<>(segments.keys.key(stored), window(stored)));
  }
}
