package dev.ferrers.cells;

import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.format.Changes;
import dev.ferrers.format.DeltaLayout;
import dev.ferrers.format.Extras;
import dev.ferrers.format.FileId;
import dev.ferrers.format.FileName;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Shape;
import dev.ferrers.format.Slice;
import dev.ferrers.format.Words;
import dev.ferrers.io.DiskFile;
import dev.ferrers.io.SyncPoint;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.scan.CellBatch;
import dev.ferrers.scan.Scan;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes a new lattice or delta file in one pass. A cell's place in the array does not depend on
 * how many follow it, so the number of entries need not be known. Closing an unfinished file
 * deletes it.
 */
public final class LatticeWriter implements Closeable {
  /** Syncing as it goes keeps the last sync, and the log's syncs that queue behind it, short. */
  private static final int SYNC_BYTES = 8 << 20;

  private static final int CHUNK_BYTES = 16 << 10;

  private final IndexDirectory directory;
  private final FileId id;
  private final FileName name;
  private final Schema schema;
  private final LatticeLayout empty;
  private final int cellBytes;
  private final TableBuilder table;
  private final RecordPacker packer;
  private final Slice key = new Slice();
  private final Slice value = new Slice();
  private final byte[] cell;
  private final byte[] wall;

  /** Fixed-width cells on their way here, or else blocks that wait to be written among records. */
  private final byte[] chunk;

  private final CellBatch batch;
  private final DiskFile file;
  private final PageWriter pages;
  private final FilterBuilder filter;
  private int waiting;
  private long nextSync = SYNC_BYTES;
  private long cells;
  private int diagonal = Geometry.FIRST_DIAGONAL - 1;
  private int roomInDiagonal;
  private long entries;
  private long growth;
  private boolean finished;

  public LatticeWriter(IndexDirectory directory, FileId id, Schema schema) throws IOException {
    this(directory, id, LatticeLayout.of(schema, 0));
  }

  private LatticeWriter(IndexDirectory directory, FileId id, LatticeLayout empty)
      throws IOException {
    this.directory = directory;
    this.id = id;
    this.empty = empty;
    name = empty.extras().isDelta() ? FileName.delta(id.number()) : FileName.lattice(id.number());
    schema = empty.schema();
    cellBytes = empty.cellBytes();
    table = new TableBuilder(schema);
    packer = new RecordPacker(schema);
    batch = new CellBatch(schema);
    filter = new FilterBuilder(empty);
    cell = new byte[cellBytes];
    wall = new byte[cellBytes];
    chunk = new byte[CHUNK_BYTES / cellBytes * cellBytes];
    pages = new PageWriter(id, table, empty.pageBytes());
    file = directory.create(name);
    pages.start(file);
  }

  /**
   * Starts a delta, with a filter for about so many changes. It is counted unless told not to be.
   */
  public static LatticeWriter ofDelta(
      IndexDirectory directory, FileId id, Schema schema, long changes) throws IOException {
    int pageBytes = LatticeLayout.of(schema, 0, new Extras(0, 0, 0, 1, 0)).pageBytes();
    Extras extras = new Extras(0, 0, 0, DeltaLayout.filterPages(changes, pageBytes), 0);
    return new LatticeWriter(directory, id, LatticeLayout.of(schema, 0, extras));
  }

  public FileName name() {
    return name;
  }

  /** Makes this a delta that does not record, and never asks for, the growth of its changes. */
  public void skipCounting() {
    growth = Extras.UNCOUNTED;
  }

  public long entries() {
    return entries;
  }

  /** Spares the syncs on the way, for a file that will never be part of an index. */
  public void skipSyncs() {
    nextSync = Long.MAX_VALUE;
  }

  /**
   * Appends some of what a scan has before a limit, and says whether any is left. A lattice takes
   * the puts. A delta also takes the removes, but if it is counted only those of keys beneath it.
   */
  public boolean appendSome(Scan scan, @Nullable Slice limit) throws IOException {
    if (schema.isFixedWidth() && !empty.extras().isDelta()) {
      batch.clear(chunk.length / cellBytes);
      scan.copyTo(batch, limit);
      for (int skips = 0;
          batch.room() > 0 && skips < chunk.length && scan.isBefore(limit);
          skips++) {
        scan.next(); // It is on a remove.
        scan.copyTo(batch, limit);
      }
      appendCells(batch.cells(), batch.count(), null);
      return scan.isBefore(limit);
    }
    long stop = pages.position() + CHUNK_BYTES;
    for (int i = 0;
        i < CHUNK_BYTES && pages.position() < stop && scan.isBefore(limit);
        i++, scan.next()) {
      if (empty.extras().isDelta()) {
        appendChange(
            scan.key(),
            scan.isPut() ? scan.value() : null,
            growth == Extras.UNCOUNTED ? 0 : scan.growth());
      } else if (scan.isPut()) {
        append(scan.key(), scan.value());
      }
    }
    return scan.isBefore(limit);
  }

  /** Appends what a scan has before a limit, and reports how many entries are written. */
  public void appendAll(Scan scan, @Nullable Slice limit, LongConsumer progress)
      throws IOException {
    while (appendSome(scan, limit)) {
      syncIfDue();
      progress.accept(entries);
    }
  }

