package dev.ferrers.bench.workload;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Entries;
import dev.ferrers.bench.data.Probes;
import dev.ferrers.bench.store.Reader;
import dev.ferrers.bench.store.Store;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Reads that each follow a write, without syncs. Where an answer depends on all the inserts so far,
 * working it out would cost more than the read, so the last of each iteration is checked.
 */
@SuppressWarnings("NullAway.Init") // JMH calls the setup methods.
public class BetweenBenchmark extends Subject {
  private static final int SCANS_PER_INSERT = 19;
  private static final int COUNTERS = 100;

  private final long[] counterKeys = new long[COUNTERS];
  private final long[] counts = new long[COUNTERS];
  private final SplittableRandom random = new SplittableRandom(COUNTERS);
  private Dataset data;
  private Store store;
  private Reader reader;
  private Probes ranks;
  private long inserts;
  private long dequeued;

  /** The last question that was not checked at once, and its answer. */
  private long asked;

  private long answer;

  @Setup
  public void open() throws IOException {
    data = openDataset();
    ranks = data.ranks();
    store = openWarm(kind.copy(data), data, Durability.ASYNC);
    reader = store.reader();
    Arrays.setAll(counterKeys, i -> data.key(data.size() / COUNTERS * i));
    Arrays.setAll(counts, i -> Entries.value(counterKeys[i]));
  }

  @TearDown(Level.Iteration)
  public void checkLastAnswer(BenchmarkParams params) {
    String name = params.getBenchmark();
    if (name.endsWith(".putThenRank")) {
      Entries.check(answer, rankOf(asked));
    } else if (name.endsWith(".putThenKeyAt")) {
      Entries.check(rankOf(answer), asked);
      Entries.check(reader.get(answer), Entries.value(answer));
    } else if (name.endsWith(".scansAndInsert")) {
      Entries.check(answer, checksumFrom(asked));
    }
  }

  @TearDown
  public void close() {
    reader.close();
    Inserts.confirm(store, 0, inserts);
    store.close();
  }

  @Benchmark
  public void putThenFloor() {
    insert();
    long key = nextKey();
    Entries.check(reader.floor(key + 1), key);
  }

  @Benchmark
  public void putThenRank() {
    insert();
    asked = nextKey();
    answer = reader.rank(asked);
  }

  @Benchmark
  public void putThenKeyAt() {
    insert();
    asked = random.nextLong(data.size() + inserts);
    answer = reader.keyAt(asked);
  }

  @Benchmark
  @OperationsPerInvocation(1 + SCANS_PER_INSERT)
  public long scansAndInsert() {
    insert();
    long sum = 0;
    for (int i = 0; i < SCANS_PER_INSERT; i++) {
      asked = nextKey();
      answer = reader.scan(asked, ReadBenchmark.SHORT_SCAN);
      sum += answer;
    }
    return sum;
  }

  /** Puts at the tail, finds the head, and removes it. */
  @Benchmark
  public void queue() {
    long tail = queued(dequeued + data.size());
    store.put(tail, Entries.value(tail));
    reader.refresh();
    long head = reader.first();
    Entries.check(head, queued(dequeued++));
    store.remove(head);
  }

  /** Reads a counter, and writes it back one higher. */
  @Benchmark
  public void counters() {
    int counter = random.nextInt(COUNTERS);
    reader.refresh();
    Entries.check(reader.get(counterKeys[counter]), counts[counter]);
    store.put(counterKeys[counter], ++counts[counter]);
  }

  private void insert() {
    Inserts.put(store, inserts++);
    reader.refresh();
  }

  private long nextKey() {
    long key = ranks.next();
    ranks.next();
    return key;
  }

  private long queued(long place) {
    int last = data.size() - 1;
    return place <= last ? data.key((int) place) : data.key(last) + (place - last);
  }

  private LongStream allKeys() {
    return LongStream.range(-inserts, data.size())
        .map(n -> n < 0 ? Entries.fresh(~n) : data.key((int) n));
  }

  private long rankOf(long key) {
    return allKeys().filter(other -> other < key).count();
  }

  private long checksumFrom(long from) {
    TreeSet<Long> least = new TreeSet<>();
    int limit = ReadBenchmark.SHORT_SCAN;
    allKeys()
        .filter(key -> key >= from && (least.size() < limit || key < least.last()))
        .forEach(
            key -> {
              if (least.add(key) && least.size() > limit) {
                least.pollLast();
              }
            });
    return least.stream().mapToLong(key -> Entries.checksum(key, Entries.value(key))).sum();
  }
}
