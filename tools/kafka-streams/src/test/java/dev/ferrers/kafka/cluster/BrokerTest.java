package dev.ferrers.kafka.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.Codecs;
import dev.ferrers.Index;
import dev.ferrers.kafka.FerrersDslStoreSuppliers;
import dev.ferrers.kafka.example.WordCount;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.KGroupedStream;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.SessionWindows;
import org.apache.kafka.streams.kstream.TimeWindows;
import org.apache.kafka.streams.query.KeyQuery;
import org.apache.kafka.streams.query.Query;
import org.apache.kafka.streams.query.RangeQuery;
import org.apache.kafka.streams.query.StateQueryRequest;
import org.apache.kafka.streams.query.TimestampedKeyQuery;
import org.apache.kafka.streams.query.WindowKeyQuery;
import org.apache.kafka.streams.query.WindowRangeQuery;
import org.apache.kafka.streams.state.BuiltInDslStoreSuppliers.RocksDBDslStoreSuppliers;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.QueryableStoreType;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ValueAndTimestamp;
import org.apache.kafka.streams.state.WindowStoreIterator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Whole applications, against a real broker. */
@Timeout(600)
class BrokerTest {
  private static final Duration HOUR = Duration.ofHours(1);
  private final Instant time = Instant.now();

  private static Broker broker;

  @TempDir Path state;

  @BeforeAll
  static void startBroker(@TempDir Path directory) throws IOException {
    broker = new Broker(directory);
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @Test
  void everyCountIsExactThroughAKillATakeoverAndARestart() throws Exception {
    long seed = Long.getLong("seed", System.nanoTime() & ~3);
    System.out.println("BrokerTest: -Dseed=" + seed);
    System.out.println(new KillRound(broker, state, seed).run());
  }

  @Test
  void theExamplePrintsWhatTheManualShowsAndLeavesAnOrdinaryIndex() throws Exception {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    WordCount.run(broker, state, new PrintStream(printed, true, UTF_8));
    assertThat(printed.toString(UTF_8).lines()).containsExactly("be 2", "not 1", "or 1", "to 2");
    assertThat(Path.of("../../docs/kafka-streams.md")).content().contains(printed.toString(UTF_8));

    Path store = state.resolve("words/0_0/ferrers/counts");
    try (var index = Index.openReadOnly(store, Codecs.bytes(), Codecs.bytes())) {
      assertThat(ByteBuffer.wrap(index.get("be".getBytes(UTF_8))).getLong(8)).isEqualTo(2);
    }
  }

  @Test
  void anApplicationSwitchesFromRocksDbAndBackAndAnswersQueries() throws Exception {
    broker.createTopics(1, "switch-in", "switch-out");
    countOneMore(RocksDBDslStoreSuppliers.class, 1);
    Map<Path, ByteBuffer> rocksDb = files(false);
    countOneMore(FerrersDslStoreSuppliers.class, 2);
    assertThat(files(false)).isNotEmpty().isEqualTo(rocksDb);
    Map<Path, ByteBuffer> ferrers = files(true);
    countOneMore(RocksDBDslStoreSuppliers.class, 3);
    assertThat(files(true)).isNotEmpty().isEqualTo(ferrers);
    countOneMore(FerrersDslStoreSuppliers.class, 4);
  }

  private void countOneMore(Class<?> suppliers, long expected) throws Exception {
    Properties settings = broker.applicationSettings("switch", state);
    settings.put("dsl.store.suppliers.class", suppliers);
    settings.put("commit.interval.ms", 50);
    StreamsBuilder builder = new StreamsBuilder();
    KGroupedStream<String, String> input = builder.<String, String>stream("switch-in").groupByKey();
    input
        .count(Materialized.as("counts"))
        .toStream()
        .to("switch-out", Produced.with(Serdes.String(), Serdes.Long()));
    input.windowedBy(TimeWindows.ofSizeWithNoGrace(HOUR)).count(Materialized.as("windows"));
    input
        .windowedBy(SessionWindows.ofInactivityGapWithNoGrace(HOUR))
        .count(Materialized.as("sessions"));

    try (var producer = broker.producer()) {
      producer.send(new ProducerRecord<>("switch-in", 0, time.toEpochMilli(), "a", "")).get();
    }
    KafkaStreams streams = new KafkaStreams(builder.build(settings), settings);
    try (var output = broker.counts("switch-out")) {
      streams.start();
      List<Long> counts = new ArrayList<>();
      while (counts.size() < expected) {
        output.poll(Duration.ofSeconds(1)).forEach(count -> counts.add(count.value()));
      }
      assertThat(counts).endsWith(expected);
      assertThat(answers(streams)).containsOnly(expected);
    } finally {
      streams.close(
          CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }
  }

  /** Asks every store for the one count, in each way that the two kinds of query have. */
  private List<Long> answers(KafkaStreams streams) {
    Instant from = time.minus(HOUR);
    var counts = store(streams, "counts", QueryableStoreTypes.<String, Long>keyValueStore());
    var windows = store(streams, "windows", QueryableStoreTypes.<String, Long>windowStore());
    var sessions = store(streams, "sessions", QueryableStoreTypes.<String, Long>sessionStore());
    var stamped = ask(streams, "counts", TimestampedKeyQuery.<String, Long>withKey("a"));
    assertThat(stamped.timestamp()).isEqualTo(time.toEpochMilli());
    Query<WindowStoreIterator<ValueAndTimestamp<Long>>> byKey =
        WindowKeyQuery.withKeyAndWindowStartRange("a", from, time);
    WindowRangeQuery<String, ValueAndTimestamp<Long>> byTime =
        WindowRangeQuery.withWindowStartRange(from, time);
    return List.of(
        counts.get("a"),
        only(windows.fetch("a", from, time)),
        only(sessions.fetch("a")),
        stamped.value(),
        ask(streams, "counts", KeyQuery.<String, Long>withKey("a")),
        only(ask(streams, "counts", RangeQuery.<String, Long>withNoBounds().withDescendingKeys())),
        only(ask(streams, "windows", byKey)).value(),
        only(ask(streams, "windows", byTime)).value(),
        only(ask(streams, "sessions", WindowRangeQuery.<String, Long>withKey("a"))));
  }

  private static <T> T store(KafkaStreams streams, String name, QueryableStoreType<T> type) {
    return streams.store(StoreQueryParameters.fromNameAndType(name, type));
  }

  private static <R> R ask(KafkaStreams streams, String store, Query<R> query) {
    var result = streams.query(StateQueryRequest.inStore(store).withQuery(query));
    assertThat(result.getPosition().getTopics()).containsExactly("switch-in");
    return result.getOnlyPartitionResult().getResult();
  }

  private static <V> V only(KeyValueIterator<?, V> entries) {
    try (entries) {
      V value = entries.next().value;
      assertThat(entries.hasNext()).isFalse();
      return value;
    }
  }

  /** Returns the contents of the task's files that are Ferrers', or of all its others. */
  private Map<Path, ByteBuffer> files(boolean ours) throws IOException {
    Path task = state.resolve("switch/0_0");
    Map<Path, ByteBuffer> contents = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(task)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        if (file.startsWith(task.resolve("ferrers")) == ours) {
          contents.put(file, ByteBuffer.wrap(Files.readAllBytes(file)));
        }
      }
    }
    return contents;
  }
}
