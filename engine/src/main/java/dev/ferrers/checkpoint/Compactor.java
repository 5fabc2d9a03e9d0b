package dev.ferrers.checkpoint;

import dev.ferrers.cells.Draft;
import dev.ferrers.cells.LatticeFile;
import dev.ferrers.format.Shape;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.lattice.SortLds;
import dev.ferrers.view.States;
import java.io.IOException;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** Raises α in place by batches of SortLDS calls, each committed like a checkpoint in place. */
public final class Compactor {
  private static final int IDLE_BATCH_CALLS = 4096;

  /** A batch's redo file stays under this share of the lattice file, to spare the disk. */
  private static final int FILE_BYTES_PER_OVERLAY_BYTE = 4;

  private static final long MIN_OVERLAY_BYTES = 1 << 20;

  /** When to stop: after so many calls, after so long, or once α/h has reached the target. */
  public record Budget(long calls, long nanos, double target, int batchCalls) {}

  /** The calls made so far, and the lattice that they left. */
  public record Progress(long calls, Shape shape) {}

  private final Checkpointer checkpointer;
  private final States states;
  private final LongAdder calls = new LongAdder();

  public Compactor(Checkpointer checkpointer, States states) {
    this.checkpointer = checkpointer;
    this.states = states;
  }

  /** Returns how many SortLDS calls have been committed. */
  public long calls() {
    return calls.sum();
  }

  /** Sorts until the budget is spent, or {@code goOn}, asked after each batch, says no. */
  public Progress compact(Budget budget, Predicate<Progress> goOn) throws IOException {
    long start = System.nanoTime();
    Predicate<Lattice> enough =
        lattice ->
            lattice.alpha() >= budget.target() * lattice.h() - 1e-9
                || System.nanoTime() - start >= budget.nanos();
    checkpointer.checkpoint();
    long made = 0;
    while (true) {
      long limit = Math.min(budget.batchCalls(), budget.calls() - made);
      long batch = checkpointer.maintain(() -> sortBatch(limit, enough, () -> false));
      made += batch;
      Progress progress = new Progress(made, states.current().lattice().header().shape());
      if (batch == 0 || !goOn.test(progress)) {
        return progress;
      }
    }
  }

  /** Makes one batch for an idle index, and says whether it did. It gives up when disturbed. */
  boolean sortWhileIdle(BooleanSupplier disturbed) throws IOException {
    return !states.current().lattice().cells().isSorted()
        && states.current().files().deltas().isEmpty()
        && !checkpointer.absorber().inPlace.isBlocked()
        && sortBatch(IDLE_BATCH_CALLS, lattice -> false, disturbed) > 0;
  }

  private long sortBatch(long limit, Predicate<Lattice> enough, BooleanSupplier abandon)
      throws IOException {
    // Writers wait once two buffers are full, so their checkpoint goes first.
    checkpointer.absorbFrozen();
    LatticeFile base = states.current().lattice();
    long share = base.header().layout().fileBytes() / FILE_BYTES_PER_OVERLAY_BYTE;
    long overlayBytes =
        Math.min(checkpointer.policy().overlayBytes(), Math.max(MIN_OVERLAY_BYTES, share));
    try (Draft draft = new Draft(base)) {
      long made = 0;
      while (made < limit
          && draft.overlayBytes() < overlayBytes
          && !enough.test(draft)
          && SortLds.sort(draft)) {
        made++;
        if (abandon.getAsBoolean()) {
          return 0;
        }
      }
      if (made > 0) {
        checkpointer.absorber().merges.abort();
        checkpointer.absorber().inPlace.reshape(draft);
        calls.add(made);
      }
      return made;
    }
  }
}
