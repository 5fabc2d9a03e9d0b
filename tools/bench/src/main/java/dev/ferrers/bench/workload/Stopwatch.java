package dev.ferrers.bench.workload;

import dev.ferrers.bench.data.Entries;
import dev.ferrers.bench.data.Probes;
import dev.ferrers.bench.store.Reader;
import dev.ferrers.bench.store.Store;

/** Times steps that lie inside or around one call of a benchmark, where JMH cannot. */
final class Stopwatch {
  private static final int ROUND_GETS = 500_000;
  private static final long ROUND_NANOS = 500_000_000;
  private static final int WARM_UP_ROUNDS = 3;
  private static final int STRIDE = 1000;

  private Stopwatch() {}

  static double nanos(Runnable step) {
    long start = System.nanoTime();
    step.run();
    return (double) (System.nanoTime() - start);
  }

  /**
   * Returns the mean time of checked gets, after others that have warmed the store's lookup aids.
   */
  static double nanosPerGet(Store store, Probes probes) {
    try (Reader reader = store.reader()) {
      for (int round = 0; round < WARM_UP_ROUNDS; round++) {
        round(reader, probes);
      }
      return round(reader, probes);
    }
  }

  /** Times half a million gets, or as many as half a second allows. */
  private static double round(Reader reader, Probes probes) {
    double nanos = 0;
    int gets = 0;
    for (; gets < ROUND_GETS && nanos < ROUND_NANOS; gets += STRIDE) {
      nanos += nanos(() -> get(reader, probes, STRIDE));
    }
    return nanos / gets;
  }

  /** Repeats a step for some time, and returns its mean time. */
  static double nanosEach(double seconds, Runnable step) {
    long start = System.nanoTime();
    long steps = 0;
    long nanos;
    do {
      for (int i = 0; i < STRIDE; i++) {
        step.run();
      }
      steps += STRIDE;
      nanos = System.nanoTime() - start;
    } while (nanos < seconds * 1e9);
    return (double) nanos / steps;
  }

  static void get(Reader reader, Probes probes, int gets) {
    for (int i = 0; i < gets; i++) {
      long key = probes.next();
      Entries.check(reader.get(key), Entries.value(key));
    }
  }
}
