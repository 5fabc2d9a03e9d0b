package dev.ferrers.checkpoint;

import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.commit.Committer;
import dev.ferrers.commit.Health;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.io.Pauses;
import dev.ferrers.view.Frozen;
import dev.ferrers.view.LayerStack;
import dev.ferrers.view.States;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the write buffer within its bound. A full buffer is frozen and writers go on in a new one.
 * They may fill half of that at once, and the rest in step with the checkpoint, so a writer that
 * outruns the disk meets many short waits and never one for a whole rewrite.
 */
public final class Pacer {
  private static final long WAIT_NANOS = 200_000;

  /** What fills the buffer over one lattice. */
  private record Bound(LatticeHeader lattice, int changes, long bytes) {}

  private final States states;
  private final Committer committer;
  private final Checkpointer checkpointer;
  private final Health health;
  private final Budget budget;
  private final Runnable wake;
  private @Nullable Bound bound;
  private long seenMemory;

  /**
   * A writer that would have to wait runs the checkpoint itself, if no other thread is doing so.
   */
  public Pacer(
      States states,
      Committer committer,
      Checkpointer checkpointer,
      Health health,
      Budget budget,
      Runnable wake) {
    this.states = states;
    this.committer = committer;
    this.checkpointer = checkpointer;
    this.health = health;
    this.budget = budget;
    this.wake = wake;
  }

  /** Lets others who share the budget ask this index for memory, until {@link #leave}. */
  public void join() {
    budget.add(this);
  }

  public void leave() {
    budget.remove(this);
  }

  /** Returns how many changes fill the write buffer. */
  public int changesAllowed() {
    return bound(states.current()).changes();
  }

  /** Returns once there is room for another commit. The caller holds no lock. */
  public void makeRoom() throws IOException {
    while (true) {
      LayerStack stack = states.current();
      if (stack.active().memory() != seenMemory) {
        seenMemory = stack.active().memory();
        budget.relieve();
        continue;
      }
      Frozen frozen = stack.frozen();
      if (frozen == null) {
        if (!isFilled(stack, 1)) {
          return;
        }
        freeze(stack.active());
        continue;
      }
      if (!isFilled(stack, (1 + checkpointer.absorber().progress()) / 2)
          && !isOversized(stack, frozen)) {
        return;
      }
      health.requireWritable();
      awaitCheckpoint();
    }
  }

  /** Starts a checkpoint, unless that of this buffer has been started. */
  public void freeze(WriteBuffer full) throws IOException {
    health.requireWritable();
    committer.freeze(buffer -> buffer == full);
    wake.run();
  }

  /** Returns what the next checkpoint would free. One under way counts for a caller that waits. */
  long reclaimable(boolean waiting) {
    LayerStack stack = states.current();
    Frozen frozen = stack.frozen();
    return health.hasFailed() || health.isClosing() || (frozen != null && !waiting)
        ? 0
        : stack.active().memory() + (frozen == null ? 0 : frozen.buffer().memory());
  }

  /** Checkpoints for the sake of the budget. A failure is this index's, not the caller's. */
  void giveBack(boolean waiting) {
    try {
      if (states.current().frozen() == null) {
        freeze(states.current().active());
      }
      Frozen frozen = states.current().frozen();
      while (waiting && frozen != null && frozen.equals(states.current().frozen())) {
        health.requireWritable();
        awaitCheckpoint();
      }
    } catch (IOException | DamageException | IllegalStateException e) {
      health.forgetReport();
    }
  }

  private void awaitCheckpoint() throws IOException {
    if (!checkpointer.tryAbsorbFrozen()) {
      Pauses.pause(WAIT_NANOS);
    }
  }

  private boolean isFilled(LayerStack stack, double share) {
    Bound full = bound(stack);
    long mark = stack.active().published();
    return WriteBuffer.count(mark) >= share * full.changes()
        || (double) Policy.bytes(stack.schema(), mark) >= share * (double) full.bytes()
        || (mark != 0 && (double) stack.active().memory() >= share * (double) budget.share());
  }

  @SuppressWarnings("ReferenceEquality") // Any new header is worth working the bound out again.
  private Bound bound(LayerStack stack) {
    LatticeHeader lattice = stack.lattice().header();
    Bound known = bound;
    if (known == null || known.lattice() != lattice) {
      Policy policy = checkpointer.policy();
      known = new Bound(lattice, policy.bufferChanges(lattice), policy.fullBytes(lattice));
      bound = known;
    }
    return known;
  }

  /** Recovery joins both buffers in one, which must not go on growing with each crash. */
  private static boolean isOversized(LayerStack stack, Frozen frozen) {
    return Policy.bytes(stack.schema(), frozen.buffer().published()) > 2 * Policy.MAX_BUFFER_BYTES;
  }
}
