package dev.ferrers.cells;

import dev.ferrers.format.Checksums;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Shape;
import dev.ferrers.lattice.MutableLattice;
import dev.ferrers.memory.Memory;
import java.util.Arrays;

/**
 * A lattice being changed on a private overlay. The file is untouched: the kernel may write back a
 * shared mapping's pages at any time, and no log of keys could repair half an insertion.
 */
public final class Draft extends MutableLattice implements AutoCloseable {
  private final LatticeFile base;
  private final StoredLattice stored;
  private final LatticeLayout baseLayout;
  private final Overlay overlay;
  private final byte[] scratch;
  private final Checksums checksums = new Checksums();
  private boolean finished;

  /** Starts from a lattice without an overlay, which the caller holds until this is closed. */
  public Draft(LatticeFile base) {
    super(base.header().layout(), base.header().shape());
    if (base.overlay() != null) {
      throw new AssertionError("a change in place is unfinished");
    }
    this.base = base;
    stored = base.cells();
    baseLayout = base.header().layout();
    overlay = new Overlay(baseLayout.blockBytes());
    scratch = new byte[baseLayout.blockBytes()];
  }

  /** Returns the memory that the changed blocks take. */
  public long overlayBytes() {
    return overlay.bytes();
  }

  @Override
  public Memory buffer(int block) {
    Memory copy = overlay.get(block);
    return copy == null ? stored.buffer(block) : copy;
  }

  @Override
  public int start(int block) {
    return overlay.get(block) == null ? stored.start(block) : 0;
  }

  @Override
  protected Memory writable(int block) {
    Memory copy = overlay.get(block);
    if (copy != null) {
      return copy;
    }
    if (block < baseLayout.blocks()) {
      stored.readBlock(block, scratch, checksums);
    } else {
      Arrays.fill(scratch, (byte) 0);
    }
    return overlay.add(block, scratch);
  }

  /**
   * Ends the draft and returns the lattice that it has become, for the caller to release.
   *
   * @param sequence the last commit that it holds in full
   * @param shifts how many inserts and deletes were made
   */
  public LatticeFile finish(long sequence, long shifts) {
    LatticeHeader old = base.header();
    Shape shape = shape();
    LatticeLayout layout = LatticeLayout.of(old.schema(), shape.h());
    BlockTable table = new BlockTable(layout);
    try {
      table.copyFrom(base.table());
      updateTable(table, layout, shape);
      long changes = shape.isSorted() ? 0 : old.changesSinceSort() + shifts;
      LatticeHeader header =
          new LatticeHeader(old.id(), old.schema(), shape, sequence, changes, table.checksum());
      LatticeFile result = new LatticeFile(base.path(), header, base.mapped(), overlay, table);
      base.mapped().retain();
      finished = true;
      return result;
    } finally {
      if (!finished) {
        table.free();
      }
    }
  }

  @Override
  public void close() {
    if (!finished) {
      overlay.free();
    }
  }

  /**
   * Fences outside the sorted part keep their old keys. Changes shift the heads of the diagonals
   * but leave most cells where they were, so the old keys are the better hints.
   */
  private void updateTable(BlockTable table, LatticeLayout layout, Shape shape) {
    Shape old = base.header().shape();
    for (int block = 0; block < layout.blocks(); block++) {
      Memory copy = block < baseLayout.blocks() ? overlay.get(block) : writable(block);
      if (copy != null) {
        copy.getBytes(0, scratch, 0, scratch.length);
        int checksum = checksums.placed(base.header().id(), block, scratch, 0, scratch.length);
        table.setBlockChecksum(block, checksum);
      }
      long first = layout.firstOrdinal(block);
      boolean stale =
          first < shape.sortedEntries()
              ? copy != null || first >= old.sortedEntries()
              : first >= old.entries() && first < shape.entries();
      for (int word = 0; stale && word < schema().keyWords(); word++) {
        int at = layout.fenceInTable(block) + word * Long.BYTES;
        table.memory().putLong(at, word(Geometry.cellOfOrdinal(first), word));
      }
    }
  }
}
