package dev.ferrers.bench.workload;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Entries;
import dev.ferrers.bench.data.Probes;
import dev.ferrers.bench.store.Reader;
import dev.ferrers.bench.store.Store;
import java.io.IOException;
import org.HdrHistogram.Histogram;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.IterationParams;

/** Sustained inserts. Each iteration is one {@link WriteRun} on a new, warm copy of the store. */
@SuppressWarnings("NullAway.Init") // JMH calls the setup methods.
public class WriteBenchmark extends Subject {
  private static final int BATCH = 1000;

  @Param("ASYNC")
  public Durability durability = Durability.ASYNC;

  @Param("5")
  public double peerSeconds;

  private Store store;
  private Probes probes;
  private WriteRun run;

  @Setup(Level.Iteration)
  public void open(IterationParams iteration) throws IOException {
    Dataset data = openDataset();
    probes = data.presentKeys(0);
    store = openWarm(kind.copy(data), data, durability);
    run = new WriteRun(store, data, peerSeconds, iteration);
  }

  @TearDown(Level.Iteration)
  public void close() {
    run.confirm();
    store.close();
  }

  @Benchmark
  public void put() {
    run.putSingly();
    Notes.add(Figure.OPERATIONS, (double) run.inserts());
  }

  @Benchmark
  public void batches() {
    long[] keys = new long[BATCH];
    long[] values = new long[BATCH];
    run.repeat(BATCH, first -> Inserts.putAll(store, first, keys, values));
    Notes.add(Figure.OPERATIONS, (double) run.inserts());
  }

  @Benchmark
  public void mixed() {
    try (Reader reader = store.reader()) {
      run.each(
          number -> {
            Inserts.put(store, number);
            reader.refresh();
            long key = probes.next();
            Entries.check(reader.get(key), Entries.value(key));
          });
    }
    Notes.add(Figure.OPERATIONS, 2.0 * run.inserts());
  }

  /** Times each put. This is apart from {@link #put}, which the clock would slow. */
  @Benchmark
  public void latency() {
    Histogram nanos = new Histogram(Long.MAX_VALUE, 3);
    run.each(
        number -> {
          long start = System.nanoTime();
          Inserts.put(store, number);
          nanos.recordValue(System.nanoTime() - start);
        });
    Notes.add(Figure.OPERATIONS, (double) run.inserts());
    Notes.add(Figure.P50, (double) nanos.getValueAtPercentile(50));
    Notes.add(Figure.P99, (double) nanos.getValueAtPercentile(99));
    Notes.add(Figure.P999, (double) nanos.getValueAtPercentile(99.9));
    Notes.add(Figure.SLOWEST, (double) nanos.getMaxValue());
  }
}
