package dev.ferrers.scan;

import dev.ferrers.format.Slice;

/**
 * An unchanging set of changes to distinct keys, in key order. It counts their <em>growth</em>, the
 * entries that they add to what lies beneath them, which is all that a rank needs.
 */
public interface OrderedChanges {
  /** Returns the number of changes. */
  long count();

  /** Returns the growth of them all. */
  long growth();

  /** Returns the growth of the changes to keys below a key. */
  long growthBelow(Slice key);

  /** Fills {@code key} with the key of a change. */
  void keyAt(long index, Slice key);

  Scan scan(boolean reverse);
}
