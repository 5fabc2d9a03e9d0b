package dev.ferrers.bench.workload;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.store.Store;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Durable commits of one insert each, from any number of threads. */
@SuppressWarnings("NullAway.Init") // JMH calls the setup methods.
public class CommitBenchmark extends Subject {
  private final AtomicLong inserts = new AtomicLong();
  private Store store;

  @Setup
  public void open() throws IOException {
    Dataset data = openDataset();
    store = openWarm(kind.copy(data), data, Durability.SYNC);
    store.ageLog();
  }

  @TearDown
  public void close() {
    Inserts.confirm(store, 0, inserts.get());
    store.close();
  }

  @Benchmark
  public void commit(Tally tally) {
    Inserts.put(store, inserts.getAndIncrement());
    tally.count();
  }
}
