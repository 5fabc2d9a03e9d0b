package dev.ferrers.memory;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Counts the memory that one index, or all that share a budget, hold outside the heap. */
public final class Account {
  private final AtomicLong bytes = new AtomicLong();
  private final @Nullable Account parent;

  public Account(@Nullable Account parent) {
    this.parent = parent;
  }

  public long bytes() {
    return bytes.get();
  }

  /** Counts memory that was taken, or with a negative number given back. */
  public void add(long change) {
    bytes.addAndGet(change);
    if (parent != null) {
      parent.add(change);
    }
  }
}
