package dev.ferrers.cli.compact;

import dev.ferrers.CheckpointStrategy;
import dev.ferrers.cli.shell.Wording;

/**
 * The way that a compaction takes, and why.
 *
 * @param estimate the time and disk space that it will take, in words
 */
record Choice(Way way, int stepsPerBatch, String reason, String estimate) {
  enum Way {
    NOTHING("nothing to do"),
    REWRITE("rewrite"),
    IN_PLACE("in place");

    private final String words;

    Way(String words) {
      this.words = words;
    }
  }

  /** A step changes at most a block, of about this size, in each diagonal that it crosses. */
  private static final long BLOCK_BYTES = 4096;

  static Choice of(Costs costs, Budget budget, CheckpointStrategy strategy, long freeBytes) {
    if (costs.deltas() > 0) {
      return rewrite(
          costs, "nothing else merges " + Wording.count(costs.deltas(), "delta", "deltas"));
    }
    String option = budget.firstOption();
    boolean inPlace = option != null || strategy == CheckpointStrategy.IN_PLACE;
    if (costs.deadBytes() > 0 && !inPlace && costs.rewriteBytes() <= freeBytes) {
      return rewrite(costs, "that frees " + Wording.bytes(costs.deadBytes()) + " of dead records");
    }
    if (costs.isSorted()) {
      return new Choice(Way.NOTHING, 0, "the index is sorted", "no time and no disk space");
    }
    if (inPlace) {
      String cause = option == null ? "--strategy asks for it" : option + " implies it";
      return inPlace(costs, budget, freeBytes, cause);
    }
    if (strategy == CheckpointStrategy.REWRITE) {
      return rewrite(costs, "--strategy asks for it");
    }
    String space =
        "a second copy needs "
            + Wording.bytes(costs.rewriteBytes())
            + " and the disk has "
            + Wording.bytes(freeBytes)
            + " free";
    if (costs.rewriteBytes() > freeBytes) {
      return inPlace(costs, budget, freeBytes, space);
    }
    long steps = costs.stepsTo(1);
    if (costs.inPlaceSeconds(steps, Budget.DEFAULT_BATCH_SIZE) < costs.rewriteSeconds()) {
      return inPlace(costs, budget, freeBytes, "so little is unsorted that it is faster");
    }
    return rewrite(costs, "it is faster; " + space);
  }

  String describe() {
    return way.words + ", because " + reason;
  }

  private static Choice rewrite(Costs costs, String reason) {
    return new Choice(Way.REWRITE, 0, reason, needs(costs.rewriteSeconds(), costs.rewriteBytes()));
  }

  private static Choice inPlace(Costs costs, Budget budget, long freeBytes, String reason) {
    int stepsPerBatch = budget.batchSize == null ? Budget.DEFAULT_BATCH_SIZE : budget.batchSize;
    long batchBytes = costs.batchBytes();
    if (budget.batchSize == null && batchBytes > freeBytes) {
      long stepBytes = BLOCK_BYTES * (costs.h() - costs.alpha() + 2);
      stepsPerBatch = (int) Math.max(1, Math.min(stepsPerBatch, freeBytes / stepBytes));
      batchBytes = Math.min(batchBytes, stepsPerBatch * stepBytes);
    }
    long steps = Math.min(budget.maxSteps(), costs.stepsTo(budget.share()));
    double seconds = Math.min(budget.maxSeconds(), costs.inPlaceSeconds(steps, stepsPerBatch));
    String work =
        "up to "
            + Wording.count(steps, "step", "steps")
            + " in batches of "
            + Wording.count(stepsPerBatch)
            + "; ";
    return new Choice(Way.IN_PLACE, stepsPerBatch, reason, work + needs(seconds, batchBytes));
  }

  private static String needs(double seconds, long bytes) {
    String time = seconds < 1 ? "under a second" : "roughly " + Wording.seconds(seconds);
    return time + ", and up to " + Wording.bytes(bytes) + " of free disk space meanwhile";
  }
}
