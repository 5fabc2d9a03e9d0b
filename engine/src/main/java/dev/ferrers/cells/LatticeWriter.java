package dev.ferrers.cells;

import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.format.Changes;
import dev.ferrers.format.Checksums;
import dev.ferrers.format.FileId;
import dev.ferrers.format.FileName;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Shape;
import dev.ferrers.format.Slice;
import dev.ferrers.io.DiskFile;
import dev.ferrers.io.SyncPoint;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import dev.ferrers.scan.Scan;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a new lattice file in one pass. A cell's place does not depend on how many follow it, so
 * the number of entries need not be known. Closing an unfinished file deletes it.
 */
public final class LatticeWriter implements Closeable {
  /** Writes of this size and alignment let the kernel cache and map the file in huge pages. */
  private static final int WRITE_BYTES = 2 << 20;

  /** Syncing as it goes keeps the last sync, and the log's syncs that queue behind it, short. */
  private static final int SYNC_BYTES = 32 << 20;

  private static final int CHUNK_BYTES = 16 << 10;

  private final IndexDirectory directory;
  private final FileId id;
  private final Schema schema;
  private final int cellBytes;
  private final int blockBytes;
  private final DiskFile file;
  private final Checksums checksums = new Checksums();
  private Memory fences = new Memory(new byte[0]);
  private Memory blockChecksums = new Memory(new byte[0]);

  /** Holds the file from {@link #flushed} to the end of the block that is being filled. */
  private byte[] pending;

  private long flushed;
  private long nextSync = SYNC_BYTES;
  private int blockStart = LatticeLayout.CELLS_OFFSET;
  private int block;
  private int inBlock;
  private int fenced;
  private int diagonal = Geometry.FIRST_DIAGONAL - 1;
  private int roomInDiagonal;
  private long entries;
  private final byte[] chunk;
  private boolean finished;

  public LatticeWriter(IndexDirectory directory, FileId id, Schema schema) throws IOException {
    this.directory = directory;
    this.id = id;
    this.schema = schema;
    cellBytes = schema.entryBytes();
    blockBytes = LatticeLayout.of(schema, 0).blockBytes();
    pending = new byte[blockStart + blockBytes];
    chunk = new byte[CHUNK_BYTES / cellBytes * cellBytes];
    file = directory.create(FileName.lattice(id.number()));
  }

  public long entries() {
    return entries;
  }

  /** Spares the syncs on the way, for a file that will never be part of an index. */
  public void skipSyncs() {
    nextSync = Long.MAX_VALUE;
  }

  /** Appends some of a scan's entries before a limit, and says whether any are left. */
  public boolean appendSome(Scan scan, @Nullable Slice limit) throws IOException {
    int end = scan.copyCells(chunk, 0, chunk.length, limit);
    while (end < chunk.length && scan.isBefore(limit)) {
      scan.next(); // It is on a remove.
      end = scan.copyCells(chunk, end, chunk.length, limit);
    }
    appendCells(chunk, end / cellBytes);
    return scan.isBefore(limit);
  }

  /** Appends the entries of a scan up to a limit, and reports how many are written. */
  public void appendAll(Scan scan, @Nullable Slice limit, LongConsumer progress)
      throws IOException {
    while (appendSome(scan, limit)) {
      syncIfDue();
      progress.accept(entries);
    }
  }

  /** Appends puts. */
  public void append(Changes puts) throws IOException {
    for (int at = 0; at < puts.end(); ) {
      int count = 0;
      for (; at < puts.end() && count * cellBytes < chunk.length; at = puts.next(at)) {
        puts.copyCell(at, chunk, count++ * cellBytes);
      }
      appendCells(chunk, count);
    }
    syncIfDue();
  }

  /** Appends the entries of another lattice, cell for cell. */
  public void appendInArrayOrder(Lattice cells) throws IOException {
    for (int from = Geometry.FIRST_DIAGONAL; from <= cells.outerDiagonal(); from++) {
      long end = Geometry.cell(from, cells.lastColumn(from) + 1);
      for (long cell = Geometry.cell(from, Geometry.FIRST_COLUMN); cell < end; ) {
        int count = (int) Math.min(end - cell, chunk.length / cellBytes);
        cells.copy(cell, count, chunk, 0);
        appendCells(chunk, count);
        cell += count;
      }
      syncIfDue();
    }
  }

