package dev.ferrers.cli.compact;

import dev.ferrers.CompactionPlan;
import dev.ferrers.IndexStats;
import dev.ferrers.cli.shell.Progress;
import dev.ferrers.cli.store.RewriteWatch;
import dev.ferrers.cli.text.EntryForm;

/**
 * What each way to compact a lattice would take. The rates are rough, but the two ways differ by
 * far more than machines do.
 *
 * @param fileBytes the size of the lattice file once it holds the deltas and the pending changes
 * @param deadBytes what overwritten and removed records take of that, until a rewrite
 */
record Costs(
    int h,
    int alpha,
    long entries,
    long pendingChanges,
    long fileBytes,
    long deadBytes,
    int deltas) {
  private static final double WRITTEN_BYTES_PER_SECOND = 500e6;
  private static final double SECONDS_PER_SYNC = 0.0005;
  private static final int SYNCS_PER_REWRITE = 4;
  private static final int SYNCS_PER_BATCH = 7;

  /** A step moves one key through a share of the unsorted diagonals. */
  private static final double SECONDS_PER_DIAGONAL = 10e-9;

  /** The engine ends a batch that has changed this share of the file, or so many bytes. */
  private static final int FILE_BYTES_PER_BATCH_BYTE = 4;

  private static final long MIN_BATCH_BYTES = 1 << 20;
  private static final long MAX_BATCH_BYTES = 256L << 20;

  /** Room for the manifest, and for what the file system rounds up. */
  private static final long SPARE_BYTES = 64 << 10;

  static Costs of(IndexStats stats, EntryForm form) {
    long growth = RewriteWatch.bytesOf(stats.pendingChanges(), form);
    return new Costs(
        stats.h(),
        stats.alpha(),
        stats.entries(),
        stats.pendingChanges(),
        stats.latticeBytes()
            + stats.deltaBytes()
            + (growth == Progress.UNKNOWN ? stats.logBytes() : growth),
        stats.deadBytes(),
        stats.deltas());
  }

  boolean isSorted() {
    return alpha == h && pendingChanges == 0;
  }

  /** Returns the costs once a compaction has come so far. */
  Costs at(CompactionPlan.Progress reached) {
    return new Costs(reached.h(), reached.alpha(), entries, 0, fileBytes, deadBytes, 0);
  }

  long rewriteBytes() {
    return fileBytes + SPARE_BYTES;
  }

  double rewriteSeconds() {
    return fileBytes / WRITTEN_BYTES_PER_SECOND + SYNCS_PER_REWRITE * SECONDS_PER_SYNC;
  }

  /** The most that the redo file of one batch takes. */
  long batchBytes() {
    long share = Math.max(MIN_BATCH_BYTES, fileBytes / FILE_BYTES_PER_BATCH_BYTE);
    return Math.min(fileBytes, Math.min(MAX_BATCH_BYTES, share)) + SPARE_BYTES;
  }

  /** Each entry past the sorted diagonals takes at most about one step. */
  long stepsTo(double share) {
    long sortedDiagonals = pendingChanges > 0 ? 0 : alpha;
    long wantedDiagonals = (long) Math.ceil(share * h);
    long wanted = share == 1 ? entries : Math.min(entries, triangle(wantedDiagonals));
    return Math.max(0, wanted - triangle(sortedDiagonals));
  }

  double inPlaceSeconds(long steps, int stepsPerBatch) {
    double batches = Math.ceil((double) steps / stepsPerBatch);
    double perBatch =
        2 * batchBytes() / WRITTEN_BYTES_PER_SECOND + SYNCS_PER_BATCH * SECONDS_PER_SYNC;
    return (double) steps * (h - alpha + 1) * SECONDS_PER_DIAGONAL + batches * perBatch;
  }

  private static long triangle(long diagonals) {
    return diagonals * (diagonals + 1) / 2;
  }
}
