package dev.ferrers.bench.workload;

import dev.ferrers.Durability;
import dev.ferrers.LongIndex;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Entries;
import dev.ferrers.bench.data.Probes;
import dev.ferrers.bench.store.Reader;
import dev.ferrers.bench.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Gets, while another thread maps, allocates and frees as often as it can. */
@SuppressWarnings("NullAway.Init") // JMH calls the setup methods.
public class ChurnBenchmark extends Subject {
  /** The figure for one round of the other thread. */
  public static final String ROUND = "round";

  /** What the other thread repeats. */
  public enum Churn {
    /** Opens another index, reads a key and closes it. */
    OPENS,
    /** Puts a key into the index that is being read, and checkpoints it. */
    CHECKPOINTS
  }

  @Param("OPENS")
  public Churn churn = Churn.OPENS;

  private Store store;
  private Reader reader;
  private Probes probes;
  private Path other;
  private long firstKey;
  private long inserts;
  private CompletableFuture<Double> nanosPerRound;
  private volatile boolean churning;

  @Setup
  public void open() throws IOException {
    Dataset data = openDataset();
    other = kind.loaded(data);
    firstKey = data.key(0);
    store = openWarm(kind.copy(data), data, Durability.ASYNC);
    reader = store.reader();
    probes = data.presentKeys(0);
  }

  @Setup(Level.Iteration)
  public void startChurning() {
    churning = true;
    nanosPerRound = CompletableFuture.supplyAsync(this::churn);
  }

  @TearDown(Level.Iteration)
  public void stopChurning() {
    churning = false;
    Notes.add(ROUND, nanosPerRound.join());
  }

  @TearDown
  public void close() {
    reader.close();
    Inserts.confirm(store, 0, inserts);
    store.close();
  }

  @Benchmark
  public void get() {
    long key = probes.next();
    Entries.check(reader.get(key), Entries.value(key));
  }

  private double churn() {
    long start = System.nanoTime();
    long rounds = 0;
    do {
      if (churn == Churn.OPENS) {
        try (LongIndex index = LongIndex.openReadOnly(other)) {
          Entries.check(index.getOrDefault(firstKey, 0), Entries.value(firstKey));
        }
      } else {
        Inserts.put(store, inserts++);
        store.checkpoint();
      }
      rounds++;
    } while (churning);
    return (double) (System.nanoTime() - start) / rounds;
  }
}
