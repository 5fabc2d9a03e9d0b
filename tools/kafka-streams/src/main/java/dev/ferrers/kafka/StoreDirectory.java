package dev.ferrers.kafka;

import dev.ferrers.Codecs;
import dev.ferrers.Durability;
import dev.ferrers.Index;
import dev.ferrers.IndexOptions;
import dev.ferrers.KeyRange;
import dev.ferrers.MemoryBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Opens a store's index, and decides whether what it holds may be used. */
final class StoreDirectory {
  /** A busy store may use its whole share of the budget, as each full buffer costs a rewrite. */
  private static final long WRITE_BUFFER_BYTES = 64L << 20;

  private StoreDirectory() {}

  /** Returns an index whose {@link Progress} has the layout, emptied if it must be restored. */
  static Index<byte[], byte[]> open(
      StateStoreContext context, String name, String layout, MemoryBudget memory) {
    Path directory = context.stateDir().toPath().resolve("ferrers").resolve(name);
    Object guarantee = context.appConfigs().get(StreamsConfig.PROCESSING_GUARANTEE_CONFIG);
    // A power cut leaves a prefix of the commits, so offsets are never ahead even without syncs.
    IndexOptions options =
        IndexOptions.defaults()
            .withDurability(Durability.ASYNC)
            .withMemory(memory)
            .withWriteBufferBytes(WRITE_BUFFER_BYTES);
    Index<byte[], byte[]> index = null;
    try {
      Files.createDirectories(directory.getParent());
      index = Index.open(directory, Codecs.bytes(), Codecs.bytes(), options);
      byte[] stored = index.get(ByteStore.PROGRESS_KEY);
      if (stored != null) {
        String flaw = flaw(Progress.decode(stored), layout, guarantee, index.size() - 1);
        if (flaw == null) {
          return index;
        }
        LoggerFactory.getLogger(StoreDirectory.class).warn("Emptying {}, as {}", directory, flaw);
        index.removeRange(KeyRange.all());
      } else if (!index.isEmpty()) {
        throw new IOException("it is an index, but not that of a state store");
      }
      index.put(ByteStore.PROGRESS_KEY, new Progress(layout).encode());
      return index;
    } catch (IOException | RuntimeException e) {
      ProcessorStateException failure =
          new ProcessorStateException(
              "Cannot open store %s in %s: %s. Once that directory is deleted, the store starts from its changelog, or empty if it has none"
                  .formatted(name, directory, e.getMessage()),
              e);
      if (index != null) {
        try {
          index.close();
        } catch (RuntimeException second) {
          failure.addSuppressed(second);
        }
      }
      throw failure;
    }
  }

  /** Returns why the entries must be dropped, if they must. */
  private static @Nullable String flaw(
      Progress found, String layout, @Nullable Object guarantee, long entries) throws IOException {
    if (!found.layout.equals(layout)) {
      String change = "it holds [" + found.layout + "] and is opened as [" + layout + "]";
      if (found.offsets.isEmpty() && entries > 0) {
        throw new IOException(change);
      }
      return change;
    }
    return found.dirty && StreamsConfig.EXACTLY_ONCE_V2.equals(guarantee)
        ? "it may hold writes of a transaction that was never committed"
        : null;
  }
}
