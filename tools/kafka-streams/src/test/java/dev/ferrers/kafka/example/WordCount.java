package dev.ferrers.kafka.example;

import dev.ferrers.kafka.cluster.Broker;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.state.QueryableStoreTypes;

/** Counts words on a broker of its own, and reads the counts back from the store. */
public final class WordCount {
  private static final List<String> WORDS = List.of("to", "be", "or", "not", "to", "be");

  private WordCount() {}

  /** Keeps the broker's and the application's files in the new directory that is given. */
  public static void main(String[] arguments) throws Exception {
    Path directory = Files.createDirectory(Path.of(arguments[0]));
    try (Broker broker = new Broker(directory.resolve("broker"))) {
      run(broker, directory, System.out);
    }
    System.out.println("The store is in " + directory.resolve("words/0_0/ferrers/counts"));
  }

  public static void run(Broker broker, Path directory, PrintStream out) throws Exception {
    Properties settings = broker.applicationSettings("words", directory);
    settings.put("commit.interval.ms", 100);
    // This line is all that Ferrers needs.
    settings.put("dsl.store.suppliers.class", "dev.ferrers.kafka.FerrersDslStoreSuppliers");

    StreamsBuilder builder = new StreamsBuilder();
    builder.<String, String>stream("words")
        .groupByKey()
        .count(Materialized.as("counts"))
        .toStream()
        .to("counts", Produced.with(Serdes.String(), Serdes.Long()));

    broker.createTopics(1, "words", "counts");
    try (var words = broker.producer()) {
      for (String word : WORDS) {
        words.send(new ProducerRecord<>("words", word, "")).get();
      }
    }

    try (KafkaStreams streams = new KafkaStreams(builder.build(), settings)) {
      streams.start();
      awaitCount(broker, "be", 2);
      var query =
          StoreQueryParameters.fromNameAndType(
              "counts", QueryableStoreTypes.<String, Long>keyValueStore());
      try (var counts = streams.store(query).all()) {
        counts.forEachRemaining(count -> out.println(count.key + " " + count.value));
      }
    }
  }

  private static void awaitCount(Broker broker, String word, long count) {
    try (var counts = broker.counts("counts")) {
      for (int polls = 0; polls < 120; polls++) {
        for (var record : counts.poll(Duration.ofSeconds(1))) {
          if (record.key().equals(word) && record.value() == count) {
            return;
          }
        }
      }
    }
    throw new IllegalStateException("the counts never came");
  }
}
