package dev.ferrers.lattice;

import static dev.ferrers.format.Geometry.FIRST_COLUMN;

import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Shape;
import dev.ferrers.format.Slice;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.StoredKeys;
import dev.ferrers.scan.Values;

/**
 * The cells of a lattice, as the algorithms see them. Subclasses say where each block is.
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

  protected Lattice(LatticeLayout layout) {
    schema = layout.schema();
    keyWidth = schema.keyWidth();
    keyBytes = layout.keyBytes();
    valueWidth = schema.valueWidth();
    cellBytes = layout.cellBytes();
    blockShift = layout.blockShift();
  }

  public abstract int h();

  public abstract int k();

  public abstract int alpha();

  /** Returns the buffer that holds a block, once the block is known to be intact. */
  public abstract Memory buffer(int block);

  /** Returns where a block starts in its buffer. */
  public abstract int start(int block);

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

  /** Returns where a cell starts in its block's buffer. */
  public final int offsetOf(long cell) {
    return start(blockOf(cell)) + ((int) cell & (cellsPerBlock() - 1)) * cellBytes;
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
    return buffer(blockOf(cell)).getLong(offsetOf(cell) + index * Long.BYTES);
  }

  /** Returns the first word of the key in a cell that holds an entry. */
  public final long head(long cell) {
    return word(cell, 0);
  }

  /** Fills {@code key} with the key in a cell, and returns it. */
  public final Slice key(long cell, Slice key) {
    StoredKeys.readWords(buffer(blockOf(cell)), offsetOf(cell), keyWidth, key.resize(keyWidth), 0);
    return key;
  }

  @Override
  public final int valueLength(long cell) {
    return valueWidth;
  }

  @Override
  public final void readValue(long cell, byte[] target, int offset) {
    StoredKeys.readWords(
        buffer(blockOf(cell)), offsetOf(cell) + keyBytes, valueWidth, target, offset);
  }

  /** Compares the key in a cell that holds an entry with a key that is searched for. */
  public final int compare(long cell, Slice key) {
    return StoredKeys.compareWords(buffer(blockOf(cell)), offsetOf(cell), keyWidth, key);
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
      buffer(block).getBytes(offsetOf(cell), target, at, bytes);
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
