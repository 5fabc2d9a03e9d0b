package dev.ferrers.bench.workload;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.ByteDataset;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Entries;
import dev.ferrers.bench.data.Folders;
import dev.ferrers.bench.data.Probes;
import dev.ferrers.bench.data.Records;
import dev.ferrers.bench.store.ByteStore;
import dev.ferrers.bench.store.Reader;
import dev.ferrers.bench.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/** Loads a store, and then times gets and seeks in it. One JVM does all three, to save warm-ups. */
public abstract class KeysBenchmark extends Subject {
  private static final int MAX_LOADS = 20;

  /** Loads are repeated only until they have taken as long as this many iterations. */
  private static final int LOADING_ITERATIONS = 6;

  @Param("0.5")
  public double seconds;

  private final List<Double> loads = new ArrayList<>();
  private double storedBytes;

  /** Opens the dataset and an empty store, which loads its code. Returns the size. */
  abstract int prepare(Path empty) throws IOException;

  abstract void load(Path folder) throws IOException;

  /** Opens the store, and reads and checks every entry. */
  abstract void open(Path folder) throws IOException;

  abstract void get();

  abstract void seek();

  abstract void close();

  @Setup
  public void loadAndOpen() throws IOException {
    Folders.delete(folder());
    int size = prepare(folder());
    double total = 0;
    while (loads.size() < MAX_LOADS && total < LOADING_ITERATIONS * seconds * 1e9) {
      Folders.delete(folder());
      long start = System.nanoTime();
      load(folder());
      double nanos = (double) (System.nanoTime() - start);
      loads.add(nanos / size);
      total += nanos;
    }
    if (loads.size() > 1) {
      loads.remove(0);
    }
    storedBytes = (double) Folders.bytes(folder()) / size;
    open(folder());
  }

  @TearDown
  public void closeAndDelete() throws IOException {
    close();
    Folders.delete(folder());
  }

  final void measure(IterationParams iteration) {
    Notes.add(Figure.GET, Stopwatch.nanosEach(seconds, this::get));
    Notes.add(Figure.SEEK, Stopwatch.nanosEach(seconds / 2, this::seek));
    Notes.add(Figure.STORED, storedBytes);
    if (iteration.getType() == IterationType.MEASUREMENT && !loads.isEmpty()) {
      Notes.add(Figure.LOAD, loads.remove(loads.size() - 1));
    }
  }

  private Path folder() {
    return Path.of(dataset, Dataset.COPY);
  }

  /** On {@code long} keys. */
  @SuppressWarnings("NullAway.Init") // JMH calls the setup methods.
  public static class OfLongs extends KeysBenchmark {
    private Dataset data;
    private Probes probes;
    private Probes ranges;
    private Store store;
    private Reader reader;

    @Benchmark
    public void read(IterationParams iteration) {
      measure(iteration);
    }

    @Override
    int prepare(Path empty) throws IOException {
      data = openDataset();
      probes = data.presentKeys(0);
      ranges = data.ranges(Dataset.RANGE);
      kind.open(empty, data, Durability.ASYNC).close();
      return data.size();
    }

    @Override
    void load(Path folder) throws IOException {
      kind.load(folder, data);
    }

    @Override
    void open(Path folder) throws IOException {
      store = openWarm(folder, data, Durability.SYNC);
      reader = store.reader();
    }

    @Override
    void get() {
      long key = probes.next();
      Entries.check(reader.get(key), Entries.value(key));
    }

    @Override
    void seek() {
      Entries.check(reader.scan(ranges.next(), Dataset.RANGE), ranges.next());
    }

    @Override
    void close() {
      reader.close();
      store.close();
    }
  }

  /** On keys of bytes. */
  @SuppressWarnings("NullAway.Init") // JMH calls the setup methods.
  public static class OfBytes extends KeysBenchmark {
    private ByteDataset data;
    private Records entries;
    private Records probes;
    private Records ranges;
    private ByteStore store;
    private ByteStore.Client client;

    @Benchmark
    public void read(IterationParams iteration) {
      measure(iteration);
    }

    @Override
    int prepare(Path empty) throws IOException {
      data = ByteDataset.open(Path.of(dataset));
      entries = data.entries();
      probes = data.presentKeys();
      ranges = data.ranges();
      kind.open(empty, data, Durability.ASYNC).close();
      return data.size();
    }

    @Override
    void load(Path folder) throws IOException {
      kind.load(folder, data, entries);
    }

    @Override
    void open(Path folder) throws IOException {
      store = kind.open(folder, data, Durability.SYNC);
      client = store.client();
      Entries.check(client.scan(data.entries().next(), Integer.MAX_VALUE), data.checksum());
    }

    @Override
    void get() {
      DirectBuffer value = Objects.requireNonNull(client.get(probes.next()), "a key is missing");
      Entries.check(Entries.checksum(value), probes.expected());
    }

    @Override
    void seek() {
      Entries.check(client.scan(ranges.next(), Dataset.RANGE), ranges.expected());
    }

    @Override
    void close() {
      client.close();
      store.close();
    }
  }
}
