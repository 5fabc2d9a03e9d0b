package dev.ferrers.view;

import dev.ferrers.format.Slice;
import dev.ferrers.scan.EntryBatch;
import dev.ferrers.scan.MergedScan;
import dev.ferrers.scan.Scan;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a state with pending changes. It steps over a few removed keys, and jumps over any
 * more by their ranks. A queue is read from the same end again and again, so a seek that had to
 * pass removed keys leaves word of that for the next.
 */
final class LiveScan extends MergedScan {
  private static final int STEPS_WORTH_NOTING = 4;
  private static final int STEPS_BEFORE_SELECTING = 24;

  /** A rank is worth this many steps, if it first means looking beneath a delta. */
  private static final int STEPS_BEFORE_COUNTING = 1 << 16;

  private final OrderedState state;
  private final LayerStack stack;
  private boolean ended;

  LiveScan(OrderedState state, LayerStack stack, boolean reverse, Scan[] scans) {
    super(stack.schema(), reverse, scans);
    this.state = state;
    this.stack = stack;
  }

  @Override
  public Scan seek(@Nullable Slice gap) {
    ended = false;
    Slice past = stack.active().gaps().past(gap, reverse, state.mark());
    super.seek(past == null ? gap : past);
    int steps = settle();
    if (steps >= (past == null ? STEPS_WORTH_NOTING : 1) && hasKey()) {
      stack.active().gaps().note(gap, reverse ? key().successor() : key(), reverse, state.mark());
    }
    return this;
  }

  @Override
  public boolean hasKey() {
    return !ended && super.hasKey();
  }

  @Override
  public void next() {
    super.next();
    settle();
  }

  @Override
  public void copyTo(EntryBatch batch, @Nullable Slice limit) {
    while (batch.room() > 0 && isBefore(limit)) {
      super.copyTo(batch, limit);
      settle();
    }
  }

  /** Moves to the next entry unless it is on one, and returns how many steps that took. */
  private int settle() {
    int steps = 0;
    for (; hasKey() && !isPut(); steps++) {
      if (steps >= STEPS_BEFORE_SELECTING
          && (steps >= STEPS_BEFORE_COUNTING || stack.isCounted())) {
        select();
      } else {
        super.next();
      }
    }
    return steps;
  }

  private void select() {
    long rank = state.rank(key()) - (reverse ? 1 : 0);
    ended = rank < 0 || rank >= state.size();
    if (!ended) {
      Slice found = state.select(rank, 0).key();
      if (Integer.signum(found.compareTo(key())) != (reverse ? -1 : 1)) {
        throw state.miscounted(); // Going on from there might never end.
      }
      super.seek(reverse ? found.successor() : found);
    }
  }
}
