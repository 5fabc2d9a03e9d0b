package dev.ferrers.kafka;

import dev.ferrers.Index;
import dev.ferrers.KeyRange;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.internals.StoreQueryUtils;
import org.jspecify.annotations.Nullable;

/**
 * The ordered bytes under every kind of store: an index, the {@link Progress} in it, and the writes
 * that have yet to reach it. Keys are never empty, and a null value is a delete.
 *
 * <ul>
 *   <li>A transactional store stages its writes, and commits them with the offsets as one.
 *   <li>Any other writes straight to the index, after marking it dirty until the next commit.
 *   <li>Restored records were committed already, so they may reach the index before their offset.
 * </ul>
 *
 * <p>Thread-safe. Its monitor orders the writes, and holding it keeps the store still.
 */
final class ByteStore {
  static final byte[] PROGRESS_KEY = {};
  static final int MAX_KEY_BYTES = 16 << 10;
  static final int MAX_VALUE_BYTES = 64 << 20;

  private static final byte[] LEAST_KEY = {0};

  private record Opening(
      StateStoreContext context,
      Index<byte[], byte[]> index,
      Restoration restoration,
      ProcessMemory memory,
      boolean transactional) {}

  private final String name;
  private final String layout;
  private volatile @Nullable Opening opening;
  private volatile StagedWrites staged = new StagedWrites();
  private volatile Progress latest;
  private volatile Progress committed;
  private @Nullable Path legacyCheckpoint;

  /** Streams asks for an offset as it opens a store with a changelog, and of no other. */
  private boolean logged;

  ByteStore(String name, String layout) {
    this.name = name;
    this.layout = layout;
    latest = new Progress(layout);
    committed = latest;
  }

  String name() {
    return name;
  }

  synchronized void open(StateStoreContext context) {
    Map<String, Object> configs = context.appConfigs();
    Object transactional = configs.get(StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG);
    ProcessMemory memory = ProcessMemory.join(configs);
    try {
      Index<byte[], byte[]> index = StoreDirectory.open(context, name, layout, memory.indexes());
      byte[] progress = Objects.requireNonNull(index.get(PROGRESS_KEY));
      latest = Progress.decode(progress);
      committed = Progress.decode(progress);
      legacyCheckpoint = context.stateDir().toPath().resolve(".checkpoint");
      boolean staging = Boolean.parseBoolean(String.valueOf(transactional).trim());
      opening = new Opening(context, index, new Restoration(index), memory, staging);
    } catch (RuntimeException e) {
      memory.leave();
      throw e;
    }
  }

  boolean isOpen() {
    return opening != null;
  }

  void requireOpen() {
    opened();
  }

  StateStoreContext context() {
    return opened().context;
  }

  /** Returns the progress of what reads at a level see. Only the latest may be changed. */
  Progress progress(IsolationLevel level) {
    Opening open = opening;
    boolean behind = level == IsolationLevel.READ_COMMITTED && open != null && open.transactional;
    return behind ? committed : latest;
  }

  synchronized @Nullable Long committedOffset(TopicPartition partition) {
    requireOpen();
    logged = true;
    return committed.offsets.get(partition);
  }

  synchronized long stagedBytes() {
    return staged.bytes();
  }

  /** Returns the number of entries. */
  synchronized long size(IsolationLevel level) {
    Index<byte[], byte[]> index = current().index;
    long[] size = {index.size() - 1};
    if (level == IsolationLevel.READ_UNCOMMITTED) {
      staged.forEach(
          (key, value) -> size[0] += (value == null ? 0 : 1) - (index.containsKey(key) ? 1 : 0));
    }
    return size[0];
  }

  byte @Nullable [] get(byte[] key, IsolationLevel level) {
    Opening open = current();
    if (open.transactional && level == IsolationLevel.READ_UNCOMMITTED) {
      StagedWrites.Write write = staged.get(key);
      if (write != null) {
        return write.value == null ? null : write.value.clone();
      }
    }
    try {
      return key.length > MAX_KEY_BYTES ? null : open.index.get(key);
    } catch (IllegalStateException e) {
      throw isOpen() ? e : closed();
    }
  }

  /** Returns the entries from one key to just before another, as they are now. Null is no bound. */
  synchronized Scan scan(
      byte @Nullable [] from, byte @Nullable [] to, Direction direction, IsolationLevel level) {
    Index<byte[], byte[]> index = current().index;
    byte[] low = from == null ? LEAST_KEY : from;
    // No key lies between a bound that is too long and its longest prefix that could be a key.
    boolean lowIncluded = low.length <= MAX_KEY_BYTES;
    KeyRange<byte[]> range;
    if (to == null) {
      range = lowIncluded ? KeyRange.atLeast(low) : KeyRange.above(cut(low));
    } else {
      range = KeyRange.of(cut(low), lowIncluded, cut(to), to.length > MAX_KEY_BYTES);
    }
    Scan stored =
        Scan.of(direction == Direction.FORWARD ? index.cursor(range) : index.reverseCursor(range));
    return level == IsolationLevel.READ_COMMITTED
            || staged.isEmpty()
            || (to != null && Arrays.compareUnsigned(low, to) > 0)
        ? stored
        : staged.over(stored, low, to, direction);
  }