  private void appendCells(byte[] source, int count) throws IOException {
    for (int done = 0; done < count; ) {
      if (roomInDiagonal == 0) {
        diagonal++;
        roomInDiagonal = diagonal - 2;
        appendWallsUpTo(Geometry.cell(diagonal, Geometry.FIRST_COLUMN));
      }
      if (fenced == block) {
        fences = NativeMemory.grow(fences, (fenced + 1L) * schema.keyBytes());
        fences.putBytes(fenced++ * schema.keyBytes(), source, done * cellBytes, schema.keyBytes());
      }
      int run =
          Math.min(Math.min(count - done, roomInDiagonal), (blockBytes - inBlock) / cellBytes);
      System.arraycopy(source, done * cellBytes, pending, blockStart + inBlock, run * cellBytes);
      advance(run * cellBytes);
      roomInDiagonal -= run;
      done += run;
    }
    entries += count;
  }

  /** Syncs if much has been written since the last sync. */
  public void syncIfDue() throws IOException {
    if (flushed >= nextSync) {
      sync();
      nextSync = flushed + SYNC_BYTES;
    }
  }

  /** Completes a file whose entries were appended in key order. It is not synced yet. */
  public LatticeHeader finishSorted(long sequence) throws IOException {
    return finish(Shape.sorted(entries), sequence, 0);
  }

  /** Completes the file. It is not synced yet. */
  public LatticeHeader finish(Shape shape, long sequence, long changesSinceSort)
      throws IOException {
    LatticeLayout layout = LatticeLayout.of(schema, shape.h());
    appendWallsUpTo((long) layout.blocks() * layout.cellsPerBlock());
    file.write(flushed, pending, 0, blockStart);
    BlockTable table = new BlockTable(layout);
    try {
      table.memory().putBytes(0, fences, 0, layout.fenceInTable(fenced));
      table.memory().putBytes(layout.checksumInTable(0), blockChecksums, 0, block * Integer.BYTES);
      table.write(file);
      LatticeHeader header =
          new LatticeHeader(id, schema, shape, sequence, changesSinceSort, table.checksum());
      file.write(0, header.encode(), 0, LatticeHeader.BYTES);
      finished = true;
      return header;
    } finally {
      table.free();
    }
  }

  public void sync() throws IOException {
    file.sync(SyncPoint.LATTICE_WRITTEN);
  }

  @Override
  public void close() throws IOException {
    NativeMemory.free(fences);
    NativeMemory.free(blockChecksums);
    try {
      file.close();
    } finally {
      if (!finished) {
        directory.discard(FileName.lattice(id.number()));
      }
    }
  }

  private void appendWallsUpTo(long cell) throws IOException {
    for (long left = cell * cellBytes - (long) block * blockBytes - inBlock; left > 0; ) {
      int bytes = (int) Math.min(left, blockBytes - inBlock);
      Arrays.fill(pending, blockStart + inBlock, blockStart + inBlock + bytes, (byte) 0);
      advance(bytes);
      left -= bytes;
    }
  }

  private void advance(int bytes) throws IOException {
    inBlock += bytes;
    if (inBlock < blockBytes) {
      return;
    }
    int checksum = checksums.placed(id, block, pending, blockStart, blockBytes);
    blockChecksums = NativeMemory.grow(blockChecksums, (block + 1L) * Integer.BYTES);
    blockChecksums.putInt(block++ * Integer.BYTES, checksum);
    inBlock = 0;
    blockStart += blockBytes;
    if (blockStart >= WRITE_BYTES) {
      file.write(flushed, pending, 0, WRITE_BYTES);
      flushed += WRITE_BYTES;
      blockStart -= WRITE_BYTES;
      System.arraycopy(pending, WRITE_BYTES, pending, 0, blockStart);
    } else if (blockStart + blockBytes > pending.length) {
      pending = Arrays.copyOf(pending, Math.min(2 * blockStart, WRITE_BYTES) + blockBytes);
    }
  }
}
