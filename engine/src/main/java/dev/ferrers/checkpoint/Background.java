package dev.ferrers.checkpoint;

import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One thread for the upkeep of one index, or of all that share a budget. It starts when it is first
 * needed, and ends with the last of them.
 */
final class Background {
  private final Set<Upkeep> members = new CopyOnWriteArraySet<>();
  private volatile @Nullable Thread thread;
  private volatile boolean woken;

  synchronized void add(Upkeep member) {
    members.add(member);
  }

  /** Has the thread look for work. */
  synchronized void wake(String name) {
    woken = true;
    Thread running = thread;
    if (running != null && running.isAlive()) {
      LockSupport.unpark(running);
    } else if (!members.isEmpty()) {
      try {
        Thread started = new Thread(this::run, name);
        started.setDaemon(true);
        thread = started;
        started.start();
      } catch (OutOfMemoryError | SecurityException noThread) {
        thread = null; // Writers run the checkpoints themselves until one can be started.
      }
    }
  }

  /** Gives a member no more turns. For the last, it waits until the thread has ended. */
  void remove(Upkeep member) {
    Thread ending;
    synchronized (this) {
      members.remove(member);
      ending = members.isEmpty() ? thread : null;
      thread = ending == null ? thread : null;
    }
    LockSupport.unpark(ending);
    boolean interrupted = false;
    while (ending != null && ending.isAlive() && !ending.equals(Thread.currentThread())) {
      try {
        ending.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    while (Thread.currentThread().equals(thread)) {
      woken = false;
      long nanos = Upkeep.NEVER;
      for (Upkeep member : members) {
        nanos = Math.min(nanos, member.takeTurn());
      }
      // Waiting for a lock above may have used up the permit of a wake or of the end.
      if (nanos > 0 && !woken && Thread.currentThread().equals(thread) && !Thread.interrupted()) {
        LockSupport.parkNanos(this, nanos);
      }
    }
  }
}
