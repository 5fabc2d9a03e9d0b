package dev.ferrers.store;

import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.format.Changes;
import dev.ferrers.format.Slice;
import dev.ferrers.scan.Bounds;
import dev.ferrers.scan.Scan;
import dev.ferrers.view.HeldState;
import dev.ferrers.view.LayerStack;
import dev.ferrers.view.ReadSet;
import dev.ferrers.view.ReadSlot;
import org.jspecify.annotations.Nullable;

/**
 * Tests that nothing a transaction read has changed. While its snapshot's buffer is the active one,
 * and no commit has gone straight into a file, that buffer has every change since. After that, what
 * was read is compared in the snapshot and in a later state, with no lock held, and that state
 * takes the snapshot's place.
 */
final class Validation implements AutoCloseable {
  private static final int ENTRIES_PER_SLOT = 4096;

  private final StoreReader index;
  private final ReadSet reads;
  private final StoreWriter writer;
  private HeldState base;

  /** How many had ended before the base was taken. */
  private long directCommits;

  private boolean outdated;

  Validation(
      StoreReader index,
      StoreWriter writer,
      ReadSet reads,
      HeldState snapshot,
      long directCommits) {
    this.writer = writer;
    this.directCommits = directCommits;
    this.index = index;
    this.reads = reads;
    base = snapshot;
  }

  /** Commits the changes unless something has changed, and says whether it did. */
  boolean commit(Changes changes) {
    boolean hadTurn = writer.turns().isMine();
    try {
      for (int tries = 0; !writer.commitIf(changes, this::isUnchanged); tries++) {
        writer.turns().takeIfDue(tries); // Checkpoints may come faster than it can compare.
        if (!outdated || !catchUp()) {
          return false;
        }
      }
      return true;
    } finally {
      if (!hadTurn) {
        writer.turns().release();
      }
    }
  }

  @Override
  public void close() {
    base.close();
  }

  private boolean isUnchanged(LayerStack latest) {
    WriteBuffer buffer = base.stack().active();
    outdated = false;
    if (reads.isChangedBy(buffer, base.mark(base.stack()), buffer.appended())) {
      return false;
    }
    outdated =
        (buffer != latest.active() || directCommits != writer.directCommits()) && !reads.isEmpty();
    return !outdated;
  }

  private boolean catchUp() {
    try (HeldState earlier = base) {
      directCommits = writer.directCommits();
      HeldState later = index.hold(this);
      base = later;
      if (index.read(
          slot -> reads.isChangedBy(later.stack().active(), 0, later.mark(later.stack())))) {
        return false;
      }
      return reads.keys().stream()
              .allMatch(key -> index.read(slot -> isSame(earlier, later, key, slot)))
          && reads.ranges().stream().allMatch(range -> isSame(earlier, later, range));
    }
  }

  private static boolean isSame(HeldState earlier, HeldState later, Slice key, ReadSlot slot) {
    long was = earlier.stack().find(earlier.mark(earlier.stack()), key);
    long is = later.stack().find(later.mark(later.stack()), key);
    if (was == LayerStack.ABSENT || is == LayerStack.ABSENT) {
      return was == is;
    }
    return earlier.stack().value(was, slot.key).compareTo(later.stack().value(is, slot.value)) == 0;
  }

  private boolean isSame(HeldState earlier, HeldState later, Bounds range) {
    Scan was = index.read(slot -> earlier.ordered().scan(false).seek(range.low()));
    Scan is = index.read(slot -> later.ordered().scan(false).seek(range.low()));
    int same = ENTRIES_PER_SLOT;
    while (same == ENTRIES_PER_SLOT) {
      same =
          index.read(
              slot -> {
                later.requireOpen();
                return skipSame(was, is, range.high());
              });
    }
    return same >= 0;
  }

  /** Steps over some equal entries and returns how many, or -1 at a difference. */
  private static int skipSame(Scan was, Scan is, @Nullable Slice limit) {
    int same = 0;
    for (; same < ENTRIES_PER_SLOT && (was.isBefore(limit) || is.isBefore(limit)); same++) {
      if (!was.hasKey()
          || !is.hasKey()
          || was.key().compareTo(is.key()) != 0
          || was.value().compareTo(is.value()) != 0) {
        return -1;
      }
      was.next();
      is.next();
    }
    return same;
  }
}
