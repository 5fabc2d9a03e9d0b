package dev.ferrers.kafka;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.TreeMap;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.EmitStrategy;
import org.apache.kafka.streams.kstream.JoinWindows;
import org.apache.kafka.streams.kstream.KGroupedStream;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.KTable;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.SessionWindows;
import org.apache.kafka.streams.kstream.SlidingWindows;
import org.apache.kafka.streams.kstream.TimeWindows;
import org.apache.kafka.streams.kstream.ValueJoiner;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.state.BuiltInDslStoreSuppliers.RocksDBDslStoreSuppliers;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random input, some of it late, gives every operator the same output as on RocksDB. */
class DslTest {
  private static final int RECORDS = 500;
  private static final List<String> TOPICS = List.of("left", "right", "table", "other", "global");

  private final long seed = Long.getLong("seed", System.nanoTime());

  @TempDir Path root;

  @ParameterizedTest
  @CsvSource({
    "default, 0, false",
    "default, 1000000, true",
    "headers, 0, true",
    "headers, 1000000, false"
  })
  void everyOperatorGivesTheSameOutput(String format, long cacheBytes, boolean transactional) {
    System.out.println("DslTest: -Dseed=" + seed);
    Properties settings = new Properties();
    settings.put("application.id", "test");
    settings.put("default.key.serde", Serdes.StringSerde.class);
    settings.put("default.value.serde", Serdes.StringSerde.class);
    settings.put("dsl.store.format", format);
    settings.put("statestore.cache.max.bytes", cacheBytes);
    // Otherwise the wall clock decides when closed windows are emitted.
    settings.put(StreamsConfig.InternalConfig.EMIT_INTERVAL_MS_KSTREAMS_WINDOWED_AGGREGATION, 0L);
    settings.put(
        StreamsConfig.InternalConfig.EMIT_INTERVAL_MS_KSTREAMS_OUTER_JOIN_SPURIOUS_RESULTS_FIX, 0L);
    Map<String, List<String>> expected = run(RocksDBDslStoreSuppliers.class, settings);
    if (transactional) {
      settings.putAll(Task.TRANSACTIONAL);
    }
    Map<String, List<String>> actual = run(FerrersDslStoreSuppliers.class, settings);

    // Overlapping windows that close together are emitted by key here, and by time there.
    for (var outputs : List.of(expected, actual)) {
      outputs.get("hopping on close").sort((a, b) -> keyOf(a).compareTo(keyOf(b)));
    }
    expected.forEach(
        (operator, output) ->
            assertThat(actual.get(operator))
                .as("%s, seed %d", operator, seed)
                .isNotEmpty()
                .containsExactlyElementsOf(output));
  }

  private Map<String, List<String>> run(Class<?> suppliers, Properties settings) {
    Path directory = root.resolve(suppliers.getSimpleName());
    settings.put("dsl.store.suppliers.class", suppliers.getName());
    settings.put("state.dir", directory.toString());
    Operators operators = new Operators();
    try (var driver = new TopologyTestDriver(operators.builder.build(settings), settings)) {
      Random random = new Random(seed);
      // Near zero, as the cache before RocksDB steps through every minute up to the first emit.
      long now = 72_000;
      for (int i = 0; i < RECORDS; i++) {
        // One jump only, as RocksDB opens a database for each minute of each store.
        now += i == RECORDS / 2 ? 90_000 : random.nextInt(400);
        long time = now - (random.nextInt(4) == 0 ? random.nextInt(12_000) : 0);
        String topic = TOPICS.get(random.nextInt(8) % TOPICS.size() % (random.nextInt(4) + 2));
        String value = random.nextInt(10) == 0 ? null : key(random) + ":" + i;
        var headers = new RecordHeaders().add("n", Task.utf8("" + i));
        driver
            .createInputTopic(topic, new StringSerializer(), new StringSerializer())
            .pipeInput(
                new TestRecord<>(
                    key(random), value, headers, Instant.ofEpochMilli(time - time % 250)));
      }
      if (suppliers == FerrersDslStoreSuppliers.class) {
        assertThat(directory).isDirectoryRecursivelyContaining("glob:**/ferrers/count");
        assertThat(driver.metrics().keySet())
            .noneMatch(name -> name.tags().toString().contains("rocksdb"))
            .anyMatch(name -> "count".equals(name.tags().get("ferrers-state-id")));
      }
    }
    return operators.outputs;
  }

