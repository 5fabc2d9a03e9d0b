package dev.ferrers.bench.workload;

import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Entries;
import dev.ferrers.bench.data.Probes;
import dev.ferrers.bench.store.Reader;
import dev.ferrers.bench.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/** Reads of a warm store. */
@SuppressWarnings("NullAway.Init") // JMH calls the setup methods.
public class ReadBenchmark {
  static final int SHORT_SCAN = 20;
  private static final int KEYS_PER_GET_ALL = 256;

  /** The store, and the readers that must be closed before it. */
  @State(Scope.Benchmark)
  public static class Opened extends Subject {
    @Param("LOADED")
    public Condition condition = Condition.LOADED;

    private final List<Reader> readers = new ArrayList<>();
    Dataset data;
    Store store;

    @Setup
    public void open() throws IOException {
      data = openDataset();
      store = condition.open(kind, data);
      condition.confirm(store, data);
    }

    synchronized Reader reader() {
      Reader reader = store.reader();
      readers.add(reader);
      return reader;
    }

    synchronized Probes presentKeys() throws IOException {
      return data.presentKeys(condition.inserts(data));
    }

    @TearDown
    public synchronized void close() {
      readers.forEach(Reader::close);
      condition.confirm(store, data);
      store.close();
    }
  }

  /** A thread that looks keys up. */
  @State(Scope.Thread)
  public static class Getter {
    final long[] keys = new long[KEYS_PER_GET_ALL];
    final long[] values = new long[KEYS_PER_GET_ALL];
    Reader reader;
    Probes probes;
    long gets;
    private long getsBefore;
    private long allocatedBefore;

    @Setup
    public void start(Opened opened, ThreadParams thread) throws IOException {
      reader = opened.reader();
      probes = opened.presentKeys().forThread(thread.getThreadIndex(), thread.getThreadCount());
    }

    @Setup(Level.Iteration)
    public void startCounting() {
      getsBefore = gets;
      allocatedBefore = Usage.allocatedByThisThread();
    }

    @TearDown(Level.Iteration)
    public void noteAllocation() {
      double allocated = (double) (Usage.allocatedByThisThread() - allocatedBefore);
      Notes.add(Figure.ALLOCATED, allocated / (gets - getsBefore));
    }
  }

  /** A thread that reads entries in order. */
  @State(Scope.Thread)
  public static class Scanner {
    Reader reader;
    Probes ranges;
    long checksum;
    int entries;

    @Setup
    public void start(Opened opened) throws IOException {
      reader = opened.reader();
      ranges = opened.data.ranges(Dataset.RANGE);
      entries = opened.data.size();
      checksum = opened.data.checksum(0, entries);
    }
  }

  /** A thread that reads a few entries at a time, of those loaded and those inserted since. */
  @State(Scope.Thread)
  public static class ShortScanner {
    Reader reader;
    Probes ranges;

    @Setup
    public void start(Opened opened) throws IOException {
      reader = opened.reader();
      ranges = opened.data.with(opened.condition.inserts(opened.data)).ranges(SHORT_SCAN);
    }
  }

  /** A thread that asks for ranks. */
  @State(Scope.Thread)
  public static class Ranker {
    Reader reader;
    Probes ranks;

    @Setup
    public void start(Opened opened) throws IOException {
      reader = opened.reader();
      ranks = opened.data.ranks();
    }
  }

  @Benchmark
  public void get(Getter getter) {
    long key = getter.probes.next();
    getter.gets++;
    Entries.check(getter.reader.get(key), Entries.value(key));
  }

  @Benchmark
  public void getAbsent(Getter getter) {
    Entries.check(getter.reader.get(Entries.absent(getter.gets++)), Reader.ABSENT);
  }

  @Benchmark
  @OperationsPerInvocation(KEYS_PER_GET_ALL)
  public void getAll(Getter getter) {
    long[] keys = getter.keys;
    for (int i = 0; i < keys.length; i++) {
      keys[i] = getter.probes.next();
    }
    getter.gets += keys.length;
    getter.reader.getAll(keys, getter.values);
    for (int i = 0; i < keys.length; i++) {
      Entries.check(getter.values[i], Entries.value(keys[i]));
    }
  }

  @Benchmark
  public void scan(Scanner scanner) {
    long before = Usage.allocatedByThisThread();
    Entries.check(scanner.reader.scan(Long.MIN_VALUE, Integer.MAX_VALUE), scanner.checksum);
    Notes.add(
        Figure.ALLOCATED, (double) (Usage.allocatedByThisThread() - before) / scanner.entries);
    Notes.add(Figure.OPERATIONS, scanner.entries);
  }

  @Benchmark
  public void seek(Scanner scanner) {
    Entries.check(scanner.reader.scan(scanner.ranges.next(), Dataset.RANGE), scanner.ranges.next());
  }

  @Benchmark
  public void shortScan(ShortScanner scanner) {
    Entries.check(scanner.reader.scan(scanner.ranges.next(), SHORT_SCAN), scanner.ranges.next());
  }

  @Benchmark
  public void floor(Getter getter) {
    long key = getter.probes.next();
    getter.gets++;
    Entries.check(getter.reader.floor(key + 1), key);
  }

  @Benchmark
  public void rank(Ranker ranker) {
    Entries.check(ranker.reader.rank(ranker.ranks.next()), ranker.ranks.next());
  }

  @Benchmark
  public void keyAt(Ranker ranker) {
    long key = ranker.ranks.next();
    Entries.check(ranker.reader.keyAt(ranker.ranks.next()), key);
  }
}