  /** Throws unless an entry fits, so that a caller can refuse it before changing anything. */
  void check(byte[] key, byte @Nullable [] value) {
    if (value != null && (key.length > MAX_KEY_BYTES || value.length > MAX_VALUE_BYTES)) {
      throw new IllegalArgumentException(
          "store %s takes keys of up to %d bytes and values of up to %d, not %d and %d"
              .formatted(name, MAX_KEY_BYTES, MAX_VALUE_BYTES, key.length, value.length));
    }
  }

  synchronized void put(byte[] key, byte @Nullable [] value) {
    Opening open = current();
    check(key, value);
    legacyCheckpoint = null;
    if (key.length > MAX_KEY_BYTES) {
      return;
    }
    if (open.transactional) {
      open.memory.addStaged(staged.put(key, value));
      if (open.memory.callsForCommit(staged.bytes())
          && open.context instanceof ProcessingContext task) {
        task.commit();
      }
    } else {
      if (!latest.dirty) {
        latest.dirty = true;
        open.index.put(PROGRESS_KEY, latest.encode());
      }
      if (value == null) {
        open.index.remove(key);
      } else {
        open.index.put(key, value);
      }
    }
    StoreQueryUtils.updatePosition(latest.position, open.context);
  }

  /** Takes a record of the changelog. Hold the monitor from the first until {@link #restored}. */
  void restore(byte[] key, byte @Nullable [] value) {
    check(key, value);
    legacyCheckpoint = null;
    if (key.length <= MAX_KEY_BYTES) {
      opened().restoration.put(key, value);
    }
  }

  /** Ends a batch of the changelog, which reads at every level then see. */
  void restored() {
    opened().restoration.endBatch();
    if (staged.isEmpty()) {
      committed.position.merge(latest.position);
      committed.streamTime = latest.streamTime;
    }
  }

  synchronized void commit(Map<TopicPartition, Long> offsets) {
    Opening open = opening;
    // Before any write, Streams passes on the offsets of an older release's checkpoint file. They
    // describe the files of whichever store ran last, and believing them would skip the restore.
    if (open == null || (legacyCheckpoint != null && Files.exists(legacyCheckpoint))) {
      return;
    }
    if (logged && offsets.isEmpty()) {
      withdrawOffsets(open);
      return;
    }
    open.restoration.finish();
    boolean written = latest.dirty || !staged.isEmpty();
    latest.commit(offsets);
    byte[] progress = latest.encode();
    if (!written && Arrays.equals(progress, open.index.get(PROGRESS_KEY))) {
      return;
    }
    try (BulkWrites writes =
        staged.bytes() > BulkWrites.MAX_BATCH_BYTES
            ? BulkWrites.load(open.index)
            : BulkWrites.batch(open.index)) {
      writes.put(PROGRESS_KEY, progress);
      staged.forEach(writes::put);
      writes.commit();
    }
    committed = Progress.decode(progress);
    dropStaged(open);
    if (offsets.isEmpty()) {
      open.index.sync(); // No changelog would bring these writes back after a power cut.
    }
  }

  /** Removes the stored keys below one, at once and outside any transaction. */
  synchronized void removeBelow(byte[] key) {
    current().index.removeRange(KeyRange.of(LEAST_KEY, key));
  }

  /** Closes the store and its scans. Staged writes and an unfinished load are dropped. */
  synchronized void close() {
    Opening open = opening;
    if (open == null) {
      return;
    }
    opening = null;
    dropStaged(open);
    try (Index<byte[], byte[]> index = open.index) {
      if (latest.dirty && !open.transactional) {
        index.put(PROGRESS_KEY, latest.encode());
      }
    } finally {
      open.memory.leave();
    }
  }

  InvalidStateStoreException closed() {
    return new InvalidStateStoreException("Store " + name + " is not open");
  }

  private Opening opened() {
    Opening open = opening;
    if (open == null) {
      throw closed();
    }
    return open;
  }

  /** Returns the opening, with every restored record in its index. */
  private Opening current() {
    Opening open = opened();
    if (open.restoration.isLoading()) {
      synchronized (this) {
        opened().restoration.finish();
      }
    }
    return open;
  }

  /**
   * Streams commits a corrupt task without offsets, though its transaction has failed. It then
   * wipes the task's directory, but a kill may come first.
   */
  private void withdrawOffsets(Opening open) {
    latest.offsets.clear();
    committed.offsets.clear();
    latest.dirty = true;
    open.index.put(PROGRESS_KEY, latest.encode());
  }

  private void dropStaged(Opening open) {
    open.memory.addStaged(-staged.bytes());
    staged = new StagedWrites();
  }

  private static byte[] cut(byte[] bound) {
    return bound.length > MAX_KEY_BYTES ? Arrays.copyOf(bound, MAX_KEY_BYTES) : bound;
  }
}
