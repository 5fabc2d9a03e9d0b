package dev.ferrers.buffer;

import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.scan.Scan;
import dev.ferrers.scan.Values;
import org.jspecify.annotations.Nullable;

/** Steps through changes of a {@link ChangeStore} that something has put in key order. */
abstract class ChangeScan extends Scan {
  private final ChangeStore store;
  private final int count;
  private final Slice key = new Slice();
  private int index = -1;
  private int change;
  private boolean keyIsRead;

  ChangeScan(Schema schema, boolean reverse, ChangeStore store, int count) {
    super(schema, reverse);
    this.store = store;
    this.count = count;
  }

  /** Returns how many of the changes have keys below a key. */
  abstract int countBelow(Slice gap);

  /** Returns the change that so many come before, on which the scan now is. */
  abstract int moveTo(int index);

  void readKey(Slice target) {
    store.key(change, target);
  }

  @Override
  public final Scan seek(@Nullable Slice gap) {
    int below = gap != null ? countBelow(gap) : reverse ? count : 0;
    index = reverse ? below : below - 1;
    next();
    return this;
  }

  @Override
  public final boolean hasKey() {
    return index >= 0 && index < count;
  }

  @Override
  public final Slice key() {
    if (!keyIsRead) {
      readKey(key);
      keyIsRead = true;
    }
    return key;
  }

  @Override
  public boolean isPut() {
    return store.isPut(change);
  }

  @Override
  public final Values values() {
    return store;
  }

  @Override
  public final long place() {
    return change;
  }

  @Override
  public final void next() {
    index += reverse ? -1 : 1;
    keyIsRead = false;
    if (hasKey()) {
      change = moveTo(index);
    }
  }
}
