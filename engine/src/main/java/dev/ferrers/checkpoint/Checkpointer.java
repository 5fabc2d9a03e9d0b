package dev.ferrers.checkpoint;

import dev.ferrers.commit.Committer;
import dev.ferrers.commit.Health;
import dev.ferrers.directory.Catalog;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.io.IoTask;
import dev.ferrers.view.SortedFiles;
import dev.ferrers.view.States;
import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Runs whatever replaces an index's files. It owns the maintenance lock, which such work holds, and
 * takes before the commit lock. Thread-safe.
 */
public final class Checkpointer {
  /** What became of an offer to work. */
  enum Turn {
    WORKED,
    IDLE,
    BUSY
  }

  private final Catalog catalog;
  private final States states;
  private final Committer committer;
  private final Health health;
  private final Policy policy;
  private final Absorber absorber;
  private final ReentrantLock lock = new ReentrantLock(true);

  public Checkpointer(
      Catalog catalog, States states, Committer committer, Health health, Policy policy) {
    this.catalog = catalog;
    this.states = states;
    this.committer = committer;
    this.health = health;
    this.policy = policy;
    absorber = new Absorber(catalog, states, policy);
  }

  public long inPlaceCount() {
    return absorber.inPlaceCount.sum();
  }

  public long rewriteCount() {
    return absorber.rewriteCount.sum();
  }

  /** Moves every commit so far into the lattice. */
  public void checkpoint() throws IOException {
    maintain(() -> absorbAll(Absorber.Goal.LATTICE));
  }

  /** Moves every commit so far into the lattice and sorts it, in one rewrite. */
  public void compact() throws IOException {
    maintain(() -> absorbAll(Absorber.Goal.SORTED_LATTICE));
  }

  /** Makes one commit, which others wait for, and returns the number of entries after it. */
  public long commit(BulkChange change) throws IOException {
    return maintain(
        () ->
            committer.commitDirectly(
                () -> {
                  absorbFrozen();
                  committer.freeze(buffer -> true);
                  return absorber.apply(change);
                }));
  }

  /**
   * Empties the log unless a write has failed, and then runs {@code release}. It leaves everything
   * in the lattice if that is quick, or if the policy has no deltas.
   */
  @SuppressWarnings("try") // The resources are there only to be closed.
  public void close(Runnable release) throws IOException {
    lock.lock();
    try (Closeable unusedRelease = release::run;
        Closeable unusedMerges = absorber.merges::abort) {
      if (health.hasFailed()) {
        return;
      }
      if (policy.method() != Policy.Method.FEW_IN_PLACE
          || states.current().files().bytes() <= policy.quickBytes()) {
        absorbAll(Absorber.Goal.LATTICE);
      } else if (absorbAll(Absorber.Goal.ANY_FILE)) {
        absorber.merges.finishSmall(policy.quickBytes() / 4);
      }
    } finally {
      lock.unlock();
    }
  }

  /** Runs work for a caller, who hears of any failure. Most end writing. */
  <T> T maintain(IoTask<T> work) throws IOException {
    lock.lock();
    try {
      health.requireWritable();
      try {
        return work.run();
      } catch (IOException | RuntimeException | Error e) {
        if (!isHarmless(e)) {
          health.fail(e);
        }
        throw e;
      }
    } finally {
      lock.unlock();
    }
  }

  /** Runs work, which says whether there was any, for the background thread. */
  Turn maintainUnseen(IoTask<Boolean> work) {
    if (isAwaited() || !lock.tryLock()) {
      return Turn.BUSY;
    }
    try {
      return !health.hasFailed() && !health.isClosing() && work.run() ? Turn.WORKED : Turn.IDLE;
    } catch (IOException | RuntimeException | Error e) {
      if (!isHarmless(e)) {
        health.failUnseen(e);
      }
      return Turn.IDLE;
    } finally {
      lock.unlock();
    }
  }

  /** Checkpoints the frozen buffer, unless another thread is at work. Says whether it could. */
  boolean tryAbsorbFrozen() throws IOException {
    if (!lock.tryLock()) {
      return false;
    }
    try {
      maintain(this::absorbFrozen);
      return true;
    } finally {
      lock.unlock();
    }
  }

  /** Says whether another thread is waiting to change the lattice. */
  boolean isAwaited() {
    return lock.hasQueuedThreads();
  }

  Absorber absorber() {
    return absorber;
  }

  Policy policy() {
    return policy;
  }

  /** Checkpoints the frozen buffer, and says whether there was one. */
  boolean absorbFrozen() throws IOException {
    return absorber.absorb(Absorber.Goal.ANY_FILE);
  }

  private boolean absorbAll(Absorber.Goal goal) throws IOException {
    boolean earlier =
        absorber.absorb(
            goal == Absorber.Goal.SORTED_LATTICE && policy.method() != Policy.Method.FEW_IN_PLACE
                ? goal
                : Absorber.Goal.ANY_FILE);
    SortedFiles files = states.current().files();
    LatticeHeader lattice = files.lattice().header();
    boolean untidy = !lattice.shape().isSorted() || lattice.extras().deadBytes() > 0;
    boolean anyway =
        (goal != Absorber.Goal.ANY_FILE && !files.deltas().isEmpty())
            || (goal == Absorber.Goal.SORTED_LATTICE && untidy);
    // A writer may freeze the active buffer first. That does as well, and is absorbed below.
    committer.freeze(buffer -> anyway || buffer.appended() != 0);
    return absorber.absorb(goal) || earlier;
  }

  /** Running out of memory does no harm if the files and the state in memory still agree. */
  private boolean isHarmless(Throwable failure) {
    if (!(failure instanceof OutOfMemoryError)) {
      return failure instanceof IllegalStateException && health.isClosing();
    }
    try {
      SortedFiles files = states.current().files();
      return !files.lattice().isDraft()
          && catalog.isSettledAt(files.lattice().header(), files.deltaHeaders())
          && catalog.manifest().top().sequence() <= committer.sequence();
    } catch (OutOfMemoryError again) {
      return false;
    }
  }
}
