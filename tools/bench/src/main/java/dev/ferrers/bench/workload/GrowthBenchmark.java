package dev.ferrers.bench.workload;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Folders;
import dev.ferrers.bench.data.Probes;
import dev.ferrers.bench.report.Hardware;
import dev.ferrers.bench.store.Reader;
import dev.ferrers.bench.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Sustained random puts into a large store, and what follows them: closing, recovery after a kill,
 * the merging that is still owed, and gets and puts on a cold cache. It uses up the loaded store.
 */
@SuppressWarnings("NullAway.Init") // JMH calls the setup methods.
public class GrowthBenchmark extends Subject {
  private static final int PUTS_PER_GET = 256;
  private static final int COLD_GETS = 1000;
  private static final int COLD_PUTS = 10_000;
  private static final int MAX_PUTS_BEFORE_KILL = 500_000;

  /** Stores start warm if memory holds the largest twice over, and otherwise all start cold. */
  private static final long WARM_BYTES_PER_ENTRY = 64;

  @Param("1000000")
  public long puts;

  @Param("40")
  public double peerSeconds;

  private Dataset data;
  private Probes probes;
  private Path folder;
  private long done;

  /** What the puts have cost so far, in time and in bytes written. */
  private double nanos;

  private long written;
  private long peakMemory;

  @Setup
  public void takeLoadedStore() throws IOException, InterruptedException {
    data = openDataset();
    probes = data.presentKeys(0);
    folder = data.copyFolder();
    Folders.delete(folder);
    Files.move(kind.loaded(data), folder);
    if (data.size() * WARM_BYTES_PER_ENTRY < Hardware.memoryBytes()) {
      Folders.cache(folder);
    } else {
      Folders.evict(folder);
    }
  }

  @TearDown
  public void delete() throws IOException {
    Folders.delete(folder);
  }

  @Benchmark
  public void grow() throws IOException, InterruptedException {
    Store store = open();
    charge(() -> nanos += put(store));
    Notes.add(Figure.PUT, nanos / done);
    Notes.add(Figure.CUT_SHORT, done < puts ? 1 : 0);
    Notes.add(Figure.OPERATIONS, (double) done);
    Notes.add(Figure.CLOSE, chargeWithTime(store::close));

    int unclosed = (int) Math.min(MAX_PUTS_BEFORE_KILL, puts / 20);
    KilledWriter.run(kind, data, done, unclosed);
    long start = System.nanoTime();
    try (Store recovered = open()) {
      get(recovered, 1);
      Notes.add(Figure.RECOVERY, (double) (System.nanoTime() - start));
      chargeWithTime(recovered::settle);
      Inserts.confirm(recovered, 0, done + unclosed);
    }
    Notes.add(Figure.SETTLED_PUT, nanos / done);
    Notes.add(Figure.WRITTEN, (double) written / done);
    Notes.add(Figure.MEMORY, (double) peakMemory);

    getCold();
    putCold(done + unclosed);
  }

  private Store open() throws IOException {
    return kind.open(folder, data, Durability.ASYNC);
  }

  private void charge(Runnable step) {
    long before = Usage.written();
    peakMemory = Math.max(peakMemory, PeakMemory.during(step));
    written += Usage.written() - before;
  }

  private double chargeWithTime(Runnable step) {
    double before = nanos;
    charge(() -> nanos += Stopwatch.nanos(step));
    return nanos - before;
  }

  /** Puts, with a get now and then, and returns the time of the puts alone. */
  private double put(Store store) {
    long limit = kind.isPeer() ? (long) (peerSeconds * 1e9) : Long.MAX_VALUE;
    long slowest = 0;
    long getting = 0;
    long start = System.nanoTime();
    long last = start;
    try (Reader reader = store.reader()) {
      while (done < puts && last - start < limit) {
        for (int i = 0; i < PUTS_PER_GET; i++) {
          Inserts.put(store, done++);
          long now = System.nanoTime();
          slowest = Math.max(slowest, now - last);
          last = now;
        }
        reader.refresh();
        Stopwatch.get(reader, probes, 1);
        long now = System.nanoTime();
        getting += now - last;
        last = now;
      }
    }
    Notes.add(Figure.SLOWEST, (double) slowest);
    Notes.add(Figure.GET, (double) getting * PUTS_PER_GET / done);
    return (double) (last - start - getting);
  }

  private void get(Store store, int gets) {
    try (Reader reader = store.reader()) {
      Stopwatch.get(reader, probes, gets);
    }
  }

  private void getCold() throws IOException, InterruptedException {
    Folders.evict(folder);
    long start = System.nanoTime();
    try (Store store = open()) {
      Notes.add(Figure.COLD_OPEN, (double) (System.nanoTime() - start));
      long read = Usage.readFromDisk();
      Notes.add(Figure.COLD_GET, Stopwatch.nanos(() -> get(store, COLD_GETS)) / COLD_GETS);
      Notes.add(Figure.COLD_GET_BYTES, (double) (Usage.readFromDisk() - read) / COLD_GETS);
    }
  }

  private void putCold(long first) throws IOException, InterruptedException {
    Folders.evict(folder);
    try (Store store = open()) {
      long read = Usage.readFromDiskByThisThread();
      long start = System.nanoTime();
      for (int i = 0; i < COLD_PUTS; i++) {
        Inserts.put(store, first + i);
      }
      Notes.add(Figure.COLD_PUT, (double) (System.nanoTime() - start) / COLD_PUTS);
      Notes.add(
          Figure.COLD_PUT_BYTES, (double) (Usage.readFromDiskByThisThread() - read) / COLD_PUTS);
      Inserts.confirm(store, first, COLD_PUTS);
    }
  }
}
