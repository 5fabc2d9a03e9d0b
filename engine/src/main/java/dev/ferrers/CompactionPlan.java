package dev.ferrers;

import dev.ferrers.checkpoint.Compactor;
import dev.ferrers.store.StoreWriter;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * How far a compaction in place goes. It stops at the first limit that it reaches, or when the
 * lattice is sorted, and a later one goes on from there. Immutable: each {@code with} method
 * returns a changed copy.
 */
public final class CompactionPlan {
  private static final CompactionPlan UNLIMITED =
      new CompactionPlan(Long.MAX_VALUE, Long.MAX_VALUE, 1, 1 << 14, progress -> true);

  /**
   * How far a compaction has come. Immutable.
   *
   * @param steps the SortLDS calls that it has made
   * @param h the lattice's height
   * @param alpha the lattice's degree of sortedness, which is {@code h} when it is sorted
   */
  public record Progress(long steps, int h, int alpha) {}

  private final long steps;
  private final long nanos;
  private final double target;
  private final int batchSize;
  private final Predicate<? super Progress> listener;

  private CompactionPlan(
      long steps, long nanos, double target, int batchSize, Predicate<? super Progress> listener) {
    this.steps = steps;
    this.nanos = nanos;
    this.target = target;
    this.batchSize = batchSize;
    this.listener = listener;
  }

  /** {@return the plan that sorts all the way, which takes about one SortLDS call an entry} */
  public static CompactionPlan untilSorted() {
    return UNLIMITED;
  }

  /** {@return this plan, limited to a number of SortLDS calls} */
  public CompactionPlan withSteps(long steps) {
    require(steps >= 0, "the steps must be 0 or more", steps);
    return new CompactionPlan(steps, nanos, target, batchSize, listener);
  }

  /**
   * {@return this plan, making no more calls after a time} Committing the last batch comes on top.
   */
  public CompactionPlan withTime(Duration time) {
    require(!time.isNegative(), "the time must be 0 or more", time);
    return new CompactionPlan(
        steps, TimeUnit.NANOSECONDS.convert(time), target, batchSize, listener);
  }

  /** {@return this plan, stopping once α/h has reached a target from 0 to 1} */
  public CompactionPlan withTarget(double target) {
    require(target >= 0 && target <= 1, "the target must be from 0 to 1", target);
    return new CompactionPlan(steps, nanos, target, batchSize, listener);
  }

  /**
   * {@return this plan, committing after at most so many calls} The default is 16,384. A batch also
   * ends once it has changed a quarter of a large file, which bounds the memory and disk it needs.
   */
  public CompactionPlan withBatchSize(int calls) {
    require(calls >= 1, "a batch must have 1 call or more", calls);
    return new CompactionPlan(steps, nanos, target, calls, listener);
  }

  /**
   * {@return this plan, with a listener that is told after each committed batch} It runs on the
   * compacting thread, and returns whether to go on.
   */
  public CompactionPlan withListener(Predicate<? super Progress> listener) {
    return new CompactionPlan(steps, nanos, target, batchSize, Objects.requireNonNull(listener));
  }

  Progress run(StoreWriter writer) {
    Compactor.Budget budget = new Compactor.Budget(steps, nanos, target, batchSize);
    return progress(writer.compact(budget, reached -> listener.test(progress(reached))));
  }

  private static Progress progress(Compactor.Progress reached) {
    return new Progress(reached.calls(), reached.shape().h(), reached.shape().alpha());
  }

  private static void require(boolean condition, String rule, Object found) {
    if (!condition) {
      throw new IllegalArgumentException(rule + ", not " + found);
    }
  }
}
