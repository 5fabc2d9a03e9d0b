package dev.ferrers.kafka;

import dev.ferrers.MemoryBudget;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The memory that all open stores share: three quarters for their indexes, and a quarter for the
 * writes that wait on the heap for a commit. Thread-safe.
 */
final class ProcessMemory {
  private static final long DEFAULT_BYTES = 128L << 20;
  private static final long MIN_BYTES = 16L << 20;

  private static @Nullable ProcessMemory current;

  private final long maxBytes;
  private final MemoryBudget indexes;
  private final AtomicLong stagedBytes = new AtomicLong();
  private final AtomicInteger stores = new AtomicInteger();

  private ProcessMemory(long maxBytes) {
    this.maxBytes = maxBytes;
    indexes = MemoryBudget.ofBytes(maxBytes - maxStagedBytes());
  }

  /** Counts a store in, which must {@link #leave} when it closes. */
  static synchronized ProcessMemory join(Map<String, Object> configs) {
    long wanted = configured(configs.get(FerrersStores.MEMORY_MAX_BYTES_CONFIG));
    if (current == null) {
      current = new ProcessMemory(wanted);
    } else if (current.maxBytes != wanted) {
      LoggerFactory.getLogger(ProcessMemory.class)
          .warn(
              "{} stays at {} and not {}, as stores of this process are open already",
              FerrersStores.MEMORY_MAX_BYTES_CONFIG,
              current.maxBytes,
              wanted);
    }
    current.stores.incrementAndGet();
    return current;
  }

  static synchronized long bytesInUse() {
    return current == null ? 0 : current.indexes.bytesInUse() + current.stagedBytes.get();
  }

  void leave() {
    synchronized (ProcessMemory.class) {
      if (stores.decrementAndGet() == 0) {
        current = null;
      }
    }
  }

  MemoryBudget indexes() {
    return indexes;
  }

  void addStaged(long bytes) {
    stagedBytes.addAndGet(bytes);
  }

  /** Returns whether the heap's quarter is full, and so many bytes are a store's share or more. */
  boolean callsForCommit(long storeBytes) {
    return stagedBytes.get() > maxStagedBytes() && storeBytes * stores.get() >= maxStagedBytes();
  }

  private long maxStagedBytes() {
    return maxBytes / 4;
  }

  private static long configured(@Nullable Object value) {
    if (value == null) {
      return DEFAULT_BYTES;
    }
    String name = FerrersStores.MEMORY_MAX_BYTES_CONFIG;
    long bytes = (Long) ConfigDef.parseType(name, value, ConfigDef.Type.LONG);
    if (bytes < MIN_BYTES) {
      throw new ConfigException(name, value, "it must be at least " + MIN_BYTES);
    }
    return bytes;
  }
}
