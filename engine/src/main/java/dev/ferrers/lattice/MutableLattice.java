package dev.ferrers.lattice;

import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Shape;
import dev.ferrers.format.Slice;
import dev.ferrers.memory.Memory;

/**
 * A lattice whose cells can change. It keeps α exact: a write can only unsort its own diagonal and
 * later ones, so α is measured again, when asked for, from the lowest diagonal written. Not
 * thread-safe.
 */
public abstract class MutableLattice extends Lattice {
  private final byte[] entry;
  private int h;
  private int k;
  private int knownSorted;

  protected MutableLattice(LatticeLayout layout, Shape shape) {
    super(layout);
    entry = new byte[cellBytes()];
    h = shape.h();
    k = shape.k();
    knownSorted = shape.alpha();
  }

  /** Returns a page's buffer for writing. A page past the end starts as zeros. */
  protected abstract Memory writable(int page);

  /** Fills {@code cell} with an entry, or with a reference to a new record of it. */
  protected void encode(Slice key, Slice value, byte[] cell) {
    value.copyWordsTo(cell, key.copyWordsTo(cell, 0));
  }

  /** Is told that the entry in a cell is about to go. */
  protected void discard(long cell) {}

  @Override
  public final int h() {
    return h;
  }

  @Override
  public final int k() {
    return k;
  }

  @Override
  public final int alpha() {
    knownSorted = measureAlpha(knownSorted);
    if (knownSorted < Math.min(h, 2)) { // Lattice order alone sorts the first two diagonals.
      throw outOfOrder();
    }
    return knownSorted;
  }

  /** Reports keys that an algorithm has found where no lattice can have them. */
  public final RuntimeException outOfOrder() {
    return damage(LatticeLayout.CELLS_OFFSET, "the keys are not in lattice order");
  }

  /** Replaces the entry in a cell by one with the same key. */
  public final void update(long cell, Slice key, Slice value) {
    discard(cell);
    store(cell, key, value);
  }

  /** Puts an entry in the first ∞ cell, which raises h if the outer diagonal is full. */
  final void append(Slice key, Slice value) {
    if (k == h) {
      h++;
      k = 0;
    }
    k++;
    written(outerDiagonal());
    store(Geometry.cell(outerDiagonal(), k + 1), key, value);
  }

  /** Puts ∞ in the last entry's cell, which lowers h if that empties the outer diagonal. */
  final void dropLast() {
    long cell = Geometry.cell(outerDiagonal(), k + 1);
    discard(cell);
    writable(pageOf(cell)).zero(offsetOf(cell), cellBytes());
    k--;
    if (k == 0) {
      h--;
      k = h;
    }
    knownSorted = Math.min(knownSorted, h);
  }

  final void swap(int diagonalA, int columnA, int diagonalB, int columnB) {
    long a = Geometry.cell(diagonalA, columnA);
    long b = Geometry.cell(diagonalB, columnB);
    Memory bufferA = writable(pageOf(a));
    Memory bufferB = writable(pageOf(b));
    int offsetA = offsetOf(a);
    int offsetB = offsetOf(b);
    for (int at = 0; at < cellBytes(); at += Long.BYTES) {
      long word = bufferA.getLong(offsetA + at);
      bufferA.putLong(offsetA + at, bufferB.getLong(offsetB + at));
      bufferB.putLong(offsetB + at, word);
    }
    written(Math.min(diagonalA, diagonalB));
  }

  private void store(long cell, Slice key, Slice value) {
    encode(key, value, entry);
    writable(pageOf(cell)).putBytes(offsetOf(cell), entry, 0, cellBytes());
  }

  private void written(int diagonal) {
    knownSorted = Math.min(knownSorted, diagonal - Geometry.FIRST_DIAGONAL);
  }
}
