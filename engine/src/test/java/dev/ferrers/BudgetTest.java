package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.ferrers.memory.NativeMemory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAccumulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What indexes take of memory, alone and on a shared budget. */
class BudgetTest {
  private static final IndexOptions OPTIONS = Indexes.ASYNC.withDisk(WatchedDisk.UNSYNCED);
  private static final int MEGABYTE = 1_000_000;

  @TempDir Path directory;

  @Test
  void fiveHundredIndexesShareOneBoundAndOneThread() throws Exception {
    List<Long> figures = run(Crowded.class);

    assertThat(figures.get(0)).as("the most counted").isBetween(Crowded.BOUND / 2, Crowded.BOUND);
    assertThat(figures.get(1)).as("the most allocated").isLessThanOrEqualTo(Crowded.BOUND);
    assertThat(figures.get(2)).as("threads").isOne();
    assertThat(figures.get(3)).as("entries").isEqualTo(Crowded.PUTS);
    assertThat(figures.subList(4, 7)).as("all that, after closing").containsOnly(0L);
  }

  static final class Crowded {
    static final long BOUND = 16 << 20;
    static final long PUTS = 150_000;

    public static void main(String[] arguments) {
      MemoryBudget budget = MemoryBudget.ofBytes(BOUND);
      List<Index<Long, byte[]>> indexes = new ArrayList<>();
      for (int i = 0; i < 500; i++) {
        Path path = Path.of(arguments[0], "index" + i);
        indexes.add(Index.open(path, Codecs.longs(), Codecs.bytes(), OPTIONS.withMemory(budget)));
      }
      long counted = 0;
      long allocated = 0;
      SplittableRandom random = new SplittableRandom(1);
      for (long key = 0; key < PUTS; key++) {
        indexes.get(random.nextInt(indexes.size())).put(key, new byte[100]);
        counted = Math.max(counted, budget.bytesInUse());
        allocated = Math.max(allocated, NativeMemory.allocatedBytes());
      }
      print(counted, allocated, threads(), indexes.stream().mapToLong(Index::size).sum());
      indexes.forEach(Index::close);
      print(budget.bytesInUse(), NativeMemory.allocatedBytes(), threads());
    }

    private static long threads() {
      return Thread.getAllStackTraces().keySet().stream()
          .filter(thread -> thread.getName().startsWith("ferrers background"))
          .count();
    }
  }

  @Test
  void anIdleEmptyIndexCostsUnderAMegabyteOfMemoryAndOfDisk() throws Exception {
    assertThat(run(Idle.class)).hasSize(4).allMatch(bytes -> bytes < MEGABYTE);
  }

  /** Measures new indexes, and then the same ones after a put and a remove. */
  static final class Idle {
    private static final int COUNT = 50;

    public static void main(String[] arguments) throws IOException {
      long before = memory();
      List<LongIndex> indexes = new ArrayList<>();
      for (int i = 0; i < COUNT; i++) {
        indexes.add(LongIndex.open(Path.of(arguments[0], "index" + i), OPTIONS));
      }
      Path first = Path.of(arguments[0], "index0");
      print((memory() - before) / COUNT, Indexes.bytes(first));
      for (LongIndex index : indexes) {
        index.put(1, 1);
        index.remove(1);
      }
      print((memory() - before) / COUNT, Indexes.bytes(first));
      indexes.forEach(LongIndex::close);
    }

    private static long memory() {
      System.gc();
      Runtime runtime = Runtime.getRuntime();
      return runtime.totalMemory() - runtime.freeMemory() + NativeMemory.allocatedBytes();
    }
  }

  @Test
  void writersAndALoadKeepOneIndexWithinItsBudgetAndItsStatsSaySo() {
    int bound = 2 << 20;
    MemoryBudget budget = MemoryBudget.ofBytes(bound);
    LongAccumulator most = new LongAccumulator(Math::max, 0);
    try (LongIndex index = LongIndex.open(directory, OPTIONS.withMemory(budget))) {
      Threads.inParallel(
          3,
          thread -> {
            SplittableRandom random = new SplittableRandom(thread);
            try (LongLoader loader = index.loader()) {
              for (int i = 0; i < 100_000; i++) {
                if (thread == 0) {
                  loader.add(random.nextLong(), i);
                } else {
                  index.put(random.nextLong(), i);
                }
                most.accumulate(budget.bytesInUse());
              }
              loader.commit();
            }
          });
      index.checkpoint();
      index.put(0, 0);

      assertThat(index.size()).isEqualTo(300_001);
      assertThat(most.get()).isBetween(bound / 4L, (long) bound);
      assertThat(index.stats().memoryBytes()).isPositive().isEqualTo(budget.bytesInUse());
    }
    assertThat(budget.bytesInUse()).isZero();
  }

  @Test
  void aBudgetUnderAMebibyteIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MemoryBudget.ofBytes(MEGABYTE))
        .withMessageContaining("1048576");
  }

  private static void print(long... figures) {
    for (long figure : figures) {
      System.out.println(figure);
    }
  }

  private List<Long> run(Class<?> main) throws Exception {
    return ChildJvm.output(ChildJvm.of(List.of("-Xmx256m"), main.getName(), directory.toString()))
        .stream()
        .map(Long::valueOf)
        .toList();
  }
}
