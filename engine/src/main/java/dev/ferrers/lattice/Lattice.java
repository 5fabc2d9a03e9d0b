package dev.ferrers.lattice;

import static dev.ferrers.format.Geometry.FIRST_COLUMN;

import dev.ferrers.format.EntryRecord;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Shape;
import dev.ferrers.format.Slice;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.StoredKeys;
import dev.ferrers.scan.RecordBatch;
import dev.ferrers.scan.Values;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a lattice, as the algorithms see them. Subclasses say where each page is.
 *
 * <p>The paper writes 0 and ∞ in the walls. Here every key is legal, so a wall is known by its
 * position, and its content is never read.
 */
public abstract class Lattice implements Values {
  /** What a search returns, in place of a cell, for an absent key. */
  public static final long ABSENT = -1;

  private final Schema schema;
  private final int keyWidth;
  private final int keyBytes;
  private final int valueWidth;
  private final int cellBytes;
  private final int blockShift;

  /** Null if the entries lie in their cells. */
  private final @Nullable Records records;

  protected Lattice(LatticeLayout layout) {
    schema = layout.schema();
    keyWidth = schema.keyWidth();
    keyBytes = layout.keyBytes();
    valueWidth = schema.valueWidth();
    cellBytes = layout.cellBytes();
    blockShift = layout.blockShift();
    records = schema.isFixedWidth() ? null : new Records(this, schema);
  }

  public abstract int h();

  public abstract int k();

  public abstract int alpha();

  /** Returns the buffer that holds a page, once the page is known to be intact. */
  public abstract Memory buffer(int page);

  /** Returns where a page starts in its buffer. */
  public abstract int start(int page);

  /** Returns where a block lies in the file. A lattice with records overrides this. */
  public long blockPosition(int block) {
    return LatticeLayout.CELLS_OFFSET + ((long) block << blockShift) * cellBytes;
  }

  /** Returns the position at which the records end. */
  public long bodyEnd() {
    return LatticeLayout.CELLS_OFFSET;
  }

  /** Reports bytes that pass their checksum but that no writer produces. */
  protected RuntimeException damage(long position, String detail) {
    return new IllegalStateException(detail);
  }

  public final Shape shape() {
    return new Shape(h(), k(), alpha());
  }

  public final long entries() {
    return Geometry.entries(h(), k());
  }

  public final boolean isSorted() {
    return alpha() == h();
  }

  public final Schema schema() {
    return schema;
  }

  public final int cellBytes() {
    return cellBytes;
  }

  public final int cellsPerBlock() {
    return 1 << blockShift;
  }

  public final int blockOf(long cell) {
    return (int) (cell >>> blockShift);
  }

  /** Returns the page that holds a cell. */
  public final int pageOf(long cell) {
    return records == null ? blockOf(cell) : Records.pageOf(blockPosition(blockOf(cell)));
  }

  /** Returns where a cell starts in its page's buffer. */
  public final int offsetOf(long cell) {
    int inBlock = ((int) cell & (cellsPerBlock() - 1)) * cellBytes;
    if (records == null) {
      return start(blockOf(cell)) + inBlock;
    }
    long block = blockPosition(blockOf(cell));
    return start(Records.pageOf(block)) + Records.inPage(block) + inBlock;
  }

  /** Returns where a cell lies in the file. */
  public final long positionOf(long cell) {
    return blockPosition(blockOf(cell)) + (cell & (cellsPerBlock() - 1)) * cellBytes;
  }

  /** Returns diagonal h+2, the last that holds entries. */
  public final int outerDiagonal() {
    return h() + 2;
  }

  /** Returns the column of the last entry in a diagonal up to the outer one. */
  public final int lastColumn(int diagonal) {
    return diagonal == outerDiagonal() ? k() + 1 : diagonal - 1;
  }

  /** Says whether the paper has 0 in a cell: the first and last of each diagonal. */
  public static boolean isZero(int diagonal, int column) {
    return column < FIRST_COLUMN || column >= diagonal;
  }

  /** Says whether the paper has ∞ in a cell that is not 0. */
  public final boolean isInfinite(int diagonal, int column) {
    return diagonal > outerDiagonal() || column > lastColumn(diagonal);
  }

  /** Returns a word of a cell, as it is stored. */
  public final long word(long cell, int index) {
    if (records == null) {
      return buffer(blockOf(cell)).getLong(offsetOf(cell) + index * Long.BYTES);
    }
    long position = positionOf(cell) + (long) index * Long.BYTES;
    int page = Records.pageOf(position);
    return buffer(page).getLong(start(page) + Records.inPage(position));
  }

  /** Returns the first word of the key in a cell that holds an entry. */
  public final long head(long cell) {
    return records == null ? word(cell, 0) : key(cell, new Slice()).word(0);
  }

