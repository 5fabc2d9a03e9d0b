package dev.ferrers.lattice;

import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Shape;
import dev.ferrers.format.Slice;
import dev.ferrers.memory.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** A set of longs as a lattice on the heap, for testing the algorithms without a file. */
final class HeapLattice extends MutableLattice {
  private static final LatticeLayout LAYOUT = LatticeLayout.of(new Schema("long", 8, "none", 0), 0);

  private final List<Memory> blocks = new ArrayList<>();

  HeapLattice() {
    super(LAYOUT, Shape.sorted(0));
  }

  /** Places keys in the array's order, as they are given. */
  static HeapLattice of(long... keys) {
    HeapLattice lattice = new HeapLattice();
    for (long key : keys) {
      lattice.append(slice(key), new Slice());
    }
    return lattice;
  }

  void insert(long key) {
    Insertion.insert(this, slice(key), new Slice());
  }

  void delete(long key) {
    Deletion.delete(this, SearchLds.search(this, slice(key), Trace.NONE));
  }

  SearchPath path(long key) {
    return SearchPath.of(this, slice(key));
  }

  long[] keys() {
    long[] keys = new long[(int) entries()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = word(Geometry.cellOfOrdinal(i), 0);
    }
    return keys;
  }

  @Override
  public Memory buffer(int block) {
    return blocks.get(block);
  }

  @Override
  public int start(int block) {
    return 0;
  }

  @Override
  protected Memory writable(int block) {
    while (blocks.size() <= block) {
      blocks.add(new Memory(new byte[LAYOUT.blockBytes()]));
    }
    return blocks.get(block);
  }

  /** Returns the diagonals in brackets, then h, k and α. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int diagonal = Geometry.FIRST_DIAGONAL; diagonal <= outerDiagonal(); diagonal++) {
      StringJoiner keys = new StringJoiner(" ", "[", "] ");
      for (int column = Geometry.FIRST_COLUMN; column <= lastColumn(diagonal); column++) {
        keys.add(Long.toString(word(Geometry.cell(diagonal, column), 0)));
      }
      text.append(keys);
    }
    return text + "h=" + h() + " k=" + k() + " alpha=" + alpha();
  }

  static Slice slice(long key) {
    return new Slice().setLong(key);
  }
}
