package dev.ferrers.bench.workload;

import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.store.FerrersStore;
import dev.ferrers.bench.store.Store;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.runner.IterationType;

/**
 * The length of a sustained run: inserts that add three eighths to the store, and then a
 * checkpoint. Ferrers always goes all the way. A peer that runs out of time stops, and is spared
 * the checkpoint, which would fall on too few inserts.
 */
final class WriteRun {
  private static final int MIN_INSERTS = 200_000;
  private static final int WARM_UP_INSERTS = 300_000;
  private static final long WARM_UP_NANOS = 1_000_000_000;

  /** How many single inserts go between two looks at the clock. */
  private static final int STRIDE = 100;

  private final Store store;
  private final long planned;
  private final long nanos;
  private long done;

  WriteRun(Store store, Dataset data, double peerSeconds, IterationParams iteration) {
    this.store = store;
    boolean warmUp = iteration.getType() == IterationType.WARMUP;
    long inserts = Math.max(MIN_INSERTS, data.size() / 8 * 3);
    long peerNanos = Math.min((long) (peerSeconds * 1e9), warmUp ? WARM_UP_NANOS : Long.MAX_VALUE);
    planned = warmUp ? Math.min(inserts, WARM_UP_INSERTS) : inserts;
    nanos = store instanceof FerrersStore ? Long.MAX_VALUE : peerNanos;
  }

  /** Some inserts, from the fresh key with the number {@code first} on. */
  interface Step {
    void insert(long first);
  }

  /** Repeats a step that makes {@code inserts} inserts until the run is over. */
  void repeat(int inserts, Step step) {
    long allocatedBefore = Usage.allocatedByThisThread();
    long start = System.nanoTime();
    for (; done < planned && System.nanoTime() - start < nanos; done += inserts) {
      step.insert(done);
    }
    Notes.add(Figure.ALLOCATED, (double) (Usage.allocatedByThisThread() - allocatedBefore) / done);
    if (done >= planned) {
      store.checkpoint();
    }
  }

  /** Repeats a step that makes one insert until the run is over. */
  void each(Step step) {
    repeat(
        STRIDE,
        first -> {
          for (int i = 0; i < STRIDE; i++) {
            step.insert(first + i);
          }
        });
  }

  void putSingly() {
    each(number -> Inserts.put(store, number));
  }

  long inserts() {
    return done;
  }

  /** Checks what was written, and notes whether the run was whole. */
  void confirm() {
    Inserts.confirm(store, 0, done);
    Notes.add(Figure.CUT_SHORT, done < planned ? 1 : 0);
  }
}
