package dev.ferrers.checkpoint;

import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.commit.Committer;
import dev.ferrers.commit.Health;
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

  private final States states;
  private final Committer committer;
  private final Checkpointer checkpointer;
  private final Health health;
  private final @Nullable Background background;

  /**
   * A writer that would have to wait runs the checkpoint itself, if no other thread is doing so.
   */
  public Pacer(
      States states,
      Committer committer,
      Checkpointer checkpointer,
      Health health,
      @Nullable Background background) {
    this.states = states;
    this.committer = committer;
    this.checkpointer = checkpointer;
    this.health = health;
    this.background = background;
  }

  /** Returns how many changes fill the write buffer. */
  public int bound() {
    return checkpointer.policy().bufferChanges(states.current().lattice().header());
  }

  /** Returns once there is room for another commit. The caller holds no lock. */
  public void makeRoom() throws IOException {
    while (true) {
      LayerStack stack = states.current();
      long mark = stack.active().published();
      double fullness = checkpointer.policy().fullness(mark, stack.lattice().header());
      Frozen frozen = stack.frozen();
      if (frozen == null) {
        if (fullness < 1) {
          return;
        }
        freeze(stack.active());
        continue;
      }
      if (fullness < (1 + checkpointer.progress()) / 2 && !isOversized(stack, frozen)) {
        return;
      }
      health.requireWritable();
      if (!checkpointer.tryAbsorbFrozen()) {
        Pauses.pause(WAIT_NANOS);
      }
    }
  }

  /** Starts a checkpoint, unless that of this buffer has been started. */
  public void freeze(WriteBuffer full) throws IOException {
    health.requireWritable();
    committer.freeze(buffer -> buffer == full);
    if (background != null) {
      background.wake();
    }
  }

  /** Recovery joins both buffers in one, which must not go on growing with each crash. */
  private static boolean isOversized(LayerStack stack, Frozen frozen) {
    return (long) frozen.changes() * (stack.schema().entryBytes() + Long.BYTES)
        > 2 * Policy.MAX_BUFFER_BYTES;
  }
}
