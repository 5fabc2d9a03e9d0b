package dev.ferrers.kafka;

import static dev.ferrers.kafka.Task.CHANGELOG;
import static dev.ferrers.kafka.Task.drain;
import static dev.ferrers.kafka.Task.logged;
import static dev.ferrers.kafka.Task.utf8;
import static org.apache.kafka.streams.DslStoreFormat.PLAIN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.BytesSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.kstream.Windowed;
import org.apache.kafka.streams.kstream.internals.SessionWindow;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.StoreSupplier;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random calls get the same answers, in the same order, as from the RocksDB stores. Keys are short
 * and of few bytes, so that many are prefixes of others.
 */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class StoreModelTest {
  private static final byte[] ALPHABET = {0, 1, 0x7F, (byte) 0x80, (byte) 0xFF};
  private static final Duration RETENTION = Duration.ofMinutes(3);
  private static final int STEPS = 2500;

  private final long seed = Long.getLong("seed", System.nanoTime());
  private final Random random = new Random(seed);
  private final List<Task> tasks = new ArrayList<>();
  private final Map<String, Object> settings;
  private long now = 1_700_000_000_000L;

  @TempDir Path root;

  StoreModelTest(boolean transactional) {
    settings = transactional ? Task.TRANSACTIONAL : Map.of();
    System.out.println("StoreModelTest: -Dseed=" + seed);
  }

  @AfterEach
  void closeTasks() {
    tasks.forEach(Task::close);
  }

  @Test
  void keyValues() throws IOException {
    var both =
        new Both<>(Stores.persistentKeyValueStore("s"), FerrersStores.keyValueStore("s", PLAIN));
    for (int step = 0; step < STEPS; step++) {
      Bytes key = key();
      byte[] value = value(step);
      both.write(store -> store.put(key, value), key.get(), value);
      Bytes other = key();
      Bytes from = orNull(key());
      Bytes to = orNull(key());
      both.same(store -> store.get(other));
      both.scan(store -> store.range(from, to));
      both.scan(store -> store.reverseRange(from, to));
      // RocksDB's scan runs past a prefix that ends with the greatest byte.
      List<String> withPrefix = new ArrayList<>(drain(both.theirs.range(other, null)));
      withPrefix.removeIf(entry -> !entry.startsWith(other.toString()));
      assertThat(drain(both.ours.prefixScan(other, new BytesSerializer()))).isEqualTo(withPrefix);

      List<String> before = drain(both.theirs.all());
      assertThat(both.ours.approximateNumEntries()).isEqualTo(before.size());
      var open = both.ours.all();
      both.write(store -> store.put(other, value), other.get(), value);
      both.write(store -> store.put(other, utf8("again")), other.get(), utf8("again"));
      both.sometimesCommit();
      assertThat(drain(open)).as("an iterator shows the store as it was").isEqualTo(before);
      both.sometimesRestart();
    }
  }

  @Test
  void windows() throws IOException {
    windows(false);
  }

  @Test
  void windowsWithDuplicates() throws IOException {
    windows(true);
  }

  @Test
  void sessions() throws IOException {
    var both =
        new Both<>(
            Stores.persistentSessionStore("s", RETENTION),
            FerrersStores.sessionStore("s", RETENTION, PLAIN));
    for (int step = 0; step < STEPS; step++) {
      now += random.nextInt(1000);
      long end = time();
      long start = end - 20_000L * random.nextInt(3);
      var session = new Windowed<>(key(), new SessionWindow(start, end));
      byte[] value = value(step);
      both.write(
          store -> store.put(session, value),
          suffixed(session.key(), 16).putLong(end).putLong(start).array(),
          value);
      Bytes key = key();
      Bytes low = orNull(key());
      long from = time();
      long to = time();
      both.same(store -> store.fetchSession(key, start, end));
      both.scan(store -> store.findSessions(key, from, to));
      both.scan(store -> store.backwardFetch(key));
      both.scan(store -> store.findSessions(low, null, from, to));
      both.scan(store -> store.backwardFindSessions(low, null, from, to));
      both.upTo(key, store -> store.fetch(low, null), both.ours.fetch(low, key));
      both.sometimesCommit();
      both.sometimesRestart();
    }
  }

  private void windows(boolean duplicates) throws IOException {
    Duration size = Duration.ofSeconds(10);
    var both =
        new Both<>(
            Stores.persistentWindowStore("s", RETENTION, size, duplicates),
            FerrersStores.windowStore("s", RETENTION, size, duplicates, PLAIN));
    for (int step = 0; step < STEPS; step++) {
      now += random.nextInt(1000);
      Bytes written = key();
      long start = time();
      byte[] value = value(step);
      both.write(
          store -> store.put(written, value, start),
          suffixed(written, 12).putLong(start).putInt(duplicates ? step : 0).array(),
          value);
      Bytes key = key();
      Bytes low = orNull(key());
      long from = time();
      long to = time();
      if (!duplicates) {
        both.same(store -> store.fetch(key, from));
      }
      both.scan(store -> store.fetch(key, from, to));
      both.scan(store -> store.backwardFetch(key, from, Long.MAX_VALUE));
      both.scan(store -> store.fetchAll(from, to));
      both.scan(store -> store.backwardFetch(low, null, from, to));
      both.upTo(
          key, store -> store.fetch(low, null, from, to), both.ours.fetch(low, key, from, to));
      both.sometimesCommit();
      both.sometimesRestart();
    }
  }

  private Bytes key() {
    byte[] key = new byte[random.nextInt(4)];
    for (int i = 0; i < key.length; i++) {
      key[i] = ALPHABET[random.nextInt(ALPHABET.length)];
    }
    return Bytes.wrap(key);
  }

  private Bytes orNull(Bytes key) {
    return random.nextInt(5) == 0 ? null : key;
  }

  private byte[] value(int step) {
    return random.nextInt(4) == 0 ? null : utf8(step % 50 == 0 ? "" : "v" + step);
  }

  /** A recent time, perhaps expired, that others often share. */
  private long time() {
    return (now / 10_000 - random.nextInt(30)) * 10_000;
  }

  private static ByteBuffer suffixed(Bytes key, int bytes) {
    return ByteBuffer.allocate(key.get().length + bytes).put(key.get());
  }

  /** A store of each kind. Ours is now and then reopened, or rebuilt from the changelog. */
  private final class Both<S extends StateStore> {
    final S theirs;
    S ours;
    private final StoreSupplier<S> supplier;
    private final List<ConsumerRecord<byte[], byte[]>> changelog = new ArrayList<>();
    private Task task;

    Both(StoreSupplier<S> builtIn, StoreSupplier<S> supplier) throws IOException {
      this.supplier = supplier;
      theirs = newTask(Map.of()).open(builtIn);
      ours = newTask(settings).open(supplier);
    }

    void write(Consumer<S> write, byte[] loggedKey, byte[] value) {
      write.accept(theirs);
      write.accept(ours);
      changelog.add(logged(changelog.size(), loggedKey, value));
    }

    void same(Function<S, Object> read) {
      assertThat(read.apply(ours)).as("seed %d", seed).isEqualTo(read.apply(theirs));
    }

    void scan(Function<S, KeyValueIterator<?, byte[]>> read) {
      same(store -> drain(read.apply(store)));
    }

    /** RocksDB's upper bound can miss the entries of a prefix, so it is applied here instead. */
    void upTo(
        Bytes last,
        Function<S, KeyValueIterator<Windowed<Bytes>, byte[]>> unbounded,
        KeyValueIterator<Windowed<Bytes>, byte[]> bounded) {
      List<Windowed<Bytes>> expected = keys(unbounded.apply(theirs));
      expected.removeIf(windowed -> windowed.key().compareTo(last) > 0);
      assertThat(keys(bounded)).as("seed %d", seed).isEqualTo(expected);
    }

    void sometimesCommit() {
      if (random.nextInt(40) == 0) {
        ours.commit(Map.of(CHANGELOG, changelog.size() - 1L));
      }
    }

    void sometimesRestart() throws IOException {
      if (random.nextInt(300) != 0) {
        return;
      }
      if (settings.isEmpty()) {
        ours.commit(Map.of(CHANGELOG, changelog.size() - 1L));
      }
      ours.close();
      ours = (random.nextBoolean() ? task : newTask(settings)).open(supplier);
      Long offset = ours.committedOffset(CHANGELOG);
      int tail = offset == null ? 0 : offset.intValue() + 1;
      task.restore(ours, changelog.subList(tail, changelog.size()));
    }

    private Task newTask(Map<String, Object> with) throws IOException {
      task = new Task(root.resolve("task" + tasks.size()), with);
      tasks.add(task);
      return task;
    }
  }

  private static <K> List<K> keys(KeyValueIterator<K, byte[]> entries) {
    List<K> keys = new ArrayList<>();
    try (entries) {
      entries.forEachRemaining(entry -> keys.add(entry.key));
    }
    return keys;
  }
}
