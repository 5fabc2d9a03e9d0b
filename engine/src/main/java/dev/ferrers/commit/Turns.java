package dev.ferrers.commit;

import dev.ferrers.io.Pauses;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Lets a transaction that keeps losing have the index to itself. Other writers give way, but only
 * for a time, since the transaction's own code may be waiting for one of them. Thread-safe.
 */
public final class Turns {
  private static final long WAIT_NANOS = 50_000;

  private static final int FREE_TRIES = 4;
  private static final long FIRST_NANOS = 5_000_000;
  private static final int MAX_DOUBLINGS = 30;

  private final ReentrantLock queue = new ReentrantLock(true);
  private volatile @Nullable Thread holder;
  private volatile long end;

  public boolean isMine() {
    return queue.isHeldByCurrentThread();
  }

  /**
   * After a few failed tries, takes or renews the turn, for twice as long after each further one.
   */
  public void takeIfDue(int tries) {
    if (tries < FREE_TRIES) {
      return;
    }
    long nanos = FIRST_NANOS << Math.min(MAX_DOUBLINGS, tries - FREE_TRIES);
    boolean interrupted = Thread.interrupted();
    try {
      if (queue.isHeldByCurrentThread() || queue.tryLock(nanos, TimeUnit.NANOSECONDS)) {
        end = System.nanoTime() + nanos;
        holder = Thread.currentThread();
      }
    } catch (InterruptedException e) {
      interrupted = true;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Ends this thread's turn, if it has one. */
  public void release() {
    if (queue.isHeldByCurrentThread()) {
      holder = null;
      queue.unlock();
    }
  }

  /** Waits while it is another thread's turn. */
  public void giveWay() {
    for (Thread other = holder;
        other != null && !other.equals(Thread.currentThread()) && System.nanoTime() - end < 0;
        other = holder) {
      Pauses.pause(WAIT_NANOS);
    }
  }
}
