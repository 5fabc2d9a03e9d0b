package dev.ferrers.kafka;

import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsConfig.InternalConfig;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.internals.ChangelogRecordDeserializationHelper;
import org.apache.kafka.streams.processor.internals.RecordBatchingStateRestoreCallback;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.query.PositionBound;
import org.apache.kafka.streams.query.Query;
import org.apache.kafka.streams.query.QueryConfig;
import org.apache.kafka.streams.query.QueryResult;
import org.apache.kafka.streams.state.internals.StoreQueryUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The life of a store as Streams drives it, whatever its kind. A view for queries is a second store
 * over the same bytes, which reads at another isolation level.
 */
abstract class FerrersStore implements StateStore {
  /** Kafka's store tests demand these very words of every store. */
  private static final String REVERSED_RANGE =
      "Returning empty iterator for fetch with invalid key range: from > to. This may be due to"
          + " range arguments set in the wrong order, or serdes that don't preserve ordering when"
          + " lexicographically comparing the serialized bytes. Note that the built-in numerical"
          + " serdes do not follow this for negative numbers";

  final ByteStore bytes;
  final IsolationLevel level;

  FerrersStore(ByteStore bytes, IsolationLevel level) {
    this.bytes = bytes;
    this.level = Objects.requireNonNull(level, "isolation level");
  }

  /** Opens the bytes, and whatever else reads need. */
  abstract void open(StateStoreContext context);

  /** Passes a record of the changelog on to {@link ByteStore#restore}. */
  abstract void restore(ConsumerRecord<byte[], byte[]> record);

  @Override
  public final void init(StateStoreContext context, StateStore root) {
    boolean positionsLogged =
        InternalConfig.getBoolean(
            context.appConfigs(), InternalConfig.IQ_CONSISTENCY_OFFSET_VECTOR_ENABLED, false);
    RecordBatchingStateRestoreCallback callback = records -> restoreAll(records, positionsLogged);
    open(context);
    try {
      context.register(root, callback);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public void commit(Map<TopicPartition, Long> changelogOffsets) {
    bytes.commit(changelogOffsets);
  }

  @Override
  public final @Nullable Long committedOffset(TopicPartition partition) {
    return bytes.committedOffset(partition);
  }

  @Override
  @SuppressWarnings("deprecation") // Streams still asks, and assumes no.
  public final boolean managesOffsets() {
    return true;
  }

  @Override
  public final long approximateNumUncommittedBytes() {
    return bytes.stagedBytes();
  }

  @Override
  public final Position getPosition() {
    return bytes.progress(level).position;
  }

  @Override
  public final <R> QueryResult<R> query(Query<R> query, PositionBound bound, QueryConfig config) {
    synchronized (bytes) {
      Position position = bytes.progress(config.getIsolationLevel()).position;
      return StoreQueryUtils.handleBasicQueries(
          query, bound, config, this, position, isOpen() ? bytes.context() : null);
    }
  }

  @Override
  public final String name() {
    return bytes.name();
  }

  @Override
  public final boolean persistent() {
    return true;
  }

  @Override
  public final boolean isOpen() {
    return bytes.isOpen();
  }

  @Override
  public final void close() {
    bytes.close();
  }

  /** Returns whether a range's ends are the wrong way round, and warns if so. */
  static boolean isReversed(@Nullable Bytes from, @Nullable Bytes to) {
    boolean reversed = from != null && to != null && from.compareTo(to) > 0;
    if (reversed) {
      LoggerFactory.getLogger(FerrersStore.class).warn(REVERSED_RANGE);
    }
    return reversed;
  }

  private void restoreAll(
      Collection<ConsumerRecord<byte[], byte[]>> records, boolean positionsLogged) {
    synchronized (bytes) {
      Position position = getPosition();
      for (ConsumerRecord<byte[], byte[]> record : records) {
        restore(record);
        ChangelogRecordDeserializationHelper.applyChecksAndUpdatePosition(
            record, positionsLogged, position);
      }
      bytes.restored();
    }
  }
}
