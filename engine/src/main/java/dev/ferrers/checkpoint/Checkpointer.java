package dev.ferrers.checkpoint;

import dev.ferrers.buffer.SortedChanges;
import dev.ferrers.cells.LatticeFile;
import dev.ferrers.commit.Committer;
import dev.ferrers.commit.Health;
import dev.ferrers.directory.Catalog;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.io.IoTask;
import dev.ferrers.lattice.LatticeScan;
import dev.ferrers.scan.MergedScan;
import dev.ferrers.scan.Scan;
import dev.ferrers.view.Frozen;
import dev.ferrers.view.LayerStack;
import dev.ferrers.view.OrderedState;
import dev.ferrers.view.States;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Moves frozen changes into the lattice, by the strategy's method. It owns the maintenance lock,
 * which whatever replaces the lattice holds, and takes before the commit lock. Thread-safe.
 */
public final class Checkpointer {
  /** A commit that is too large for the log, and is made by writing a new lattice. */
  @FunctionalInterface
  public interface Replacement {
    /** Writes and syncs the lattice that follows {@code state}, as commit {@code sequence}. */
    LatticeHeader write(OrderedState state, long sequence, Rewrite rewrite) throws IOException;
  }

  /** The number of entries on either side of a {@link Replacement}. */
  public record Sizes(long before, long after) {}

  private final Catalog catalog;
  private final States states;
  private final Committer committer;
  private final Health health;
  private final Policy policy;
  private final Rewrite rewrite;
  private final InPlace inPlace;
  private final ReentrantLock lock = new ReentrantLock(true);
  private final LongAdder inPlaceCount = new LongAdder();
  private final LongAdder rewriteCount = new LongAdder();
  private volatile double progress;

  public Checkpointer(
      Catalog catalog, States states, Committer committer, Health health, Policy policy) {
    this.catalog = catalog;
    this.states = states;
    this.committer = committer;
    this.health = health;
    this.policy = policy;
    rewrite = new Rewrite(catalog, states);
    inPlace = new InPlace(catalog, states, rewrite, policy.overlayBytes());
  }

  public long inPlaceCount() {
    return inPlaceCount.sum();
  }

  public long rewriteCount() {
    return rewriteCount.sum();
  }

  /** Moves every commit so far into the lattice. */
  public void checkpoint() throws IOException {
    maintain(() -> absorbAll(policy.method()));
  }

  /** Moves every commit so far into the lattice and sorts it, in one rewrite. */
  public void compact() throws IOException {
    maintain(
        () -> {
          absorbAll(Policy.Method.NONE_IN_PLACE);
          LatticeHeader lattice = states.current().lattice().header();
          if (!lattice.shape().isSorted() || lattice.extras().deadBytes() > 0) {
            committer.freeze(buffer -> true);
            absorbFrozen(Policy.Method.NONE_IN_PLACE);
          }
          return true;
        });
  }

  /** Makes one commit by a rewrite. Other commits wait for it. */
  public Sizes replace(Replacement replacement) throws IOException {
    return maintain(
        () ->
            committer.commitDirectly(
                () -> {
                  absorbFrozen(policy.method());
                  committer.freeze(buffer -> true);
                  LayerStack stack = states.current();
                  Frozen frozen = Objects.requireNonNull(stack.frozen());
                  OrderedState state = stack.orderedBeneath();
                  LatticeHeader header = replacement.write(state, frozen.sequence() + 1, rewrite);
                  Sizes sizes = new Sizes(state.size(), header.shape().entries());
                  rewrite.install(header, frozen.lastLog());
                  return sizes;
                }));
  }

  /** Runs the last checkpoint unless a write has failed, and then {@code release}. */
  public void close(Runnable release) throws IOException {
    lock.lock();
    try {
      if (!health.hasFailed()) {
        absorbAll(policy.method());
      }
    } finally {
      try {
        release.run();
      } finally {
        lock.unlock();
      }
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

  /** Runs work for the background thread, and says whether there is more of it. */
  boolean maintainUnseen(IoTask<Boolean> work) {
    lock.lock();
    try {
      return !health.hasFailed() && !health.isClosing() && work.run();
    } catch (IOException | RuntimeException | Error e) {
      if (!isHarmless(e)) {
        health.failUnseen(e);
      }
      return false;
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

  /** Returns how far the checkpoint under way has come, from 0 to 1. */
  double progress() {
    return progress;
  }

  InPlace inPlace() {
    return inPlace;
  }

  Policy policy() {
    return policy;
  }

  /** Checkpoints the frozen buffer, and says whether there was one. */
  boolean absorbFrozen() throws IOException {
    return absorbFrozen(policy.method());
  }

  private boolean absorbAll(Policy.Method method) throws IOException {
    // A writer may freeze the active buffer first. That does as well, and is absorbed below.
    boolean earlier = absorbFrozen(method);
    committer.freeze(buffer -> buffer.appended() != 0);
    return absorbFrozen(method) || earlier;
  }

  private boolean absorbFrozen(Policy.Method method) throws IOException {
    Frozen first = states.current().frozen();
    if (first == null) {
      return false;
    }
    boolean rewritten = false;
    Frozen frozen = first;
    // A buffer that a writer freezes meanwhile has a later sequence, and waits for the next call.
    while (frozen != null && frozen.sequence() == first.sequence()) {
      rewritten = absorbSome(frozen, method);
      progress = 0;
      frozen = states.current().frozen();
    }
    (rewritten ? rewriteCount : inPlaceCount).increment();
    return true;
  }

  /** Takes one step of a checkpoint, and says whether that was a rewrite. */
  private boolean absorbSome(Frozen frozen, Policy.Method method) throws IOException {
    LayerStack stack = states.current();
    try (SortedChanges sorted = frozen.buffer().sort()) {
      Scan changes = sorted.scan(stack::isStored);
      if (method == Policy.Method.ALL_IN_PLACE
          || (method == Policy.Method.FEW_IN_PLACE
              && Policy.areFew(stack.lattice(), changes.seek(null))
              && !inPlace.isBlocked())) {
        inPlace.absorb(
            frozen, changes.seek(null), done -> progress = done / (double) sorted.count());
        return false;
      }
      double entries = Math.max(1, stack.lattice().cells().entries() + sorted.count());
      Scan merged =
          new MergedScan(
              stack.schema(), false, new LatticeScan(stack.lattice().rechecking(), false), changes);
      LatticeHeader header =
          rewrite.write(
              writer -> {
                writer.appendAll(merged.seek(null), null, done -> progress = done / entries);
                return writer.finishSorted(frozen.sequence());
              });
      rewrite.install(header, frozen.lastLog());
      return true;
    }
  }

  /** Running out of memory does no harm if the files and the state in memory still agree. */
  private boolean isHarmless(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      LatticeFile lattice = states.current().lattice();
      return !lattice.isDraft()
          && catalog.isSettledAt(lattice.header())
          && lattice.header().sequence() <= committer.sequence();
    }
    return failure instanceof IllegalStateException && health.isClosing();
  }
}