  /** Appends puts. */
  public void append(Changes puts) throws IOException {
    for (int at = 0; at < puts.end() && !schema.isFixedWidth(); at = puts.next(at)) {
      append(puts.key(at, key), puts.value(at, value));
    }
    for (int at = 0; at < puts.end() && schema.isFixedWidth(); ) {
      int count = 0;
      for (; at < puts.end() && count * cellBytes < chunk.length; at = puts.next(at)) {
        puts.copyCell(at, chunk, count++ * cellBytes);
      }
      appendCells(chunk, count, null);
    }
    syncIfDue();
  }

  /** Appends the entries of another lattice, each to the same cell. */
  public void appendInArrayOrder(Lattice other) throws IOException {
    for (long ordinal = 0; ordinal < other.entries(); ordinal++) {
      long source = Geometry.cellOfOrdinal(ordinal);
      append(other.key(source, key), other.value(source, value));
      syncIfDue();
    }
  }

  /** Syncs if much has been written since the last sync. */
  public void syncIfDue() throws IOException {
    if (pages.position() >= nextSync) {
      sync();
      nextSync = pages.position() + SYNC_BYTES;
    }
  }

  /** Completes a file whose entries were appended in key order. It is not synced yet. */
  public LatticeHeader finishSorted(long sequence) throws IOException {
    return finish(Shape.sorted(entries), sequence, 0);
  }

  /** Completes the file. It is not synced yet. */
  public LatticeHeader finish(Shape shape, long sequence, long changesSinceSort)
      throws IOException {
    int blocks = LatticeLayout.of(schema, shape.h(), empty.extras()).blocks();
    appendWallsUpTo((long) blocks * empty.cellsPerBlock());
    placeBlocks();
    while (table.fenceCount() < blocks) {
      table.addFence(new Slice());
    }
    long bodyBytes = schema.isFixedWidth() ? 0 : pages.position() - LatticeLayout.CELLS_OFFSET;
    pages.align(empty.pageBytes());
    filter.writeTo(pages);
    pages.flush();
    int checksum = table.write(pages.position(), file::write);
    Extras extras =
        new Extras(bodyBytes, 0, table.fenceBytes(), empty.extras().filterPages(), growth);
    LatticeHeader header =
        new LatticeHeader(id, schema, shape, sequence, changesSinceSort, checksum, extras);
    file.write(0, header.encode(), 0, LatticeHeader.BYTES);
    finished = true;
    return header;
  }

  public void sync() throws IOException {
    file.sync(empty.extras().isDelta() ? SyncPoint.DELTA_WRITTEN : SyncPoint.LATTICE_WRITTEN);
  }

  @Override
  public void close() throws IOException {
    table.close();
    filter.close();
    try {
      file.close();
    } finally {
      if (!finished) {
        directory.discard(name);
      }
    }
  }

  /** Appends to a delta a put, or for null a remove, that adds so many entries. */
  public void appendChange(Slice changed, @Nullable Slice put, int added) throws IOException {
    boolean counted = growth != Extras.UNCOUNTED;
    if (counted && put == null && added == 0) {
      return;
    }
    growth += counted ? added : 0;
    Words.put(cell, cellBytes - Long.BYTES, DeltaLayout.state(counted ? growth : 0, put != null));
    filter.add(changed);
    if (put == null && value.length() < schema.valueWidth()) {
      value.resize(schema.valueWidth());
    }
    append(changed, put == null ? value : put);
  }

  private void append(Slice newKey, Slice newValue) throws IOException {
    if (schema.isFixedWidth()) {
      newValue.copyWordsTo(cell, newKey.copyWordsTo(cell, 0));
    } else {
      Words.put(cell, 0, packer.pack(newKey, newValue.length(), pages.position()));
      pages.write(packer.bytes(), 0, packer.length());
      pages.write(newValue.bytes(), newValue.offset(), newValue.length());
    }
    appendCells(cell, 1, newKey);
  }

  /** Appends cells to the array: one with its key, or any number that hold their own. */
  private void appendCells(byte[] source, int count, @Nullable Slice onlyKey) throws IOException {
    for (int done = 0; done < count; ) {
      if (roomInDiagonal == 0) {
        diagonal++;
        roomInDiagonal = diagonal - 2;
        appendWallsUpTo(Geometry.cell(diagonal, Geometry.FIRST_COLUMN));
      }
      if (table.fenceCount() == cells >>> empty.blockShift()) {
        table.addFence(
            onlyKey != null ? onlyKey : key.setWords(source, done * cellBytes, schema.keyWidth()));
      }
      int roomInBlock = empty.cellsPerBlock() - ((int) cells & (empty.cellsPerBlock() - 1));
      int run = Math.min(count - done, Math.min(roomInDiagonal, roomInBlock));
      put(source, done * cellBytes, run);
      roomInDiagonal -= run;
      done += run;
    }
    entries += count;
  }

  private void appendWallsUpTo(long end) throws IOException {
    while (cells < end) {
      put(wall, 0, 1);
    }
  }

  private void put(byte[] source, int offset, int count) throws IOException {
    cells += count;
    if (schema.isFixedWidth()) {
      pages.write(source, offset, count * cellBytes);
      return;
    }
    System.arraycopy(source, offset, chunk, waiting, cellBytes);
    waiting += cellBytes;
    if (waiting == chunk.length) {
      placeBlocks();
    }
  }

  /** Blocks go out several at a time, so that little is lost in aligning them. */
  private void placeBlocks() throws IOException {
    for (int at = 0; at < waiting; at += empty.blockBytes()) {
      pages.align(empty.blockBytes());
      table.addPosition(pages.position());
      pages.write(chunk, at, empty.blockBytes());
    }
    waiting = 0;
  }
}
