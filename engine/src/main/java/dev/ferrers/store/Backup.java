package dev.ferrers.store;

import dev.ferrers.cells.LatticeWriter;
import dev.ferrers.directory.Catalog;
import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.directory.Locks;
import dev.ferrers.format.FileId;
import dev.ferrers.format.IncompatibleException;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.io.DiskLock;
import dev.ferrers.recovery.Creation;
import dev.ferrers.scan.Scan;
import dev.ferrers.view.ReadSlot;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Copies one state of an open index to a new, sorted index. The manifest is written last, so an
 * unfinished copy is refused as damaged and never taken for a smaller index.
 */
final class Backup {
  private static final long LATTICE_NUMBER = 1;

  private Backup() {}

  @SuppressWarnings("try") // The lock is held, not used.
  static void write(StoreReader index, Settings settings, Path target) throws IOException {
    IndexDirectory directory = new IndexDirectory(settings.disk(), target);
    requireFree(directory);
    StoreReader snapshot = index.snapshot();
    try {
      // Each piece is read with a slot, so that closing the index ends the backup safely.
      Scan scan = snapshot.read(slot -> snapshot.source().ordered().scanRechecking().seek(null));
      Creation.createDirectory(settings.disk(), target);
      try (DiskLock lock = Locks.lockWriter(directory)) {
        requireFree(directory);
        FileId id = new FileId(settings.indexIds().getAsLong(), LATTICE_NUMBER);
        LatticeHeader header;
        try (LatticeWriter writer = new LatticeWriter(directory, id, index.schema())) {
          while (appendSome(snapshot, scan, writer)) {
            writer.syncIfDue();
          }
          header = writer.finishSorted(0);
          writer.sync();
        }
        Catalog.create(directory, header);
      }
    } finally {
      snapshot.close();
    }
  }

  @SuppressWarnings("try") // The slot is held, not used.
  private static boolean appendSome(StoreReader snapshot, Scan scan, LatticeWriter writer)
      throws IOException {
    try (ReadSlot slot = snapshot.takeSlot()) {
      snapshot.requireOpen();
      return writer.appendSome(scan, null);
    }
  }

  private static void requireFree(IndexDirectory directory) throws IOException {
    if (directory.holdsIndex()) {
      throw new IncompatibleException(
          directory.path() + " already holds an index; a backup needs a new directory");
    }
  }
}
