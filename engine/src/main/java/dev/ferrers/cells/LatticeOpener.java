package dev.ferrers.cells;

import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.Frame;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Manifest.Extent;
import dev.ferrers.format.Preamble;
import dev.ferrers.io.DiskFile;
import dev.ferrers.memory.Memory;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Opens a lattice file for reading, through its redo file if a change in place is unfinished. */
public final class LatticeOpener {
  private final DiskFile file;
  private final LatticeLayout layout;
  private final BlockTable table;
  private final Overlay overlay;

  private LatticeOpener(DiskFile file, LatticeLayout layout) {
    this.file = file;
    this.layout = layout;
    table = new BlockTable(layout);
    overlay = new Overlay(layout.blockBytes());
  }

  /** Opens the lattice that {@code header} describes. */
  public static LatticeFile open(
      IndexDirectory directory, LatticeHeader header, @Nullable Extent redo) throws IOException {
    Path path = directory.pathOf(header.fileName());
    LatticeLayout layout = header.layout();
    try (DiskFile file = directory.open(header.fileName(), false)) {
      long length = file.length();
      // Under a redo file the header may be the old or the new, but the preamble is the same.
      int compared = redo == null ? LatticeHeader.BYTES : Preamble.BYTES;
      requireHeader(IndexDirectory.readStart(file, LatticeHeader.BYTES), compared, header, path);
      // Checked before anything is allocated.
      long obtainable =
          length + (redo == null ? 0 : Frame.MAX_EXPANSION * RedoFile.length(directory, redo));
      if (obtainable < layout.fileBytes()) {
        throw DamageException.cutShort(path, length, layout.fileBytes());
      }
      LatticeOpener opener = new LatticeOpener(file, layout);
      try {
        opener.table.read(file);
        if (redo != null) {
          RedoFile.read(directory, header, redo, opener::patch);
        }
        return opener.finish(path, header, length);
      } catch (IOException | RuntimeException | Error e) {
        opener.table.free();
        opener.overlay.free();
        throw e;
      }
    } catch (NoSuchFileException e) {
      throw new DamageException(path, 0, "the file is missing");
    }
  }

  private static void requireHeader(byte[] bytes, int compared, LatticeHeader expected, Path path) {
    if (Arrays.equals(bytes, 0, Math.min(compared, bytes.length), expected.encode(), 0, compared)) {
      return;
    }
    LatticeHeader found = LatticeHeader.decode(bytes, path);
    expected.id().require(found.id(), path);
    throw new DamageException(
        path,
        Preamble.BYTES,
        "the header is not the manifest's: expected commit "
            + expected.sequence()
            + " and "
            + expected.shape()
            + ", found commit "
            + found.sequence()
            + " and "
            + found.shape());
  }

  private LatticeFile finish(Path path, LatticeHeader header, long length) throws IOException {
    long inFile = Math.max(0, length - LatticeLayout.CELLS_OFFSET) / layout.blockBytes();
    int mappable = (int) Math.min(inFile, layout.blocks());
    for (int block = mappable; block < layout.blocks(); block++) {
      if (overlay.get(block) == null) {
        throw DamageException.cutShort(path, length, layout.blockOffset(block + 1));
      }
    }
    int checksum = table.checksum();
    if (checksum != header.tableChecksum()) {
      throw DamageException.checksum(
          path, layout.tableOffset(), "the block table", header.tableChecksum(), checksum);
    }
    MappedBlocks mapped = new MappedBlocks(file, layout, mappable);
    return new LatticeFile(path, header, mapped, overlay.bytes() == 0 ? null : overlay, table);
  }

  private void patch(long position, byte[] bytes, int offset, int length) throws IOException {
    int done = 0;
    while (done < length && position + done < layout.tableOffset()) {
      int block = (int) ((position + done - LatticeLayout.CELLS_OFFSET) / layout.blockBytes());
      int at = (int) (position + done - layout.blockOffset(block));
      int count = Math.min(length - done, layout.blockBytes() - at);
      copyOf(block).putBytes(at, bytes, offset + done, count);
      done += count;
    }
    if (done < length) {
      int at = (int) (position + done - layout.tableOffset());
      table.memory().putBytes(at, bytes, offset + done, length - done);
    }
  }

  private Memory copyOf(int block) throws IOException {
    Memory copy = overlay.get(block);
    if (copy != null) {
      return copy;
    }
    byte[] contents = new byte[layout.blockBytes()];
    file.read(layout.blockOffset(block), contents, 0, contents.length);
    return overlay.add(block, contents);
  }
}
