package dev.ferrers.checkpoint;

import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.cells.Draft;
import dev.ferrers.cells.LatticeFile;
import dev.ferrers.cells.LatticeOpener;
import dev.ferrers.cells.RedoFile;
import dev.ferrers.directory.Catalog;
import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.directory.Locks;
import dev.ferrers.format.Extras;
import dev.ferrers.format.FileId;
import dev.ferrers.format.FileName;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Manifest.Extent;
import dev.ferrers.format.Slice;
import dev.ferrers.io.DiskLock;
import dev.ferrers.io.Pauses;
import dev.ferrers.lattice.Deletion;
import dev.ferrers.lattice.Insertion;
import dev.ferrers.lattice.Jump;
import dev.ferrers.lattice.JumpSearchLds;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.lattice.Trace;
import dev.ferrers.scan.Scan;
import dev.ferrers.view.Frozen;
import dev.ferrers.view.SortedFiles;
import dev.ferrers.view.States;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Changes the lattice file in place. The caller holds the maintenance lock.
 *
 * <p>The new cells are worked out on a draft, and readers move to the draft. Only then are they
 * written to a redo file and to the lattice file, where no reader looks at those blocks any more.
 * If a snapshot or another process still needs the old cells, the draft goes to a new file instead.
 */
final class InPlace {
  /** Most cursors are brief, and waiting for one is far cheaper than copying the file. */
  private static final int CURSOR_WAITS = 20;

  private static final long CURSOR_WAIT_NANOS = 500_000;

  /** Waiting is not worth it for a file that is copied in less time. */
  private static final long MIN_BYTES_TO_WAIT = 1 << 20;

  private static final long MIN_WASTED_BYTES = 32 << 10;

  private final Catalog catalog;
  private final IndexDirectory directory;
  private final States states;
  private final Rewrite rewrite;
  private final long overlayBytes;

  InPlace(Catalog catalog, States states, Rewrite rewrite, long overlayBytes) {
    this.catalog = catalog;
    this.directory = catalog.directory();
    this.states = states;
    this.rewrite = rewrite;
    this.overlayBytes = overlayBytes;
  }

  /** Says whether, right now, a change in place would have to go to a new file. */
  boolean isBlocked() throws IOException {
    if (states.isFileHeld()) {
      return true;
    }
    try (DiskLock lock = tryExcludeProcesses()) {
      return lock == null;
    }
  }

  /**
   * Runs the paper's insertion and deletion for as many of the frozen changes as one overlay holds.
   * Any others stay frozen, and the logs stay, as replaying a change twice is harmless.
   */
  void absorb(Frozen frozen, Scan changes, LongConsumer progress) throws IOException {
    LatticeFile base = states.current().lattice();

    try (Draft draft = new Draft(base)) {
      long shifts = 0;
      for (long done = 0; changes.hasKey() && draft.overlayBytes() < overlayBytes; done++) {

        shifts += apply(draft, changes) ? 1 : 0;
        changes.next();
        progress.accept(done);
      }
      if (!changes.hasKey()) {
        commit(
            draft.finish(frozen.sequence(), shifts),
            files -> states.install(files, null),
            frozen.lastLog());
        return;
      }
      WriteBuffer rest = states.newBuffer();
      try {
        for (; changes.hasKey(); changes.next()) {

          rest.add(changes.key(), changes.isPut() ? changes.value() : null);
        }
        rest.publish(rest.appended());
        Frozen left = new Frozen(rest, frozen.sequence(), frozen.lastLog());
        commit(
            draft.finish(base.header().sequence(), shifts),
            files -> states.install(files, left),
            0);
      } finally {
        rest.release();
      }
    }
  }

  /** Commits a draft that has the entries of the current lattice in other cells. */
  void reshape(Draft draft) throws IOException {
    commit(draft.finish(states.current().lattice().header().sequence(), 0), states::reshape, 0);
  }

  /** Makes one change, and says whether it inserted or deleted an entry. */
  private static boolean apply(Draft draft, Scan change) {
    boolean put = change.isPut();
    Slice key = change.key();
    if (change.growth() == (put ? 1 : 0)) {
      if (put) {
        Insertion.insert(draft, key, change.value());
      }
      return put;
    }
    long cell = JumpSearchLds.search(draft, key, Jump.GALLOPING, Trace.NONE);
    if (cell == Lattice.ABSENT) {
      throw draft.outOfOrder();
    }
    if (put) {
      draft.update(cell, key, change.value());
    } else {
      Deletion.delete(draft, cell);
    }
    return !put;
  }

  private void commit(LatticeFile draft, Consumer<SortedFiles> show, long lastLog)
      throws IOException {
    LatticeFile before = states.current().lattice();
    before.retain();
    try {
      show.accept(states.current().files().replace(0, 0, draft));
      states.reclaim();
      try (DiskLock exclusive =
          !isWasteful(draft) && awaitCursors(draft) ? tryExcludeProcesses() : null) {
        if (exclusive == null) {
          rewrite.copyDraft(draft, lastLog);
        } else {
          patchFile(before, draft, lastLog);
        }
      }
      states.reclaim();
    } finally {
      before.release();
      draft.release();
    }
  }

  private void patchFile(LatticeFile before, LatticeFile draft, long lastLog) throws IOException {
    LatticeHeader header = draft.header();
    FileId id = catalog.newFile();
    Extent redo;
    try {
      redo = RedoFile.write(directory, id, before, draft);
    } catch (IOException e) {
      catalog.abandon(FileName.redo(id.number()));
      throw e;
    }
    catalog.install(header, catalog.manifest().deltas(), redo, lastLog);
    RedoFile.apply(directory, header, redo);
    catalog.dropRedo();
    LatticeFile patched = LatticeOpener.open(directory, header, null);
    try {
      states.reshape(states.current().files().replace(0, 0, patched));
    } finally {
      patched.release();
    }
  }

  /** A new file leaves dead records behind, and pays once they are a third of the body. */
  private static boolean isWasteful(LatticeFile draft) {
    Extras extras = draft.header().extras();
    return extras.deadBytes() > Math.max(MIN_WASTED_BYTES, extras.bodyBytes() / 3);
  }

  /** Says whether this process has let go of the file's earlier cells, after a short wait. */
  private boolean awaitCursors(LatticeFile draft) {
    int waits = draft.header().layout().fileBytes() < MIN_BYTES_TO_WAIT ? 0 : CURSOR_WAITS;
    while (states.isEarlierStateHeld()) {
      if (waits-- == 0) {
        return false;
      }
      Pauses.pause(CURSOR_WAIT_NANOS);
    }
    return true;
  }

  private @Nullable DiskLock tryExcludeProcesses() throws IOException {
    return catalog.manifest().immutable()
        ? null
        : Locks.tryExcludeReaders(directory, catalog.manifest().lattice().id().number());
  }
}
