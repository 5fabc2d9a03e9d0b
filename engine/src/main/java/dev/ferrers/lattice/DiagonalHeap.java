package dev.ferrers.lattice;

import dev.ferrers.format.Geometry;
import java.util.Arrays;

/** A binary heap of positions in diagonals, ordered by their keys in the direction of a scan. */
final class DiagonalHeap {
  private static final long[] EMPTY = {};

  private final Lattice lattice;
  private final boolean reverse;

  /** Each position is a diagonal in the high half and a column in the low. */
  private long[] positions = EMPTY;

  /** The first word of each position's key, which spares most comparisons a cache miss. */
  private long[] heads = EMPTY;

  private int size;

  DiagonalHeap(Lattice lattice, boolean reverse) {
    this.lattice = lattice;
    this.reverse = reverse;
  }

  boolean isEmpty() {
    return size == 0;
  }

  void clear() {
    size = 0;
  }

  int frontDiagonal() {
    return diagonal(0);
  }

  int frontColumn() {
    return (int) positions[0];
  }

  /** Returns the cell that comes next after the front's, or {@link Lattice#ABSENT}. */
  long secondCell() {
    return size < 2 ? Lattice.ABSENT : cell(firstChild(0));
  }

  void add(int diagonal, int column) {
    if (size == positions.length) {
      positions = Arrays.copyOf(positions, Math.max(8, 2 * size));
      heads = Arrays.copyOf(heads, positions.length);
    }
    set(size, diagonal, column);
    for (int i = size++; i > 0 && precedes(i, (i - 1) / 2); i = (i - 1) / 2) {
      swap(i, (i - 1) / 2);
    }
  }

  void moveFront(int column) {
    set(0, frontDiagonal(), column);
    sinkFront();
  }

  void removeFront() {
    swap(0, --size);
    sinkFront();
  }

  private void sinkFront() {
    for (int i = 0; 2 * i + 1 < size; ) {
      int child = firstChild(i);
      if (!precedes(child, i)) {
        return;
      }
      swap(i, child);
      i = child;
    }
  }

  private int firstChild(int parent) {
    int left = 2 * parent + 1;
    return left + 1 < size && precedes(left + 1, left) ? left + 1 : left;
  }

  private boolean precedes(int a, int b) {
    boolean less = heads[a] == heads[b] ? lattice.less(cell(a), cell(b)) : heads[a] < heads[b];
    return less != reverse;
  }

  private void set(int i, int diagonal, int column) {
    heads[i] = lattice.head(Geometry.cell(diagonal, column));
    positions[i] = (long) diagonal << Integer.SIZE | column;
  }

  private int diagonal(int i) {
    return (int) (positions[i] >>> Integer.SIZE);
  }

  private long cell(int i) {
    return Geometry.cell(diagonal(i), (int) positions[i]);
  }

  private void swap(int a, int b) {
    long position = positions[a];
    positions[a] = positions[b];
    positions[b] = position;
    long head = heads[a];
    heads[a] = heads[b];
    heads[b] = head;
  }
}
