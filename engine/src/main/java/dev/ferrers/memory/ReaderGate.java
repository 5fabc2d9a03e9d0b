package dev.ferrers.memory;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;

/**
 * Tells a thread that wants to free memory when no reader can still be using it.
 *
 * <p>A reader enters, only then finds the memory, and leaves when done; it never waits. The other
 * thread first makes the memory unreachable, then calls {@link #awaitReaders}. Readers count
 * themselves on a stripe of their own cache lines, so they scale and a thread needs no
 * registration. Each stripe has two counters, and new readers are steered to one while the other
 * drains, so that a stream of readers cannot hold up the wait.
 */
public final class ReaderGate {
  private static final int STRIPES =
      Integer.highestOneBit(Math.max(16, 4 * Runtime.getRuntime().availableProcessors()));
  private static final int STRIPE_LONGS = 16;
  private static final int SPINS = 1000;
  private static final long PAUSE_NANOS = 20_000;

  private final AtomicLongArray readers = new AtomicLongArray((STRIPES + 2) * STRIPE_LONGS);
  private volatile int side;

  /** Returns the ticket to leave with. */
  public int enter() {
    int stripe = (int) Thread.currentThread().getId() & (STRIPES - 1);
    int ticket = (stripe + 1) * STRIPE_LONGS + side;
    readers.getAndIncrement(ticket);
    return ticket;
  }

  public void leave(int ticket) {
    readers.getAndDecrement(ticket);
  }

  /** Returns once all who had entered have left. The caller must not be inside. */
  public synchronized void awaitReaders() {
    int current = side;
    // A reader that stalled between reading the side and counting itself is on the idle side.
    drain(1 - current);
    side = 1 - current;
    drain(current);
  }

  private void drain(int drained) {
    for (int stripe = 0; stripe < STRIPES; stripe++) {
      for (long tries = 0; readers.get((stripe + 1) * STRIPE_LONGS + drained) != 0; tries++) {
        if (tries < SPINS) {
          Thread.onSpinWait();
        } else {
          LockSupport.parkNanos(PAUSE_NANOS);
        }
      }
    }
  }
}