  /** Reads the start of the record that a cell's word refers to, so that it is cached. */
  final int touchRecord(long reference) {
    return Objects.requireNonNull(records).touch(reference);
  }

  /** Returns the length of the record that a cell refers to, or 0 if there are no records. */
  public final long recordBytes(long cell) {
    return records == null ? 0 : records.end(word(cell, 0)) - EntryRecord.position(word(cell, 0));
  }

  /** Fills {@code key} with the key in a cell, and returns it. */
  public final Slice key(long cell, Slice key) {
    if (records != null) {
      return records.key(word(cell, 0), key);
    }
    StoredKeys.readWords(buffer(blockOf(cell)), offsetOf(cell), keyWidth, key.resize(keyWidth), 0);
    return key;
  }

  @Override
  public final int valueLength(long cell) {
    return records == null ? valueWidth : records.valueLength(word(cell, 0));
  }

  @Override
  public final Slice value(long cell, Slice value) {
    return records == null ? Values.super.value(cell, value) : records.value(word(cell, 0), value);
  }

  @Override
  public final void readValue(long cell, byte[] target, int offset) {
    if (records == null) {
      StoredKeys.readWords(
          buffer(blockOf(cell)), offsetOf(cell) + keyBytes, valueWidth, target, offset);
    } else {
      records.readValue(word(cell, 0), target, offset);
    }
  }

  @Override
  public final byte[] toArray(long cell) {
    return records == null ? Values.super.toArray(cell) : records.toArray(word(cell, 0));
  }

  @Override
  public final int copyValue(long cell, byte[] buffer) {
    return records == null
        ? Values.super.copyValue(cell, buffer)
        : records.copyValue(word(cell, 0), buffer);
  }

  /** Copies those of some cells' records that are quick to copy together, and returns how many. */
  final int copyRecords(long cell, int count, int step, RecordBatch batch) {
    int inBlock = (int) cell & (cellsPerBlock() - 1);
    int most = Math.min(count, step > 0 ? cellsPerBlock() - inBlock : inBlock + 1);
    return RecordRun.copy(
        Objects.requireNonNull(records),
        new RecordRun.References(buffer(pageOf(cell)), offsetOf(cell), step * cellBytes),
        most,
        batch);
  }

  /** Compares the key of the record that a cell's word refers to. */
  final int compareRecord(long reference, Slice key) {
    return Objects.requireNonNull(records).compare(reference, key);
  }

  /** Compares the key in a cell that holds an entry with a key that is searched for. */
  public final int compare(long cell, Slice key) {
    return records == null
        ? StoredKeys.compareWords(buffer(blockOf(cell)), offsetOf(cell), keyWidth, key)
        : records.compare(word(cell, 0), key);
  }

  /** Compares any cell, walls too, with a key that is searched for. */
  public final int compare(int diagonal, int column, Slice key) {
    if (isZero(diagonal, column)) {
      return -1;
    }
    return isInfinite(diagonal, column) ? 1 : compare(Geometry.cell(diagonal, column), key);
  }

  /** Says whether the key in one cell that holds an entry is less than that in another. */
  public final boolean less(long a, long b) {
    if (records != null) {
      return compare(a, key(b, new Slice())) < 0;
    }
    int word = 0;
    while ((word + 1) * Long.BYTES < keyBytes && word(a, word) == word(b, word)) {
      word++;
    }
    return word(a, word) < word(b, word);
  }

  /** Says whether one cell is less than another, with walls as 0 and ∞. */
  public final boolean less(int diagonalA, int columnA, int diagonalB, int columnB) {
    if (isZero(diagonalA, columnA) || isZero(diagonalB, columnB)) {
      return !isZero(diagonalB, columnB);
    }
    if (isInfinite(diagonalA, columnA) || isInfinite(diagonalB, columnB)) {
      return !isInfinite(diagonalA, columnA);
    }
    return less(Geometry.cell(diagonalA, columnA), Geometry.cell(diagonalB, columnB));
  }

  /** Copies {@code count} consecutive cells. */
  public final void copy(long firstCell, int count, byte[] target, int offset) {
    long end = firstCell + count;
    int at = offset;
    for (long cell = firstCell; cell < end; ) {
      int block = blockOf(cell);
      long stop = Math.min(end, (block + 1L) << blockShift);
      int bytes = (int) (stop - cell) * cellBytes;
      buffer(pageOf(cell)).getBytes(offsetOf(cell), target, at, bytes);
      at += bytes;
      cell = stop;
    }
  }

  /** Works out α from the cells, given that at least {@code known} diagonals are sorted. */
  public final int measureAlpha(int known) {
    int alpha = Math.min(h(), Math.max(1, known));
    while (alpha < h() && less(alpha + 2, alpha + 1, alpha + 3, FIRST_COLUMN)) {
      alpha++;
    }
    return alpha;
  }
}
