package dev.ferrers.view;

import dev.ferrers.format.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Where reads find their state: the latest of an index, or one that is held. The caller has a
 * {@link ReadSlot}. Each call throws IllegalStateException after a close.
 */
public interface StateSource {
  LayerStack stack();

  /** Returns a stack that is right for one key, which is about to be read. */
  default LayerStack stackFor(Slice key) {
    return stack();
  }

  /** Returns the mark to read a stack at. */
  long mark(LayerStack stack);

  OrderedState ordered();

  /** Keeps the state until the result is closed or {@code owner} is collected. */
  HeldState hold(Object owner);

  /** Returns where to note what is read, if this is a transaction. */
  default @Nullable ReadSet reads() {
    return null;
  }
}
