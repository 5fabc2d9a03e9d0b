package dev.ferrers.bench.ycsb;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.ByteDataset;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Entries;
import dev.ferrers.bench.data.Folders;
import dev.ferrers.bench.store.ByteStore;
import dev.ferrers.bench.workload.Notes;
import dev.ferrers.bench.workload.Subject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import site.ycsb.workloads.CoreWorkload;

/**
 * An iteration runs each chosen workload on one thread and on two. All share one store, so the
 * merging that one leaves undone slows the next.
 */
@SuppressWarnings("NullAway.Init") // JMH calls the setup methods.
public class YcsbBenchmark extends Subject {
  public static final int MAX_THREADS = 2;

  /** The letters of the workloads. */
  @Param("ABCDEF")
  public String mixes = "";

  @Param("0.5")
  public double seconds;

  private Path folder;
  private ByteStore store;
  private ExecutorService pool;
  private int records;

  private record Done(long operations, int inserts) {}

  @Setup
  public void load() throws IOException {
    ByteDataset data = ByteDataset.open(Path.of(dataset));
    folder = data.folder().resolve(Dataset.COPY);
    records = data.size();
    Folders.delete(folder);
    kind.load(folder, data, data.entries());
    store = kind.open(folder, data, Durability.ASYNC);
    try (ByteStore.Client client = store.client()) {
      Entries.check(client.scan(data.entries().next(), Integer.MAX_VALUE), data.checksum());
    }
    pool = Executors.newFixedThreadPool(MAX_THREADS);
  }

  @TearDown
  public void close() throws IOException {
    pool.shutdown();
    store.close();
    Folders.delete(folder);
  }

  @Benchmark
  public void run() throws IOException, InterruptedException, ExecutionException {
    for (Mix mix : Mix.values()) {
      for (int threads = 1; threads <= MAX_THREADS && mixes.contains(mix.name()); threads++) {
        Notes.add(mix.figure(threads), nanosPerOperation(mix.workload(records), threads));
      }
    }
    IntegrityCheck.confirm();
  }

  private double nanosPerOperation(CoreWorkload workload, int threads)
      throws InterruptedException, ExecutionException {
    long start = System.nanoTime();
    Callable<Done> thread = () -> operate(workload, start + (long) (seconds * 1e9));
    long operations = 0;
    for (Future<Done> done : pool.invokeAll(Collections.nCopies(threads, thread))) {
      operations += done.get().operations();
      records += done.get().inserts();
    }
    return (double) (System.nanoTime() - start) / operations;
  }

  private Done operate(CoreWorkload workload, long deadline) {
    try (ByteStore.Client client = store.client()) {
      Binding binding = new Binding(client);
      long operations = 0;
      do {
        workload.doTransaction(binding, null);
        operations++;
      } while (System.nanoTime() - deadline < 0);
      return new Done(operations, binding.inserts());
    }
  }
}
