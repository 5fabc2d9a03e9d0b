package dev.ferrers.kafka.bench;

import dev.ferrers.kafka.Task;
import dev.ferrers.kafka.cluster.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.DslStoreFormat;
import org.apache.kafka.streams.kstream.EmitStrategy;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.state.DslKeyValueParams;
import org.apache.kafka.streams.state.DslStoreSuppliers;
import org.apache.kafka.streams.state.DslWindowParams;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * A {@link Child} that measures bare stores, without Streams' cache, serdes and changelog. The
 * plain format is used, as RocksDB's other stores look in two column families. Every read is
 * checked to find what it should.
 */
public final class StoreBench {
  static final String PART = "bench.part";
  static final String KEYS = "bench.keys";

  private static final int VALUE_BYTES = 64;
  private static final int RANGE = 50;
  private static final int WINDOWS = 3;
  private static final int STORES = 200;
  private static final int WRITES_IN_A_COMMIT = 10_000;
  private static final long READING_NANOS = 2_000_000_000;
  private static final int READS_BETWEEN_CLOCKS = 256;

  private final SplittableRandom random = new SplittableRandom(1);
  private final byte[] value = new byte[VALUE_BYTES];
  private final DslStoreSuppliers suppliers;
  private final Task task;
  private final int keys;

  private StoreBench(DslStoreSuppliers suppliers, Task task, int keys) {
    this.suppliers = suppliers;
    this.task = task;
    this.keys = keys;
  }

  public static void main(String[] arguments) throws Exception {
    Properties settings = Child.begin(arguments);
    String name = settings.getProperty("dsl.store.suppliers.class");
    var suppliers = Utils.newInstance(name, DslStoreSuppliers.class);
    Path directory = Path.of(settings.getProperty("state.dir"));
    try (Task task = new Task(directory, Utils.propsToMap(settings))) {
      var bench = new StoreBench(suppliers, task, Integer.parseInt(settings.getProperty(KEYS)));
      switch (settings.getProperty(PART)) {
        case "key-value" -> bench.keyValues();
        case "window" -> bench.windows();
        default -> bench.memory();
      }
    }
  }

  /** Returns a key of 16 bytes. Keys are in the order of their numbers. */
  static Bytes key(int number) {
    byte[] key = {'c', 'u', 's', 't', 'o', 'm', 'e', 'r', '-', 0, 0, 0, 0, 0, 0, 0};
    for (int i = key.length - 1, rest = number; i > 8; i--, rest /= 10) {
      key[i] = (byte) ('0' + rest % 10);
    }
    return Bytes.wrap(key);
  }

  /** Returns the numbers below a count in a fixed random order. */
  static int[] shuffled(int count) {
    SplittableRandom random = new SplittableRandom(2);
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      int other = random.nextInt(i + 1);
      numbers[i] = numbers[other];
      numbers[other] = i;
    }
    return numbers;
  }

  private void keyValues() {
    var warmUp = keyValueStore("warm-up");
    putTwice(warmUp, keys / 4);
    warmUp.close();
    var store = keyValueStore("store");
    Child.report("put, ns", putTwice(store, keys));
    time("get, ns", 1, at -> store.get(key(at)).length / VALUE_BYTES);
    time(
        "range of " + RANGE + ", ns",
        RANGE,
        at -> {
          int first = Math.min(at, keys - RANGE);
          return count(store.range(key(first), key(first + RANGE - 1)));
        });
  }

  /** Puts so many keys in random order, then as many at random, and returns the ns of each. */
  private double putTwice(KeyValueStore<Bytes, byte[]> store, int count) {
    int[] order = shuffled(count);
    long start = System.nanoTime();
    for (int i = 0; i < 2 * count; i++) {
      store.put(key(i < count ? order[i] : random.nextInt(count)), nextValue());
      sometimesCommit(store, i);
    }
    return (System.nanoTime() - start) / (2.0 * count);
  }

  private void windows() {
    Duration size = Duration.ofMinutes(1);
    var params =
        new DslWindowParams(
            "store",
            Duration.ofDays(1),
            size,
            false,
            EmitStrategy.onWindowUpdate(),
            false,
            DslStoreFormat.PLAIN);
    var store = task.open(suppliers.windowStore(params));
    long first = Duration.ofDays(20_000).toMillis();
    int[] order = shuffled(keys);
    for (int i = 0; i < WINDOWS * keys; i++) {
      store.put(key(order[i % keys]), nextValue(), first + i / keys * size.toMillis());
      sometimesCommit(store, i);
    }
    long last = first + (WINDOWS - 1) * size.toMillis();
    time(
        "fetch of one window, ns",
        1,
        at -> store.fetch(key(at), first + at % WINDOWS * size.toMillis()).length / VALUE_BYTES);
    time(
        "fetch of a key's " + WINDOWS + " windows, ns",
        WINDOWS,
        at -> count(store.fetch(key(at), first, last)));
  }

  private void memory() throws IOException {
    List<KeyValueStore<Bytes, byte[]>> stores = new ArrayList<>();
    for (int i = 0; i < STORES; i++) {
      stores.add(keyValueStore("store" + i));
    }
    int[] order = shuffled(keys);
    for (int i = 0; i < 2 * keys; i++) {
      int number = i < keys ? order[i] : random.nextInt(keys);
      var store = stores.get(number % STORES);
      byte[] old = store.get(key(number));
      expect(old == null ? 0 : 1, i / keys);
      store.put(key(number), nextValue());
      if (i % (10 * WRITES_IN_A_COMMIT) == 0) {
        for (var each : stores) {
          each.commit(Map.of(Task.CHANGELOG, (long) i));
        }
      }
    }
    Map<String, String> figures =
        Map.of("VmHWM:", "peak resident, MiB", "RssAnon:", "resident but for files, MiB");
    for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
      String[] words = line.split("\\s+", -1);
      if (figures.containsKey(words[0])) {
        Child.report(
            STORES + " stores, " + figures.get(words[0]), Long.parseLong(words[1]) / 1024.0);
      }
    }
  }

  private KeyValueStore<Bytes, byte[]> keyValueStore(String name) {
    return task.open(suppliers.keyValueStore(new DslKeyValueParams(name, DslStoreFormat.PLAIN)));
  }

  private byte[] nextValue() {
    random.nextBytes(value);
    return value;
  }

  private static void sometimesCommit(StateStore store, long write) {
    if ((write + 1) % WRITES_IN_A_COMMIT == 0) {
      store.commit(Map.of(Task.CHANGELOG, write));
    }
  }

  /** Reads at random keys for a while, after as long again to warm up. */
  private void time(String name, int entries, IntUnaryOperator read) {
    nanosOfEach(entries, read);
    Child.report(name, nanosOfEach(entries, read));
  }

  private double nanosOfEach(int entries, IntUnaryOperator read) {
    long start = System.nanoTime();
    long reads = 0;
    do {
      expect(read.applyAsInt(random.nextInt(keys)), entries);
    } while (++reads % READS_BETWEEN_CLOCKS != 0 || System.nanoTime() - start < READING_NANOS);
    return (double) (System.nanoTime() - start) / (double) reads;
  }

  private static int count(KeyValueIterator<?, byte[]> entries) {
    int bytes = 0;
    try (entries) {
      while (entries.hasNext()) {
        bytes += entries.next().value.length;
      }
    }
    return bytes / VALUE_BYTES;
  }

  private static void expect(int found, int entries) {
    if (found != entries) {
      throw new IllegalStateException("a read found " + found + " entries and not " + entries);
    }
  }
}
