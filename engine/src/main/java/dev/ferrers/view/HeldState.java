package dev.ferrers.view;

import dev.ferrers.buffer.ChangeTree;
import dev.ferrers.buffer.WriteBuffer;
import java.lang.ref.WeakReference;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Keeps one committed state readable, for a snapshot or a cursor. Thread-safe. */
public final class HeldState extends WeakReference<Object> implements StateSource, AutoCloseable {
  /** An owner that is told, on whichever thread closes its state. */
  public interface Owner {
    void stateClosed();
  }

  private final Version version;
  private final LayerStack stack;
  private final ChangeTree earlier;
  private final long mark;
  private @Nullable OrderedState ordered;
  private final int hash = ThreadLocalRandom.current().nextInt();
  private volatile boolean closed;
  private volatile boolean unclosable;

  /** Holds a state, given a tree of its active buffer that is no later than its mark. */
  HeldState(Object owner, Version version, LayerStack stack, ChangeTree earlier, long mark) {
    super(owner, version.states().abandoned());
    this.version = version;
    this.stack = stack;
    this.earlier = earlier;
    this.mark = mark;
  }

  @Override
  public LayerStack stack() {
    requireOpen();
    return stack;
  }

  @Override
  public long mark(LayerStack unused) {
    return mark;
  }

  @Override
  public OrderedState ordered() {
    requireOpen();
    OrderedState known = ordered == null ? stack.ordered(earlier, mark) : ordered;
    ordered = known; // Threads may race, as the fields of the result are final.
    return known;
  }

  @Override
  public synchronized HeldState hold(Object owner) {
    requireOpen();
    HeldState other = new HeldState(owner, version, stack, earlier, mark);
    other.ordered = ordered;
    return version.states().register(other);
  }

  /** Returns a stack with a buffer of the caller's over this state. */
  public LayerStack beneath(WriteBuffer buffer) {
    return stack().beneath(buffer, earlier, mark);
  }

  /** Keeps the present state of a stack from {@link #beneath}. */
  public synchronized HeldState hold(Object owner, LayerStack over) {
    requireOpen();
    WriteBuffer buffer = over.active();
    return version
        .states()
        .register(new HeldState(owner, version, over, buffer.tree(), buffer.published()));
  }

  /** Notes that the user cannot close this, so that only a collection ends it early. */
  public void markUnclosable() {
    unclosable = true;
  }

  public void requireOpen() {
    version.states().requireOpen();
    if (closed) {
      throw new IllegalStateException("the snapshot or cursor is closed");
    }
  }

  /** The caller must have no slot. */
  @Override
  public void close() {
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
    }
    if (get() instanceof Owner owner) {
      owner.stateClosed();
    }
    version.states().forget(this);
    version.release();
  }

  /** An identity hash would cost a call into the JVM for each cursor. */
  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  Version version() {
    return version;
  }

  boolean isUnclosable() {
    return unclosable;
  }
}
