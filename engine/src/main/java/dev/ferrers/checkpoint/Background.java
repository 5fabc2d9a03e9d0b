package dev.ferrers.checkpoint;

import dev.ferrers.commit.Journal;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * An index's one thread, started when first needed. It runs the checkpoints of full buffers and, if
 * asked to, sorts the lattice while no one writes.
 */
public final class Background {
  /** The idle delay that turns idle-time sorting off. */
  public static final long NEVER = Long.MAX_VALUE;

  private final String name;
  private final Checkpointer checkpointer;
  private final Compactor compactor;
  private final Journal journal;
  private final long idleNanos;
  private @Nullable Thread thread;
  private volatile boolean woken;
  private volatile boolean stopped;

  public Background(
      String name,
      Checkpointer checkpointer,
      Compactor compactor,
      Journal journal,
      long idleNanos) {
    this.name = name;
    this.checkpointer = checkpointer;
    this.compactor = compactor;
    this.journal = journal;
    this.idleNanos = idleNanos;
  }

  /** Has the thread look for work. */
  public synchronized void wake() {
    if (stopped) {
      return;
    }
    woken = true;
    if (thread == null || !thread.isAlive()) {
      try {
        Thread started = new Thread(this::run, name);
        started.setDaemon(true);
        started.start();
        thread = started;
      } catch (OutOfMemoryError | SecurityException noThread) {
        return; // Writers run the checkpoints themselves until one can be started.
      }
    }
    LockSupport.unpark(thread);
  }

  /** Lets the thread finish any checkpoint, and waits for it to end. */
  public void stop() {
    Thread running;
    synchronized (this) {
      stopped = true;
      running = thread;
    }
    LockSupport.unpark(running);
    boolean interrupted = false;
    while (running != null && running.isAlive()) {
      try {
        running.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    long seen = journal.sequence();
    long quietSince = System.nanoTime();
    while (!stopped) {
      woken = false;
      if (checkpointer.maintainUnseen(checkpointer::absorbFrozen)) {
        continue;
      }
      long sequence = journal.sequence();
      if (sequence != seen) {
        seen = sequence;
        quietSince = System.nanoTime();
      } else if (System.nanoTime() - quietSince >= idleNanos && sortWhileQuiet(sequence)) {
        continue;
      }
      // Waiting for a lock above may have used up the permit of a wake or a stop.
      if (!woken && !stopped && !Thread.interrupted()) {
        LockSupport.parkNanos(this, idleNanos);
      }
    }
  }

  private boolean sortWhileQuiet(long quietSequence) {
    return checkpointer.maintainUnseen(
        () ->
            compactor.sortWhileIdle(
                () -> stopped || journal.sequence() != quietSequence || checkpointer.isAwaited()));
  }
}
