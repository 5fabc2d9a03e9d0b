package dev.ferrers.kafka;

import static dev.ferrers.kafka.FerrersStores.MEMORY_MAX_BYTES_CONFIG;
import static dev.ferrers.kafka.Task.CHANGELOG;
import static dev.ferrers.kafka.Task.TRANSACTIONAL;
import static dev.ferrers.kafka.Task.drain;
import static dev.ferrers.kafka.Task.key;
import static dev.ferrers.kafka.Task.utf8;
import static org.apache.kafka.streams.DslStoreFormat.HEADERS;
import static org.apache.kafka.streams.DslStoreFormat.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bounds on memory, disk and keys, and what a store refuses. */
class LimitsTest {
  private static final KeyValueBytesStoreSupplier STORE = FerrersStores.keyValueStore("s", PLAIN);
  private static final long BOUND = 16 << 20;

  @TempDir Path root;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void oneSettingBoundsManyStores(boolean transactional) throws IOException {
    Map<String, Object> settings = new HashMap<>(transactional ? TRANSACTIONAL : Map.of());
    settings.put(MEMORY_MAX_BYTES_CONFIG, "" + BOUND);
    try (Task task = new Task(root, settings)) {
      List<KeyValueStore<Bytes, byte[]>> stores = new ArrayList<>();
      for (int i = 0; i < 20; i++) {
        stores.add(task.open(FerrersStores.keyValueStore("s" + i, PLAIN)));
      }
      long peak = 0;
      int commits = 0;
      for (int i = 0; i < 100_000; i++) {
        stores.get(i % 20).put(key("k" + i), new byte[500]);
        peak = Math.max(peak, FerrersStores.memoryInUse());
        if (task.commitRequests() > commits) {
          commits = task.commitRequests();
          stores.forEach(store -> store.commit(Map.of(CHANGELOG, 0L)));
        }
      }
      // A commit is asked for once the heap's share is passed, by a write or so for each store.
      assertThat(peak).isBetween(BOUND / 8, BOUND + 20_000);
      assertThat(stores).allMatch(store -> store.approximateNumEntries() == 5000);
    }
    assertThat(FerrersStores.memoryInUse()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"1000", "lots"})
  void aBadMemorySettingIsRefusedByName(String value) throws IOException {
    try (Task task = new Task(root, Map.of(MEMORY_MAX_BYTES_CONFIG, value))) {
      assertThatThrownBy(() -> task.open(STORE))
          .isInstanceOf(ConfigException.class)
          .hasMessageContaining(MEMORY_MAX_BYTES_CONFIG);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void expiredWindowsLeaveTheDisk(boolean transactional) throws IOException {
    Duration minute = Duration.ofMinutes(1);
    byte[] value = new byte[1000];
    new Random(1).nextBytes(value);
    try (Task task = new Task(root, transactional ? TRANSACTIONAL : Map.of())) {
      var store = task.open(FerrersStores.windowStore("w", minute, minute, false, PLAIN));
      for (int i = 0; i < 100_000; i++) {
        store.put(key("k" + i % 1000), value, i / 1000 * minute.toMillis());
        if (transactional && i % 1000 == 999) {
          store.commit(Map.of(CHANGELOG, (long) i));
        }
      }
      assertThat(drain(store.all())).hasSize(1000);
      assertThat(bytesOnDisk()).as("while open, of 100 MB written").isLessThan(50_000_000);
    }
    assertThat(bytesOnDisk()).isBetween(1_000_000L, 5_000_000L);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKeyThatIsTooLongIsNeverStoredButBoundsARange(boolean transactional) throws IOException {
    Bytes longest = key("k".repeat(ByteStore.MAX_KEY_BYTES));
    Bytes tooLong = key("k".repeat(ByteStore.MAX_KEY_BYTES + 1));
    try (Task task = new Task(root, transactional ? TRANSACTIONAL : Map.of())) {
      var store = task.open(STORE);
      store.put(longest, utf8("1"));
      var entries = List.of(KeyValue.pair(key("a"), utf8("2")), KeyValue.pair(tooLong, utf8("3")));
      assertThatThrownBy(() -> store.putAll(entries))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("store s takes keys of up to 16384 bytes");
      assertThat(store.delete(tooLong)).isNull();
      store.commit(Map.of());
      assertThat(drain(store.range(null, tooLong))).hasSize(1);
      assertThat(drain(store.range(longest, longest))).hasSize(1);
      assertThat(drain(store.range(tooLong, null))).isEmpty();
    }
  }

  @Test
  void aChangeOfFormatRestoresFromTheChangelog() throws IOException {
    writeOneEntry(Map.of(CHANGELOG, 0L));
    try (Task task = new Task(root, Map.of())) {
      var store = task.open(FerrersStores.keyValueStore("s", HEADERS));
      assertThat(store.approximateNumEntries()).isZero();
      assertThat(store.committedOffset(CHANGELOG)).isNull();
    }
  }

  @Test
  void aChangeOfFormatWithoutAChangelogIsRefusedAndLosesNothing() throws IOException {
    writeOneEntry(Map.of());
    try (Task task = new Task(root, Map.of())) {
      assertThatThrownBy(() -> task.open(FerrersStores.keyValueStore("s", HEADERS)))
          .isInstanceOf(ProcessorStateException.class)
          .hasMessageContaining("holds [key-value, PLAIN] and is opened as [key-value, HEADERS]");
      assertThat(drain(task.open(STORE).all())).containsExactly("a=1");
    }
  }

  @Test
  void aDirectoryOfOtherFilesIsRefusedAndUntouched() throws IOException {
    Path directory = Files.createDirectories(root.resolve("ferrers/s"));
    Path note = Files.writeString(directory.resolve("note.txt"), "mine");
    try (Task task = new Task(root, Map.of())) {
      assertThatThrownBy(() -> task.open(STORE))
          .isInstanceOf(ProcessorStateException.class)
          .hasMessageContaining(directory.toString());
    }
    assertThat(directory.toFile().list()).containsExactly("note.txt");
    assertThat(note).hasContent("mine");
  }

  @Test
  void aClosedStoreRefusesReadsAndEndsItsIterators() throws IOException {
    writeOneEntry(Map.of());
    try (Task task = new Task(root, Map.of())) {
      var store = task.open(STORE);
      var open = store.all();
      store.close();
      assertThatThrownBy(open::hasNext).isInstanceOf(InvalidStateStoreException.class);
      assertThatThrownBy(() -> store.get(key("a"))).isInstanceOf(InvalidStateStoreException.class);
      open.close();
    }
  }

  @Test
  void aWindowLongerThanItsRetentionIsRefused() {
    assertThatThrownBy(
            () ->
                FerrersStores.windowStore(
                    "w", Duration.ofMillis(1), Duration.ofMillis(2), false, PLAIN))
        .hasMessageContaining("raise its retention");
    assertThatThrownBy(() -> FerrersStores.sessionStore("w", Duration.ofMillis(-1), PLAIN))
        .hasMessageContaining("the retention must be from 0");
  }

  private void writeOneEntry(Map<TopicPartition, Long> offsets) throws IOException {
    try (Task task = new Task(root, Map.of())) {
      var store = task.open(STORE);
      store.put(key("a"), utf8("1"));
      store.commit(offsets);
    }
  }

  /** A checkpoint may delete files meanwhile, which count for nothing. */
  private long bytesOnDisk() {
    return Stream.of(root.resolve("ferrers/w").toFile().listFiles()).mapToLong(File::length).sum();
  }
}
