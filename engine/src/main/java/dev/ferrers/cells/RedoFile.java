package dev.ferrers.cells;

import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.FileId;
import dev.ferrers.format.FileKind;
import dev.ferrers.format.FileName;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Manifest.Extent;
import dev.ferrers.format.Patch;
import dev.ferrers.format.RecordHeader;
import dev.ferrers.io.DiskFile;
import dev.ferrers.io.SyncPoint;
import dev.ferrers.log.RecordReader;
import dev.ferrers.log.RedoWriter;
import dev.ferrers.memory.Memory;
import java.io.IOException;
import java.util.Arrays;

/** The difference between two states of a lattice file: writing it down, and applying it. */
public final class RedoFile {
  private static final int TABLE_PIECE_BYTES = 4096;

  private RedoFile() {}

  /** Writes and syncs the patches that turn {@code before} into a draft made from it. */
  public static Extent write(
      IndexDirectory directory, FileId id, LatticeFile before, LatticeFile after)
      throws IOException {
    LatticeLayout old = before.header().layout();
    LatticeLayout layout = after.header().layout();
    Overlay overlay = after.overlay();
    byte[] was = new byte[Math.max(layout.pageBytes(), TABLE_PIECE_BYTES)];
    byte[] is = new byte[was.length];
    try (DiskFile file = directory.create(FileName.redo(id.number()))) {
      RedoWriter redo = new RedoWriter(file, id);
      for (int page = 0; overlay != null && page < layout.pages(); page++) {
        Memory copy = overlay.get(page);
        if (copy != null) {
          copy.getBytes(0, is, 0, layout.pageBytes());
          if (page < old.pages()) {
            before
                .cells()
                .buffer(page)
                .getBytes(before.cells().start(page), was, 0, layout.pageBytes());
            addDifference(redo, layout.pageOffset(page), was, is, layout.pageBytes());
          } else {
            redo.accept(layout.pageOffset(page), is, 0, layout.pageBytes());
          }
        }
      }
      for (long at = 0; at < layout.tableBytes(); at += TABLE_PIECE_BYTES) {
        int count = (int) Math.min(TABLE_PIECE_BYTES, layout.tableBytes() - at);
        after.table().memory().getBytes((int) at, is, 0, count);
        if (layout.pages() == old.pages() && at + count <= old.tableBytes()) {
          before.table().memory().getBytes((int) at, was, 0, count);
          addDifference(redo, layout.tableOffset() + at, was, is, count);
        } else {
          redo.accept(layout.tableOffset() + at, is, 0, count);
        }
      }
      return redo.finish();
    }
  }

  /** Brings the lattice file to the state that {@code header} describes, durably. */
  public static void apply(IndexDirectory directory, LatticeHeader header, Extent redo)
      throws IOException {
    try (DiskFile file = directory.open(header.fileName(), true)) {
      read(directory, header, redo, file::write);
      file.write(0, header.encode(), 0, LatticeHeader.BYTES);
      long length = header.layout().fileBytes();
      if (file.length() > length) {
        file.truncate(length);
      }
      file.sync(SyncPoint.REDO_APPLIED);
    }
  }

  /** Hands every patch to {@code sink}, in order. */
  public static void read(
      IndexDirectory directory, LatticeHeader header, Extent redo, Patch.Sink sink)
      throws IOException {
    FileName name = FileName.redo(redo.number());
    LatticeLayout layout = header.layout();
    try (DiskFile file = directory.open(name, false)) {
      RecordReader reader =
          new RecordReader(
              file, directory.pathOf(name), FileKind.REDO, header.id().indexId(), redo);
      reader.readHeader();
      for (RecordHeader record = reader.next(); record != null; record = reader.next()) {
        reader.frames(record, (raw, length) -> Patch.decode(raw, length, layout, sink));
      }
    }
  }

  static long length(IndexDirectory directory, Extent redo) throws IOException {
    try (DiskFile file = directory.open(FileName.redo(redo.number()), false)) {
      return file.length();
    } catch (DamageException missing) {
      return 0;
    }
  }

  private static void addDifference(
      RedoWriter redo, long position, byte[] was, byte[] is, int count) throws IOException {
    int from = Arrays.mismatch(was, 0, count, is, 0, count);
    if (from >= 0) {
      int to = count;
      while (was[to - 1] == is[to - 1]) {
        to--;
      }
      redo.accept(position + from, is, from, to - from);
    }
  }
}