  private static String key(Random random) {
    return List.of("a", "aa", "ab", "b", "long key").get(random.nextInt(5));
  }

  private static String keyOf(String output) {
    return output.substring(0, output.indexOf('@'));
  }

  /** One topology with every stateful operator, each of which writes to its own list. */
  private static final class Operators {
    final StreamsBuilder builder = new StreamsBuilder();
    final Map<String, List<String>> outputs = new TreeMap<>();

    Operators() {
      KStream<String, String> left = builder.stream("left");
      KStream<String, String> right = builder.stream("right");
      aggregations(left.groupByKey());
      collect(
          "cogroup",
          left.groupByKey()
              .<String>cogroup((key, value, all) -> value)
              .cogroup(right.groupByKey(), (key, value, all) -> all.length() + value)
              .aggregate(() -> ""));

      ValueJoiner<String, String, String> both = (a, b) -> a + "+" + b;
      JoinWindows near = JoinWindows.ofTimeDifferenceAndGrace(ofSeconds(8), ofSeconds(4));
      collect("inner join", left.join(right, both, near));
      collect("left join", left.leftJoin(right, both, near));
      collect("outer join", left.outerJoin(right, both, near));

      KTable<String, String> table = builder.table("table", Materialized.as("table"));
      KTable<String, String> other = builder.table("other");
      collect("stream and table", left.leftJoin(table, both));
      collect("stream and global", left.leftJoin(builder.globalTable("global"), (k, v) -> k, both));
      collect("table and table", table.outerJoin(other, both));
      collect("foreign key", table.leftJoin(other, v -> v.substring(0, v.indexOf(':')), both));
      collect("regrouped", table.groupBy((k, v) -> new KeyValue<>("" + v.charAt(0), v)).count());
    }

    private void aggregations(KGroupedStream<String, String> grouped) {
      collect("count", grouped.count(Materialized.as("count")));
      TimeWindows tumbling = TimeWindows.ofSizeAndGrace(ofSeconds(10), ofSeconds(5));
      TimeWindows hopping = tumbling.advanceBy(ofSeconds(3));
      TimeWindows strict = TimeWindows.ofSizeWithNoGrace(ofSeconds(5));
      var sliding = SlidingWindows.ofTimeDifferenceAndGrace(ofSeconds(10), ofSeconds(5));
      var sessions = SessionWindows.ofInactivityGapAndGrace(ofSeconds(6), ofSeconds(5));
      Map.of("", EmitStrategy.onWindowUpdate(), " on close", EmitStrategy.onWindowClose())
          .forEach(
              (when, emit) -> {
                collect("tumbling" + when, grouped.windowedBy(tumbling).emitStrategy(emit).count());
                collect("hopping" + when, grouped.windowedBy(hopping).emitStrategy(emit).count());
                collect("no grace" + when, grouped.windowedBy(strict).emitStrategy(emit).count());
                collect("sliding" + when, grouped.windowedBy(sliding).emitStrategy(emit).count());
                collect("sessions" + when, grouped.windowedBy(sessions).emitStrategy(emit).count());
              });
    }

    private <K, V> void collect(String operator, KTable<K, V> table) {
      collect(operator, table.toStream());
    }

    private <K, V> void collect(String operator, KStream<K, V> stream) {
      List<String> output = new ArrayList<>();
      outputs.put(operator, output);
      stream.process(
          () ->
              new Processor<K, V, Void, Void>() {
                @Override
                public void process(org.apache.kafka.streams.processor.api.Record<K, V> record) {
                  output.add(record.toString());
                }
              });
    }
  }
}
