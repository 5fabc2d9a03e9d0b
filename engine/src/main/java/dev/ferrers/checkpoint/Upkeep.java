package dev.ferrers.checkpoint;

import dev.ferrers.commit.Journal;
import java.nio.file.Path;

/**
 * What the background thread does for one index: checkpoints of full buffers, merges of deltas and,
 * if asked to, sorting the lattice while no one writes.
 */
public final class Upkeep {
  /** The idle delay that turns idle-time sorting off. */
  public static final long NEVER = Long.MAX_VALUE;

  private static final long BUSY_NANOS = 2_000_000;

  private final Checkpointer checkpointer;
  private final Compactor compactor;
  private final Journal journal;
  private final long idleNanos;
  private final Background background;
  private final String threadName;
  private volatile boolean wanted;
  private volatile boolean stopped;
  private long seen = -1;
  private long quietSince;

  public Upkeep(
      Checkpointer checkpointer,
      Compactor compactor,
      Journal journal,
      long idleNanos,
      Budget budget,
      Path directory) {
    this.checkpointer = checkpointer;
    this.compactor = compactor;
    this.journal = journal;
    this.idleNanos = idleNanos;
    background = budget.background();
    threadName = "ferrers " + (budget.isShared() ? "background" : directory);
  }

  /** Has the thread look for work. */
  public synchronized void wake() {
    if (!stopped) {
      wanted = true;
      background.add(this);
      background.wake(threadName);
    }
  }

  /** Asks for no more turns. One under way holds the maintenance lock to its end. */
  public void stop() {
    synchronized (this) {
      stopped = true;
    }
    background.remove(this);
  }

  /** Does a piece of work, and returns how long it is until there may be another. */
  long takeTurn() {
    Checkpointer.Turn turn = Checkpointer.Turn.IDLE;
    if (wanted) {
      wanted = false;
      turn =
          checkpointer.maintainUnseen(
              () -> checkpointer.absorbFrozen() || checkpointer.absorber().merges.workAhead());
      if (turn != Checkpointer.Turn.IDLE) {
        wanted = true;
      }
    }
    if (turn == Checkpointer.Turn.IDLE && idleNanos != NEVER) {
      turn = sortIfQuiet();
    }
    return switch (turn) {
      case WORKED -> 0;
      case BUSY -> BUSY_NANOS;
      case IDLE -> idleNanos;
    };
  }

  private Checkpointer.Turn sortIfQuiet() {
    long sequence = journal.sequence();
    if (sequence != seen) {
      seen = sequence;
      quietSince = System.nanoTime();
    }
    if (System.nanoTime() - quietSince < idleNanos) {
      return Checkpointer.Turn.IDLE;
    }
    return checkpointer.maintainUnseen(
        () ->
            compactor.sortWhileIdle(
                () -> stopped || journal.sequence() != sequence || checkpointer.isAwaited()));
  }
}
