package dev.ferrers.kafka.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.kafka.FerrersDslStoreSuppliers;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.DoubleStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Two processes count under exactly-once while input flows. One is killed, the other takes over,
 * and the first starts again. Every key, window and session must be counted 1, 2, 3 and so on, up
 * to what was sent. The seed's two lowest bits turn off standby tasks and transactional stores.
 */
public final class KillRound {
  private static final int PARTITIONS = 2;
  private static final int KEYS = 300;

  /** Records sent between polls. A process that is starting gets few, or it would fall behind. */
  private static final int TRICKLE = 1;

  private static final int FLOOD = 10;

  /** The input's time runs fast, so that windows expire in the course of a round. */
  private static final long MILLIS_BETWEEN_RECORDS = 20;

  private static final List<String> JVM =
      List.of("-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  private final Broker broker;
  private final Path directory;
  private final String id;
  private final Random random;
  private final boolean standby;
  private final boolean transactional;
  private final long start = System.currentTimeMillis() - Duration.ofHours(6).toMillis();
  private final Map<String, Long> expected = new HashMap<>();
  private final Map<String, Long> seen = new HashMap<>();
  private final Map<String, Session> sessions = new HashMap<>();
  private long sent;
  private long received;
  private KafkaProducer<String, String> input;
  private KafkaConsumer<String, Long> output;

  private record Session(long start, long end) {}

  public KillRound(Broker broker, Path directory, long seed) {
    this.broker = broker;
    this.directory = directory;
    id = "kill" + seed;
    random = new Random(seed);
    standby = (seed & 1) == 0;
    transactional = (seed & 2) == 0;
  }

  /** Runs so many rounds on one broker, with seeds that count up from the second argument. */
  public static void main(String[] arguments) throws Exception {
    int rounds = Integer.parseInt(arguments[0]);
    long first = Long.parseLong(arguments[1]);
    try (Scratch scratch = Scratch.create();
        Broker broker = new Broker(scratch.path())) {
      for (long seed = first; seed < first + rounds; seed++) {
        System.out.print("Seed " + seed + ": ");
        System.out.println(new KillRound(broker, scratch.path(), seed).run());
      }
    }
    System.out.println(rounds + " of " + rounds + " rounds were exact");
  }

  /** Returns what happened, or throws if a count was wrong. */
  public String run() throws Exception {
    broker.createTopics(PARTITIONS, id + "-in", id + "-out");
    try (var producer = broker.producer();
        var consumer = broker.counts(id + "-out");
        Child survivor = start("survivor");
        Child victim = start("victim")) {
      input = producer;
      output = consumer;
      flowUntil("both count", TRICKLE, () -> counts(survivor) && counts(victim));
      // Past one rebalance, so that each has a partition, and with commits of its own.
      flowUntilCounted(sent + 500 + random.nextInt(1000));
      Thread.sleep(random.nextInt(20));
      victim.close();
      flowUntilCounted(sent + 200);
      try (Child again = start("victim")) {
        flowUntil("the restarted process counts", TRICKLE, () -> counts(again));
        flowUntilCounted(sent + 500);
        until("all is counted", () -> received >= 3 * sent);
        assertThat(seen).as(id).isEqualTo(expected);
        if (transactional && standby) {
          assertThat(reported(again, CountingApp.RESTORING).min().orElseThrow())
              .as("%s: the offset from which a store was restored after the kill", id)
              .isPositive();
        }
        return "%d records counted exactly; transactional %s, standby %s; %.0f replayed"
            .formatted(sent, transactional, standby, reported(again, CountingApp.RESTORED).sum());
      }
    }
  }

  private Child start(String name) throws IOException {
    Properties settings = broker.applicationSettings(id, directory.resolve(id).resolve(name));
    settings.put("dsl.store.suppliers.class", FerrersDslStoreSuppliers.class.getName());
    settings.put("processing.guarantee", "exactly_once_v2");
    settings.put("enable.transactional.statestores", transactional);
    settings.put("num.standby.replicas", standby ? 1 : 0);
    settings.put("statestore.cache.max.bytes", 0);
    settings.put("acceptable.recovery.lag", Long.MAX_VALUE);
    settings.put("session.timeout.ms", 3000);
    settings.put("heartbeat.interval.ms", 300);
    settings.put("transaction.timeout.ms", 5000);
    settings.put(CountingApp.WINDOWED, true);
    return new Child(CountingApp.class, JVM, settings);
  }

  private static boolean counts(Child process) {
    return process.find(CountingApp.FIRST_COUNTED).isPresent();
  }

  private static DoubleStream reported(Child process, String name) {
    return process.reports().stream()
        .filter(report -> report.name().equals(name))
        .mapToDouble(Child.Report::value);
  }

  /** Waits until so many records have been sent, and both partitions have counted theirs. */
  private void flowUntilCounted(long records) {
    flowUntil("more is sent", FLOOD, () -> sent >= records);
    Map<String, Long> due = new HashMap<>(expected);
    flowUntil(
        "both partitions go on",
        FLOOD,
        () ->
            due.entrySet().stream()
                .allMatch(e -> seen.getOrDefault(e.getKey(), 0L) >= e.getValue()));
  }

  private void flowUntil(String what, int recordsInAPoll, BooleanSupplier condition) {
    until(
        what,
        () -> {
          for (int i = 0; i < recordsInAPoll; i++) {
            send("key" + random.nextInt(KEYS));
          }
          return condition.getAsBoolean();
        });
  }

  private void until(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
    while (!condition.getAsBoolean()) {
      assertThat(deadline - System.nanoTime()).as("%s: time left until %s", id, what).isPositive();
      for (var count : output.poll(Duration.ofMillis(20))) {
        received++;
        assertThat(count.value())
            .as("%s: the count of %s", id, count.key())
            .isEqualTo(seen.merge(count.key(), 1L, Long::sum));
      }
    }
  }

  private void send(String key) {
    long time = start + sent++ * MILLIS_BETWEEN_RECORDS;
    Session session =
        sessions.merge(
            key,
            new Session(time, time),
            (old, next) -> time - old.end() > 3000 ? next : new Session(old.start(), time));
    expected.merge(key, 1L, Long::sum);
    expected.merge(key + " in window " + (time - time % 20_000), 1L, Long::sum);
    expected.merge(key + " in session " + session.start(), 1L, Long::sum);
    // A record that is lost shows as a count that never comes.
    var unused = input.send(new ProducerRecord<>(id + "-in", null, time, key, ""));
  }
}
