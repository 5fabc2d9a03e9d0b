package dev.ferrers.view;

import dev.ferrers.format.Slice;
import dev.ferrers.scan.MergedScan;
import dev.ferrers.scan.Scan;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a state with pending changes. It steps over a few removed keys, and jumps over any
 * more by their ranks.
 */
final class LiveScan extends MergedScan {
  private static final int STEPS_BEFORE_HINT = 2;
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
    super.seek(gap);
    settle();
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
  public int copyCells(byte[] target, int offset, int end, @Nullable Slice limit) {
    int at = offset;
    while (at < end && isBefore(limit)) {
      at = super.copyCells(target, at, end, limit);
      settle();
    }
    return at;
  }

  private void settle() {
    int steps = 0;
    for (; hasKey() && !isPut(); steps++) {
      if (steps >= STEPS_BEFORE_SELECTING
          && (steps >= STEPS_BEFORE_COUNTING || stack.isCounted())) {
        select();
      } else if (steps != STEPS_BEFORE_HINT || !followHint()) {
        super.next();
      }
    }
    if (steps > STEPS_BEFORE_HINT && hasKey()) {
      stack.active().setGapHint(reverse ? key().successor() : new Slice().set(key()));
    }
  }

  /** A queue is read from the same end again and again, so the last jump's end is worth a try. */
  private boolean followHint() {
    Slice hint = stack.active().gapHint();
    boolean isClear =
        hint != null
            && stack.isCounted()
            && isBefore(hint)
            && state.rank(hint) == state.rank(key());
    if (isClear) {
      super.seek(hint);
    }
    return isClear;
  }

  private void select() {
    long rank = state.rank(key()) - (reverse ? 1 : 0);
    ended = rank < 0 || rank >= state.size();
    if (!ended) {
      Slice found = state.select(rank, 0).key();
      super.seek(reverse ? found.successor() : found);
    }
  }
}
