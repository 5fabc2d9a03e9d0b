package dev.ferrers.kafka.bench;

import dev.ferrers.kafka.cluster.Broker;
import dev.ferrers.kafka.cluster.Child;
import dev.ferrers.kafka.cluster.CountingApp;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;

/** Measures one process that counts keys against a broker: its work, a restore, and a kill. */
final class ApplicationBench {
  private static final List<String> JVM = List.of("-Xmx1g");

  private final Broker broker;
  private final Path directory;
  private final String id;
  private final String suppliers;
  private final int[] order;

  ApplicationBench(Broker broker, Path directory, String suppliers, int keys) {
    this.broker = broker;
    this.directory = directory;
    this.suppliers = suppliers;
    id = directory.getFileName().toString();
    order = StoreBench.shuffled(keys);
  }

  Map<String, Double> run() throws Exception {
    Map<String, Double> figures = new LinkedHashMap<>();
    broker.createTopics(1, id + "-in", id + "-out");
    send(2 * order.length);
    try (Child app = start(Map.of(CountingApp.RECORDS, 2 * order.length))) {
      app.awaitExit();
      long first = app.await(CountingApp.FIRST_COUNTED).nanos();
      figures.put("count from end to end, s", since(first, app.await(CountingApp.ALL_COMMITTED)));
    }

    Utils.delete(directory.toFile());
    send(1);
    try (Child app = start(Map.of(CountingApp.RECORDS, 1))) {
      app.awaitExit();
      if (app.await(CountingApp.RESTORED).value() < order.length) {
        throw new IllegalStateException("the restore was not a full one");
      }
      long first = app.await(CountingApp.RESTORING).nanos();
      figures.put("full restore, s", since(first, app.await(CountingApp.FIRST_COUNTED)));
    }

    Map<String, Object> transactional =
        Map.of("processing.guarantee", "exactly_once_v2", "enable.transactional.statestores", true);
    long killed;
    send(order.length);
    try (Child app = start(transactional)) {
      app.await(CountingApp.FIRST_COUNTED);
      Thread.sleep(2500);
      killed = System.nanoTime();
    }
    try (Child app = start(transactional)) {
      send(1);
      figures.put("kill -9 to processing, s", since(killed, app.await(CountingApp.FIRST_COUNTED)));
    }
    return figures;
  }

  private Child start(Map<String, Object> more) throws IOException {
    Properties settings = broker.applicationSettings(id, directory);
    settings.put("dsl.store.suppliers.class", suppliers);
    // A process that comes back under the same name need not wait for its last session to time out.
    settings.put("group.instance.id", "only");
    settings.putAll(more);
    return new Child(CountingApp.class, JVM, settings);
  }

  private void send(int records) {
    try (var producer = broker.producer()) {
      for (int i = 0; i < records; i++) {
        String key =
            new String(StoreBench.key(order[i % order.length]).get(), StandardCharsets.UTF_8);
        // A record that is lost leaves the application waiting, which fails the run.
        var unused = producer.send(new ProducerRecord<>(id + "-in", key, ""));
      }
    }
  }

  private static double since(long nanos, Child.Report report) {
    return (report.nanos() - nanos) / 1e9;
  }
}
