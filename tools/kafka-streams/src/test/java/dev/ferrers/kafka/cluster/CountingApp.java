package dev.ferrers.kafka.cluster;

import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.SessionWindows;
import org.apache.kafka.streams.kstream.TimeWindows;
import org.apache.kafka.streams.processor.StateRestoreListener;

/**
 * A {@link Child} that counts the keys of the topic ID-in into ID-out, where ID is its application
 * id. Its arguments are the settings of Streams, and those named here.
 */
public final class CountingApp {
  /** Set to count in windows and sessions too. */
  public static final String WINDOWED = "app.windowed";

  /** After how many records to commit and exit. */
  public static final String RECORDS = "app.records";

  public static final String RESTORING = "restoring from offset";
  public static final String RESTORED = "restored records";
  public static final String FIRST_COUNTED = "first counted";
  public static final String ALL_COMMITTED = "all committed";

  private CountingApp() {}

  public static void main(String[] arguments) throws InterruptedException {
    Properties settings = Child.begin(arguments);
    String id = settings.getProperty("application.id");
    long records = Long.parseLong(settings.getProperty(RECORDS, "-1"));
    AtomicLong counted = new AtomicLong();
    CountDownLatch done = new CountDownLatch(1);

    StreamsBuilder builder = new StreamsBuilder();
    KStream<String, String> input = builder.stream(id + "-in");
    Produced<String, Long> counts = Produced.with(Serdes.String(), Serdes.Long());
    input.groupByKey().count(Materialized.as("counts")).toStream().to(id + "-out", counts);
    if (settings.containsKey(WINDOWED)) {
      Duration second = Duration.ofSeconds(1);
      input
          .groupByKey()
          .windowedBy(TimeWindows.ofSizeAndGrace(second.multipliedBy(20), second))
          .count()
          .toStream((window, count) -> window.key() + " in window " + window.window().start())
          .to(id + "-out", counts);
      input
          .groupByKey()
          .windowedBy(SessionWindows.ofInactivityGapWithNoGrace(second.multipliedBy(3)))
          .count()
          .toStream((session, count) -> session.key() + " in session " + session.window().start())
          .filter((session, count) -> count != null)
          .to(id + "-out", counts);
    }
    // Streams gives a record to this node after those above, so the store has been read by now.
    input.foreach(
        (key, value) -> {
          long count = counted.incrementAndGet();
          if (count == 1) {
            Child.report(FIRST_COUNTED, 1);
          }
          if (count == records) {
            done.countDown();
          }
        });

    try (KafkaStreams streams = new KafkaStreams(builder.build(), settings)) {
      streams.setUncaughtExceptionHandler(
          failure -> {
            failure.printStackTrace();
            Runtime.getRuntime().halt(1);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
          });
      streams.setGlobalStateRestoreListener(new Restores());
      streams.start();
      done.await();
    }
    Child.report(ALL_COMMITTED, (double) counted.get());
  }

  private static final class Restores implements StateRestoreListener {
    @Override
    public void onRestoreStart(TopicPartition partition, String store, long from, long to) {
      Child.report(RESTORING, (double) from);
    }

    @Override
    public void onBatchRestored(TopicPartition partition, String store, long offset, long count) {}

    @Override
    public void onRestoreEnd(TopicPartition partition, String store, long count) {
      Child.report(RESTORED, (double) count);
    }
  }
}
