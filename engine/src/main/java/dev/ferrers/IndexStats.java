package dev.ferrers;

import dev.ferrers.store.Store;
import java.util.Locale;

/**
 * The state of an index at one moment. The figures of the lattice leave out pending changes, and
 * the counts run from when the index was opened. Immutable.
 */
public final class IndexStats {
  private final Store.Status status;

  IndexStats(Store.Status status) {
    this.status = status;
  }

  /** {@return the number of entries, pending changes included} */
  public long entries() {
    return status.entries();
  }

  /** {@return the lattice's height: its number of diagonals of entries} */
  public int h() {
    return status.lattice().shape().h();
  }

  /** {@return the number of entries in the lattice's outermost diagonal} */
  public int k() {
    return status.lattice().shape().k();
  }

  /** {@return the number of leading diagonals that are in key order; {@code h} if all are} */
  public int alpha() {
    return status.lattice().shape().alpha();
  }

  /** {@return the mean jump factor of up to 1,000 of the lattice's keys; at most 2 when sorted} */
  public double jumpFactor() {
    return status.jumpFactor();
  }

  /** {@return the size of the lattice file} */
  public long latticeBytes() {
    return status.lattice().layout().fileBytes();
  }

  /**
   * {@return the bytes of the lattice file that overwritten and removed records still take} They
   * are given back before they exceed a third of it and 32 KiB, and by {@link
   * ManagedIndex#compact()}.
   */
  public long deadBytes() {
    return status.lattice().extras().deadBytes();
  }

  /** {@return the number of deltas: sorted files of changes that have yet to join the lattice} */
  public int deltas() {
    return status.deltas().size();
  }

  /** {@return the size of the deltas} */
  public long deltaBytes() {
    return status.deltas().stream().mapToLong(delta -> delta.layout().fileBytes()).sum();
  }

  /**
   * {@return the memory that the index holds outside the heap, as a {@link MemoryBudget} counts it}
   */
  public long memoryBytes() {
    return status.memoryBytes();
  }

  /** {@return the bytes of log that recovery would read} */
  public long logBytes() {
    return status.counters().logBytes();
  }

  /** {@return the committed puts and removes that are not in the lattice yet, deltas included} */
  public long pendingChanges() {
    return status.pendingChanges();
  }

  /** {@return the syncs that have made commits durable} */
  public long logSyncs() {
    return status.counters().logSyncs();
  }

  /** {@return the checkpoints that ran the paper's insertion and deletion} */
  public long inPlaceCheckpoints() {
    return status.counters().inPlaceCheckpoints();
  }

  /** {@return the checkpoints and compactions that merged into a new, sorted file} */
  public long rewriteCheckpoints() {
    return status.counters().rewriteCheckpoints();
  }

  /** {@return the SortLDS calls made by compactions and by idle-time sorting} */
  public long sortSteps() {
    return status.counters().sortCalls();
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "IndexStats[entries=%d, h=%d, k=%d, alpha=%d, jumpFactor=%.2f, latticeBytes=%d, logBytes=%d,"
            + " pendingChanges=%d, logSyncs=%d, inPlaceCheckpoints=%d, rewriteCheckpoints=%d,"
            + " sortSteps=%d]",
        entries(),
        h(),
        k(),
        alpha(),
        jumpFactor(),
        latticeBytes(),
        logBytes(),
        pendingChanges(),
        logSyncs(),
        inPlaceCheckpoints(),
        rewriteCheckpoints(),
        sortSteps());
  }
}
