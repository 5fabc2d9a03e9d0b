package dev.ferrers.memory;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/**
 * Reusable objects, each used by one call at a time. A thread tends to get the same one, on cache
 * lines of its own, so calls scale, allocate nothing and need no registration.
 *
 * <p>This is also how memory is freed safely. A reader takes a slot, only then finds the memory,
 * and never waits. The other thread first makes the memory unreachable, then calls {@link
 * #awaitReleases}.
 */
public final class Slots<T extends Slots.Slot> {
  private static final int FIRST_COUNT =
      Integer.highestOneBit(Math.max(8, 4 * Runtime.getRuntime().availableProcessors()));
  private static final int SPINS = 1000;
  private static final long PAUSE_NANOS = 20_000;

  /** What a call holds until it closes it. */
  public abstract static class Slot implements AutoCloseable {
    /** The counter has this many unused longs on either side, to keep its cache line to itself. */
    private static final int TURNS = 8;

    /** Counts takes and releases, so it is odd while the slot is in use. */
    private final AtomicLongArray counter = new AtomicLongArray(2 * TURNS);

    @Override
    public void close() {
      counter.setRelease(TURNS, counter.getPlain(TURNS) + 1);
    }

    long turns() {
      return counter.get(TURNS);
    }

    boolean tryTake() {
      long turns = turns();
      return (turns & 1) == 0 && counter.compareAndSet(TURNS, turns, turns + 1);
    }
  }

  private final Supplier<T> factory;
  private volatile Slot[] slots = {};

  public Slots(Supplier<T> factory) {
    this.factory = factory;
  }

  @SuppressWarnings("unchecked") // The factory made them all.
  public T take() {
    int home = (int) Thread.currentThread().getId();
    while (true) {
      Slot[] all = slots;
      for (int i = 0; i < all.length; i++) {
        Slot slot = all[(home + i) & (all.length - 1)];
        if (slot.tryTake()) {
          return (T) slot;
        }
      }
      grow(all);
    }
  }

  /** Returns once every slot that was in use has been released. The caller must hold none. */
  public void awaitReleases() {
    for (Slot slot : slots) {
      long turns = slot.turns();
      for (long tries = 0; (turns & 1) != 0 && slot.turns() == turns; tries++) {
        if (tries < SPINS) {
          Thread.onSpinWait();
        } else {
          LockSupport.parkNanos(PAUSE_NANOS);
        }
      }
    }
  }

  private synchronized void grow(Slot[] full) {
    if (slots == full) {
      Slot[] more = Arrays.copyOf(full, Math.max(FIRST_COUNT, 2 * full.length));
      Arrays.setAll(more, i -> i < full.length ? full[i] : factory.get());
      slots = more;
    }
  }
}
