package dev.ferrers.cells;

import dev.ferrers.format.LatticeHeader;
import dev.ferrers.lattice.FenceSearch;
import dev.ferrers.memory.Shared;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** One unchanging state of a lattice file, and the owner of its mappings and memory. */
public final class LatticeFile extends Shared {
  private final Path path;
  private final LatticeHeader header;
  private final MappedPages mapped;
  private final @Nullable Overlay overlay;
  private final BlockTable table;
  private final StoredLattice cells;
  private final FenceSearch search;
  private Runnable onFree = () -> {};

  /** Takes over the overlay, the table and one ownership of the mapped pages. */
  LatticeFile(
      Path path,
      LatticeHeader header,
      MappedPages mapped,
      @Nullable Overlay overlay,
      BlockTable table) {
    this.path = path;
    this.header = header;
    this.mapped = mapped;
    this.overlay = overlay;
    this.table = table;
    cells = new StoredLattice(path, header, mapped, overlay, table);
    search = table.search(cells);
  }

  public Path path() {
    return path;
  }

  public LatticeHeader header() {
    return header;
  }

  public StoredLattice cells() {
    return cells;
  }

  public FenceSearch search() {
    return search;
  }

  /**
   * Returns a search that tests every page anew. Whatever writes cells under new checksums reads
   * through one, so that it cannot pass off damage that came after a page's first test.
   */
  public FenceSearch rechecking() {
    return table.search(new StoredLattice(path, header, mapped, overlay, table));
  }

  /** Says whether the header vouches for the block table, as stored or as worked out again. */
  public boolean isTableProven() {
    return table.checksum() == header.tableChecksum();
  }

  /** Says whether some pages are in memory only. */
  public boolean isDraft() {
    return overlay != null;
  }

  /** Returns the memory that its table takes. */
  public long tableBytes() {
    return table.bytes();
  }

  /** Takes over one more thing to let go of at the end, such as a reading process's lock. */
  public void onFree(Runnable release) {
    onFree = release;
  }

  MappedPages mapped() {
    return mapped;
  }

  @Nullable Overlay overlay() {
    return overlay;
  }

  BlockTable table() {
    return table;
  }

  @Override
  protected void free() {
    mapped.release();
    table.free();
    if (overlay != null) {
      overlay.free();
    }
    onFree.run();
  }
}
