package dev.ferrers.fuzz.crash;

import static dev.ferrers.fuzz.crash.Run.INDEX;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.CheckpointStrategy;
import dev.ferrers.Durability;
import dev.ferrers.IndexOptions;
import dev.ferrers.LongEntry;
import dev.ferrers.LongIndex;
import dev.ferrers.fuzz.disk.HiddenOptions;
import dev.ferrers.fuzz.disk.PowerCut;
import dev.ferrers.fuzz.disk.SimulatedDisk;
import dev.ferrers.fuzz.disk.Step;
import dev.ferrers.fuzz.disk.StepListener;
import dev.ferrers.fuzz.model.Checks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What the driver's one thread cannot reach: shared syncs, and commits during background
 * checkpoints and idle sorting. The scheduler has a say, so a seed does not fix the run.
 */
class ConcurrentCrashTest {
  private static final int WRITERS = 4;
  private static final int COMMITS = 60;
  private static final int SYNC_EVERY = 7;
  private static final String CAUSE = "Input/output error";

  private record Crash(String when, SimulatedDisk disk, List<Long> durable) {}

  private final SimulatedDisk disk = new SimulatedDisk(64);
  private final AtomicLongArray durable = new AtomicLongArray(WRITERS);
  private final List<Crash> crashes = new ArrayList<>();
  private boolean failed;

  static Stream<Arguments> options() {
    return Stream.of(CheckpointStrategy.values())
        .flatMap(strategy -> Stream.of(Durability.values()).map(d -> Arguments.of(strategy, d)));
  }

  @ParameterizedTest
  @MethodSource("options")
  void everyWritersDurableCommitsSurvive(CheckpointStrategy strategy, Durability durability)
      throws Exception {
    run(strategy, durability, Long.MAX_VALUE);

    assertThat(durableNow()).containsOnly((long) COMMITS);
  }

  @ParameterizedTest
  @MethodSource("options")
  void noWriterTakesAFailedSyncForADoneOne(CheckpointStrategy strategy, Durability durability)
      throws Exception {
    run(strategy, durability, 100);

    assertThat(failed).isTrue();
  }

  private void run(CheckpointStrategy strategy, Durability durability, long failFromStep)
      throws Exception {
    IndexOptions options =
        HiddenOptions.on(disk)
            .withCheckpointStrategy(strategy)
            .withDurability(durability)
            .withWriteBufferBytes(2000)
            .withIdleSorting(Duration.ofMillis(1));
    SplittableRandom random = new SplittableRandom(1);
    ExecutorService threads = Executors.newFixedThreadPool(WRITERS);
    try (LongIndex index = LongIndex.open(INDEX, options)) {
      disk.listen(
          step -> {
            cutPower("before " + step, PowerCut.seeded(random.nextLong()));
            if (!failed && step.action() == Step.Action.SYNC && disk.steps() >= failFromStep) {
              failed = true;
              throw new IOException(CAUSE);
            }
          });
      List<Callable<Long>> writers = new ArrayList<>();
      IntStream.range(0, WRITERS).forEach(id -> writers.add(() -> write(index, id, durability)));
      for (Future<Long> writer : threads.invokeAll(writers)) {
        assertThat(writer.get()).matches(commits -> failed || commits == COMMITS);
      }
    } catch (UncheckedIOException e) {
      assertThat(e).hasMessageContaining(CAUSE);
    } finally {
      threads.shutdown();
    }
    disk.listen(StepListener.NONE);
    Checks.requireNothingOpen(disk);
    cutPower("at the end", PowerCut.losingAll());
    crashes.forEach(ConcurrentCrashTest::check);
  }

  /** Commit n of a writer adds key n of its own, and moves its counter on. */
  private long write(LongIndex index, int writer, Durability durability) {
    try {
      for (long n = 1; n <= COMMITS; n++) {
        index.batch().put(counter(writer), n).put(key(writer, n), n).commit();
        if (durability == Durability.SYNC) {
          durable.set(writer, n);
        } else if (n % SYNC_EVERY == 0 || n == COMMITS) {
          index.sync();
          durable.set(writer, n);
        }
      }
    } catch (UncheckedIOException e) {
      assertThat(e).hasMessageContaining(CAUSE);
    }
    return durable.get(writer);
  }

  private void cutPower(String when, PowerCut cut) {
    List<Long> owed = durableNow();
    crashes.add(new Crash(when, disk.afterPowerCut(cut), owed));
  }

  private List<Long> durableNow() {
    return IntStream.range(0, WRITERS).mapToObj(durable::get).toList();
  }

  private static void check(Crash crash) {
    Checks.requireVerified(crash.disk(), INDEX);
    try (LongIndex index = LongIndex.open(INDEX, HiddenOptions.replayable(crash.disk(), 0))) {
      long entries = 0;
      for (int writer = 0; writer < WRITERS; writer++) {
        long commits = index.getOrDefault(counter(writer), 0);
        assertThat(commits).as(crash.when()).isGreaterThanOrEqualTo(crash.durable().get(writer));
        for (long n = 1; n <= commits; n++) {
          long key = key(writer, n);
          Checks.requireEqual(crash.when(), new LongEntry(key, n), index.floor(key));
        }
        entries += commits == 0 ? 0 : commits + 1;
      }
      assertThat(index.size()).as(crash.when()).isEqualTo(entries);
    }
  }

  private static long counter(int writer) {
    return key(writer, 0);
  }

  private static long key(int writer, long n) {
    return writer * 1000L + n;
  }
}
