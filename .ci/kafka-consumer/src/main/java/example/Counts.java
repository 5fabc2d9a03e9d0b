package example;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Materialized;

/** Counts words without a broker, and prints the counts and whether an index holds them. */
public final class Counts {
  public static void main(String[] args) {
    Properties settings = new Properties();
    settings.put("application.id", "words");
    settings.put("bootstrap.servers", "127.0.0.1:1"); // The test driver connects to nothing.
    settings.put("state.dir", args[0]);
    settings.put("dsl.store.suppliers.class", "dev.ferrers.kafka.FerrersDslStoreSuppliers");

    StreamsBuilder builder = new StreamsBuilder(new TopologyConfig(new StreamsConfig(settings)));
    builder.stream("words", Consumed.with(Serdes.String(), Serdes.String()))
        .groupByKey()
        .count(Materialized.as("counts"));

    try (TopologyTestDriver driver = new TopologyTestDriver(builder.build(), settings)) {
      var words = driver.createInputTopic("words", new StringSerializer(), new StringSerializer());
      List.of("to", "be", "or", "not", "to", "be").forEach(word -> words.pipeInput(word, ""));
      try (var counts = driver.<String, Long>getKeyValueStore("counts").all()) {
        counts.forEachRemaining(count -> System.out.print(count.key + "=" + count.value + " "));
      }
      System.out.println(Files.exists(Path.of(args[0], "words/0_0/ferrers/counts/manifest")));
    }
  }
}
