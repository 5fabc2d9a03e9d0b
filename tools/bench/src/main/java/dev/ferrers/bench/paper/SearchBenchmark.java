package dev.ferrers.bench.paper;

import dev.ferrers.bench.data.Entries;
import dev.ferrers.bench.data.Longs;
import dev.ferrers.format.Slice;
import dev.ferrers.lattice.Jump;
import dev.ferrers.lattice.JumpSearchLds;
import dev.ferrers.lattice.SearchLds;
import dev.ferrers.lattice.Trace;
import java.io.IOException;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The searches of the paper's timing table, for present keys in random order. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls the setup methods.
public class SearchBenchmark {
  private final Slice sought = new Slice();

  /** Too many for the branch predictor to learn, even on the smallest lattice. */
  private static final int PROBES = 1 << 20;

  /** A file of the lattice's keys in the array's order. */
  @Param("")
  public String file = "";

  @Param("false")
  public boolean withSkipList;

  private final ConcurrentSkipListMap<Long, Long> skipList = new ConcurrentSkipListMap<>();
  private final long[] probes = new long[PROBES];
  private FlatLattice lattice;
  private int searches;

  @Setup
  public void build() throws IOException {
    LongBuffer stored = Longs.map(Path.of(file));
    long[] keys = new long[stored.limit()];
    stored.get(keys);
    lattice = new FlatLattice(keys);
    Random random = new Random(keys.length);
    Arrays.setAll(probes, i -> keys[random.nextInt(keys.length)]);
    if (withSkipList) {
      List<Long> shuffled = Arrays.stream(keys).boxed().collect(Collectors.toList());
      Collections.shuffle(shuffled, random);
      shuffled.forEach(key -> skipList.put(key, key));
    }
  }

  @Benchmark
  public void searchLds() {
    long key = nextKey();
    Entries.check(lattice.word(SearchLds.search(lattice, sought.setLong(key), Trace.NONE), 0), key);
  }

  @Benchmark
  public void jumpSearchLds() {
    long key = nextKey();
    long cell = JumpSearchLds.search(lattice, sought.setLong(key), Jump.BINARY, Trace.NONE);
    Entries.check(lattice.word(cell, 0), key);
  }

  @Benchmark
  public void skipList() {
    long key = nextKey();
    Entries.check(skipList.getOrDefault(key, 0L), key);
  }

  private long nextKey() {
    return probes[searches++ & (PROBES - 1)];
  }
}
