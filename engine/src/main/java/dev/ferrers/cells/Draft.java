package dev.ferrers.cells;

import dev.ferrers.format.Checksums;
import dev.ferrers.format.Extras;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Shape;
import dev.ferrers.format.Slice;
import dev.ferrers.format.Words;
import dev.ferrers.lattice.FenceKeys;
import dev.ferrers.lattice.MutableLattice;
import dev.ferrers.memory.Memory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A lattice being changed on a private overlay. The file is untouched: the kernel may write back a
 * shared mapping's pages at any time, and no log of keys could repair half an insertion. New
 * records, and the blocks of a lattice with records, go to the end of the body.
 */
public final class Draft extends MutableLattice implements AutoCloseable {
  private final LatticeFile base;
  private final StoredLattice stored;
  private final LatticeLayout baseLayout;
  private final Overlay overlay;
  private final byte[] scratch;
  private final Checksums checksums = new Checksums();
  private final RecordPacker packer;
  private final List<Long> addedBlocks = new ArrayList<>();
  private long bodyEnd;
  private long deadBytes;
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
    overlay = new Overlay(baseLayout.pageBytes());
    scratch = new byte[baseLayout.pageBytes()];
    packer = new RecordPacker(schema());
    bodyEnd = stored.bodyEnd();
    deadBytes = baseLayout.extras().deadBytes();
  }

  /** Returns the memory that the changed pages take. */
  public long overlayBytes() {
    return overlay.bytes();
  }

  @Override
  public Memory buffer(int page) {
    Memory copy = overlay.get(page);
    return copy == null ? stored.buffer(page) : copy;
  }

  @Override
  public int start(int page) {
    return overlay.get(page) == null ? stored.start(page) : 0;
  }

  @Override
  public long blockPosition(int block) {
    if (schema().isFixedWidth() || block < baseLayout.blocks()) {
      return stored.blockPosition(block);
    }
    while (baseLayout.blocks() + addedBlocks.size() <= block) {
      int padding = Math.floorMod(-bodyEnd, baseLayout.blockBytes());
      deadBytes += padding;
      addedBlocks.add(bodyEnd + padding);
      extend(new byte[padding + baseLayout.blockBytes()], 0, padding + baseLayout.blockBytes());
    }
    return addedBlocks.get(block - baseLayout.blocks());
  }

  @Override
  public long bodyEnd() {
    return bodyEnd;
  }

  @Override
  protected RuntimeException damage(long position, String detail) {
    return stored.damage(position, detail);
  }

  @Override
  protected Memory writable(int page) {
    Memory copy = overlay.get(page);
    if (copy != null) {
      return copy;
    }
    if (page < baseLayout.pages()) {
      stored.readPage(page, scratch, checksums);
    } else {
      Arrays.fill(scratch, (byte) 0);
    }
    return overlay.add(page, scratch);
  }

  @Override
  protected void encode(Slice key, Slice value, byte[] cell) {
    if (schema().isFixedWidth()) {
      super.encode(key, value, cell);
      return;
    }
    Words.put(cell, 0, packer.pack(key, value.length(), bodyEnd));
    extend(packer.bytes(), 0, packer.length());
    extend(value.bytes(), value.offset(), value.length());
  }

  @Override
  protected void discard(long cell) {
    deadBytes += recordBytes(cell);
  }

  /**
   * Ends the draft and returns the lattice that it has become, for the caller to release.
   *
   * @param sequence the last commit that it holds in full
   * @param shifts how many inserts and deletes were made
   */
  public LatticeFile finish(long sequence, long shifts) throws IOException {
    LatticeHeader old = base.header();
    Shape shape = shape();
    try (TableBuilder builder = new TableBuilder(schema())) {
      LatticeLayout layout = fill(builder, shape);
      BlockTable table = new BlockTable(layout);
      try {
        int checksum =
            builder.write(
                0,
                (at, bytes, offset, length) ->
                    table.memory().putBytes((int) at, bytes, offset, length));
        long changes = shape.isSorted() ? 0 : old.changesSinceSort() + shifts;
        LatticeHeader header =
            new LatticeHeader(
                old.id(), schema(), shape, sequence, changes, checksum, layout.extras());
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
  }

  @Override
  public void close() {
    if (!finished) {
      overlay.free();
    }
  }

  private void extend(byte[] bytes, int offset, int length) {
    for (int done = 0; done < length; ) {
      long inBody = bodyEnd - LatticeLayout.CELLS_OFFSET;
      int at = (int) (inBody % scratch.length);
      int count = Math.min(length - done, scratch.length - at);
      writable((int) (inBody / scratch.length)).putBytes(at, bytes, offset + done, count);
      bodyEnd += count;
      done += count;
    }
  }

  /**
   * Fences outside the sorted part keep their old keys. Changes shift the heads of the diagonals
   * but leave most cells where they were, so the old keys are the better hints.
   */
  private LatticeLayout fill(TableBuilder table, Shape shape) {
    Shape old = base.header().shape();
    int blocks = LatticeLayout.of(schema(), shape.h()).blocks();
    FenceKeys fences = base.table().fences();
    Slice key = new Slice();
    for (int block = 0; block < blocks; block++) {
      int page = pageOf((long) block * cellsPerBlock());
      boolean changed = (block < baseLayout.blocks() ? overlay.get(page) : writable(page)) != null;
      long first = baseLayout.firstOrdinal(block);
      boolean stale =
          first < shape.sortedEntries()
              ? changed || first >= old.sortedEntries()
              : first >= old.entries() && first < shape.entries();
      table.addFence(
          stale
              ? key(Geometry.cellOfOrdinal(first), key)
              : block < baseLayout.blocks() ? fences.key(block, key) : new Slice());
      if (!schema().isFixedWidth()) {
        table.addPosition(blockPosition(block));
      }
    }
    long dropped =
        (baseLayout.blocks() + addedBlocks.size() - blocks) * (long) baseLayout.blockBytes();
    long bodyBytes = bodyEnd - LatticeLayout.CELLS_OFFSET;
    Extras extras =
        schema().isFixedWidth()
            ? Extras.NONE
            : new Extras(
                bodyBytes, Math.min(bodyBytes, deadBytes + dropped), table.fenceBytes(), 0, 0);
    LatticeLayout layout = LatticeLayout.of(schema(), shape.h(), extras);
    for (int page = 0; page < layout.pages(); page++) {
      Memory copy = overlay.get(page);
      if (copy != null) {
        copy.getBytes(0, scratch, 0, scratch.length);
      }
      table.addChecksum(
          copy == null
              ? base.table().pageChecksum(page)
              : checksums.placed(base.header().id(), page, scratch, 0, scratch.length));
    }
    return layout;
  }
}
