package dev.ferrers.cells;

import dev.ferrers.directory.Finding;
import dev.ferrers.directory.Findings;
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
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Opens a lattice file for reading, through its redo file if a change in place is unfinished. */
public final class LatticeOpener {
  private final DiskFile file;
  private final Path path;
  private final LatticeHeader header;
  private final LatticeLayout layout;
  private final Findings findings;
  private final Overlay overlay;
  private final BlockTable table;

  private LatticeOpener(DiskFile file, Path path, LatticeHeader header, Findings findings) {
    this.file = file;
    this.path = path;
    this.header = header;
    this.findings = findings;
    layout = header.layout();
    overlay = new Overlay(layout.pageBytes());
    table = new BlockTable(layout);
  }

  /** Opens the lattice that {@code header} describes, and refuses any damage. */
  public static LatticeFile open(
      IndexDirectory directory, LatticeHeader header, @Nullable Extent redo) throws IOException {
    return Objects.requireNonNull(open(directory, header, redo, Findings.STOP_AT_FIRST));
  }

  /** Opens as much as is sure to be in the state that {@code header} describes, or else nothing. */
  public static @Nullable LatticeFile open(
      IndexDirectory directory, LatticeHeader header, @Nullable Extent redo, Findings findings)
      throws IOException {
    Path path = directory.pathOf(header.fileName());
    LatticeLayout layout = header.layout();
    try (DiskFile file = directory.open(header.fileName(), false)) {
      boolean oneState = checkHeader(file, path, header, redo != null, findings);
      // Checked before anything is allocated.
      long length = file.length();
      long obtainable =
          length + (redo == null ? 0 : Frame.MAX_EXPANSION * RedoFile.length(directory, redo));
      if (obtainable < layout.fileBytes()) {
        findings.damage(DamageException.cutShort(path, length, layout.fileBytes()));
      }
      if (obtainable < layout.tableOffset()) {
        return null;
      }
      LatticeOpener opener = new LatticeOpener(file, path, header, findings);
      LatticeFile lattice = null;
      try {
        opener.table.read(file);
        oneState = redo == null ? oneState : opener.patchAll(directory, redo);
        lattice = opener.finish(length, oneState);
        return lattice;
      } finally {
        if (lattice == null) {
          opener.table.free();
          opener.overlay.free();
        }
      }
    } catch (DamageException e) {
      findings.damage(e);
      return null;
    }
  }

  /** Returns false if the file's own header shows it to be in another state. */
  private static boolean checkHeader(
      DiskFile file, Path path, LatticeHeader expected, boolean changing, Findings findings)
      throws IOException {
    byte[] bytes = IndexDirectory.read(file, 0, LatticeHeader.BYTES);
    int at = Arrays.mismatch(bytes, expected.encode());
    // Under a redo file the header may be the old or the new, but the preamble is the same.
    if (at < 0 || (changing && at >= Preamble.BYTES)) {
      return true;
    }
    LatticeHeader own;
    try {
      own = LatticeHeader.decode(bytes, path);
    } catch (DamageException e) {
      findings.damage(e);
      return true;
    }
    findings.damage(
        new Finding(path, at, "expected " + describe(expected) + ", but found " + describe(own)));
    return false;
  }

  private static String describe(LatticeHeader header) {
    return header.id() + " at commit " + header.sequence() + " with " + header.shape();
  }

  /** Without the table's checksum, only {@code oneState} vouches that the pages belong together. */
  private @Nullable LatticeFile finish(long length, boolean oneState) throws IOException {
    long inFile = Math.max(0, length - LatticeLayout.CELLS_OFFSET) / layout.pageBytes();
    int mappable = (int) Math.min(inFile, layout.pages());
    for (int page = mappable; page < layout.pages(); page++) {
      if (overlay.get(page) == null) {
        findings.damage(DamageException.cutShort(path, length, layout.fileBytes()));
        copyOf(page);
      }
    }
    int checksum = table.checksum();
    if (checksum != header.tableChecksum()) {
      findings.damage(
          DamageException.checksum(
              path, layout.tableOffset(), "the block table", header.tableChecksum(), checksum));
      if (!table.rebuild(header, this::readPage) && !oneState) {
        return null;
      }
    }
    MappedPages mapped = new MappedPages(file, layout, mappable);
    return new LatticeFile(path, header, mapped, overlay.bytes() == 0 ? null : overlay, table);
  }

  private boolean patchAll(IndexDirectory directory, Extent redo) throws IOException {
    try {
      RedoFile.read(directory, header, redo, this::patch);
      return true;
    } catch (DamageException e) {
      findings.damage(e);
      return false;
    }
  }

  private void patch(long position, byte[] bytes, int offset, int length) throws IOException {
    int done = 0;
    while (done < length && position + done < layout.tableOffset()) {
      int page = (int) ((position + done - LatticeLayout.CELLS_OFFSET) / layout.pageBytes());
      int at = (int) (position + done - layout.pageOffset(page));
      int count = Math.min(length - done, layout.pageBytes() - at);
      copyOf(page).putBytes(at, bytes, offset + done, count);
      done += count;
    }
    if (done < length) {
      int at = (int) (position + done - layout.tableOffset());
      table.memory().putBytes(at, bytes, offset + done, length - done);
    }
  }

  private Memory copyOf(int page) throws IOException {
    Memory copy = overlay.get(page);
    return copy != null ? copy : overlay.add(page, readPage(page));
  }

  private byte[] readPage(int page) throws IOException {
    byte[] contents = new byte[layout.pageBytes()];
    Memory copy = overlay.get(page);
    if (copy == null) {
      file.read(layout.pageOffset(page), contents, 0, contents.length);
    } else {
      copy.getBytes(0, contents, 0, contents.length);
    }
    return contents;
  }
}
