package dev.ferrers.scan;

import dev.ferrers.format.Slice;
import java.util.function.Predicate;

/** Changes that lie over a lattice, or over other changes, and that no commit adds to. */
public interface Layer extends Values {
  /** What {@link #find} returns for a key that is removed. */
  long ABSENT = -1;

  /** What {@link #find} returns for a key that has no change here. */
  long UNCHANGED = -2;

  /** Returns the place of the key's value, {@link #ABSENT} or {@link #UNCHANGED}. */
  long find(Slice key);

  /** Returns the changes in order, given which keys are present beneath them. */
  OrderedChanges ordered(Predicate<Slice> presentBeneath);
}
