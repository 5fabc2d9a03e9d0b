package dev.ferrers.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.StoreSupplier;
import org.apache.kafka.test.InternalMockProcessorContext;

/** Plays a task's part for bare stores: opens them in a directory, restores and closes them. */
public final class Task implements AutoCloseable {
  public static final TopicPartition CHANGELOG = new TopicPartition("changelog", 0);
  static final Map<String, Object> EXACTLY_ONCE = Map.of("processing.guarantee", "exactly_once_v2");
  static final Map<String, Object> TRANSACTIONAL =
      Map.of("processing.guarantee", "exactly_once_v2", "enable.transactional.statestores", true);

  private final Path directory;
  private final InternalMockProcessorContext<?, ?> context;
  private final List<StateStore> stores = new ArrayList<>();
  private int commitRequests;

  public Task(Path directory, Map<String, Object> settings) throws IOException {
    this.directory = Files.createDirectories(directory);
    Properties all = new Properties();
    all.put("application.id", "test");
    all.put("bootstrap.servers", "127.0.0.1:0");
    all.putAll(settings);
    context =
        new InternalMockProcessorContext<>(directory.toFile(), new StreamsConfig(all)) {
          @Override
          public void commit() {
            commitRequests++;
          }
        };
    processing(0);
  }

  public <S extends StateStore> S open(StoreSupplier<S> supplier) {
    S store = supplier.get();
    store.init(context, store);
    stores.add(store);
    return store;
  }

  /** Makes the input record at an offset the current one. */
  void processing(long offset) {
    context.setRecordContext(
        new ProcessorRecordContext(0, offset, 0, "input", new RecordHeaders()));
  }

  void restore(StateStore store, List<ConsumerRecord<byte[], byte[]>> records) {
    context.restoreWithHeaders(store.name(), records);
  }

  int commitRequests() {
    return commitRequests;
  }

  /** Copies the files of the open stores, which must be idle, as a kill would leave them. */
  Path killedInto(Path copy) throws IOException {
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(directory.relativize(file)));
      }
    }
    return copy;
  }

  @Override
  public void close() {
    stores.forEach(StateStore::close);
  }

  static ConsumerRecord<byte[], byte[]> logged(long offset, byte[] key, byte[] value) {
    return new ConsumerRecord<>(CHANGELOG.topic(), 0, offset, key, value);
  }

  static byte[] utf8(String text) {
    return text.getBytes(UTF_8);
  }

  static Bytes key(String text) {
    return Bytes.wrap(utf8(text));
  }

  /** Reads an iterator to its end, each entry as {@code key=value}, and closes it. */
  static List<String> drain(KeyValueIterator<?, byte[]> entries) {
    List<String> all = new ArrayList<>();
    try (entries) {
      entries.forEachRemaining(entry -> all.add(entry.key + "=" + new String(entry.value, UTF_8)));
    }
    return all;
  }
}
