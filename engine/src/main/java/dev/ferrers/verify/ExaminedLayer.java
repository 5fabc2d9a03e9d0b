package dev.ferrers.verify;

import dev.ferrers.cells.LatticeFile;
import dev.ferrers.cells.StoredLattice;
import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.io.DiskFile;
import dev.ferrers.recovery.OpenFiles;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The lattice or a delta of an examined index, and what can still be read of it. */
public final class ExaminedLayer {
  private final OpenFiles files;
  private final LatticeHeader header;
  private final @Nullable LatticeFile file;
  private boolean numberedSurely = true;

  ExaminedLayer(OpenFiles files, LatticeHeader header, @Nullable LatticeFile file) {
    this.files = files;
    this.header = header;
    this.file = file;
  }

  public LatticeHeader header() {
    return header;
  }

  /** Returns the cells as the engine reads them, or null if none of them can be proven intact. */
  public @Nullable StoredLattice stored() {
    return file == null ? null : file.cells();
  }

  /** Returns the cells that checksums vouch for. That may take a pass over the file. */
  public @Nullable UsableCells proven() throws IOException {
    if (file == null) {
      return null;
    }
    StoredLattice stored = file.cells();
    // A page's checksum says nothing of where the table puts the blocks.
    return header.schema().isFixedWidth() || file.isTableProven()
        ? UsableCells.of(stored)
        : withoutTable().cells(stored::buffer);
  }

  /** Returns the cells that merely look sound, or null if the file is missing or is another. */
  public @Nullable UsableCells unproven() throws IOException {
    return file != null || isOwnFile() ? withoutTable().cells(page -> {}) : null;
  }

  /** Says whether the cells that were returned stand in their own places, and so bound a loss. */
  public boolean isNumberedSurely() {
    return numberedSurely;
  }

  @Nullable LatticeFile file() {
    return file;
  }

  private TablelessLattice withoutTable() throws IOException {
    LatticeLayout layout = header.layout();
    Path path = files.directory().pathOf(header.fileName());
    DiskFile bytes = files.file(header.fileName());
    TablelessLattice lattice =
        file != null
            ? new TablelessLattice(path, header, file.cells()::rawPage, layout.tableOffset())
            : new TablelessLattice(
                path,
                header,
                page -> IndexDirectory.read(bytes, layout.pageOffset(page), layout.pageBytes()),
                bytes.length());
    numberedSurely &= lattice.isNumberedSurely();
    return lattice;
  }

  private boolean isOwnFile() throws IOException {
    DiskFile bytes;
    try {
      bytes = files.file(header.fileName());
    } catch (DamageException missing) {
      return false;
    }
    try {
      byte[] own = IndexDirectory.read(bytes, 0, LatticeHeader.BYTES);
      return LatticeHeader.decode(own, files.directory().path()).equals(header);
    } catch (DamageException e) {
      return true;
    }
  }
}
