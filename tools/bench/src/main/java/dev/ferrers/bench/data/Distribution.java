package dev.ferrers.bench.data;

import java.util.SplittableRandom;

/** The generated kinds of keys. */
public enum Distribution {
  UNIFORM("uniform"),
  SEQUENTIAL("sequential ids"),
  BURSTY("bursty timestamps"),
  SKEWED("heavily skewed");

  private static final long SEED = 1;
  private static final long EPOCH_NANOS = 1_700_000_000_000_000_000L;
  private static final int MEAN_BURST = 200;

  private final String title;

  Distribution(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Returns the same keys each time, in no particular order. */
  public long[] keys(int count) {
    SplittableRandom random = new SplittableRandom(SEED);
    long[] keys = new long[count];
    long previous = this == BURSTY ? EPOCH_NANOS : 0;
    for (int i = 0; i < count; i++) {
      keys[i] = next(random, previous, (double) i / count);
      previous = keys[i];
    }
    return keys;
  }

  private long next(SplittableRandom random, long previous, double share) {
    return switch (this) {
      case UNIFORM -> random.nextLong() & ~1L;
      case SEQUENTIAL -> previous + 1;
      // Events a microsecond apart, in bursts that are a second apart.
      case BURSTY -> {
        double meanNanos = random.nextInt(MEAN_BURST) == 0 ? 1e9 : 1e3;
        yield previous + 1 + (long) (meanNanos * random.nextExponential());
      }
      // Gaps have a Pareto tail with no mean, on a scale that grows 65,536-fold along the keys.
      case SKEWED -> {
        double gap = Math.min(1e9, Math.pow(1 - random.nextDouble(), -1.5));
        yield previous + (long) (gap * Math.pow(2, 16 * share));
      }
    };
  }
}
