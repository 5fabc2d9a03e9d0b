package dev.ferrers.bench.paper;

import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Shape;
import dev.ferrers.format.Slice;
import dev.ferrers.lattice.Deletion;
import dev.ferrers.lattice.Insertion;
import dev.ferrers.lattice.Jump;
import dev.ferrers.lattice.JumpSearchLds;
import dev.ferrers.lattice.MutableLattice;
import dev.ferrers.lattice.Trace;
import dev.ferrers.memory.Memory;
import java.util.Arrays;

/** The paper's lattice: keys alone, in one array, under the engine's algorithms. */
final class FlatLattice extends MutableLattice {
  private static final LatticeLayout LAYOUT = LatticeLayout.of(new Schema("long", 8, "none", 0), 0);

  private final Memory cells;
  private final int blockBytes = LAYOUT.blockBytes();
  private final Slice sought = new Slice();
  private final Slice noValue = new Slice();

  /** Lays out keys that form a lattice in the order given, with room to double in number. */
  FlatLattice(long... keys) {
    this(keys, keys.length);
  }

  private FlatLattice(long[] keys, int room) {
    super(LAYOUT, unmeasured(keys.length));
    long cellCount = Geometry.cellOfOrdinal((long) keys.length + room) + 1;
    cells = new Memory(new byte[Math.toIntExact(cellCount * Long.BYTES)]);
    for (int i = 0; i < keys.length; i++) {
      cells.putLong(offsetOf(Geometry.cellOfOrdinal(i)), keys[i]);
    }
  }

  static FlatLattice empty(int room) {
    return new FlatLattice(new long[0], room);
  }

  /** Returns a shape whose α is the least possible, from which the true one is then measured. */
  private static Shape unmeasured(int entries) {
    Shape sorted = Shape.sorted(entries);
    return new Shape(sorted.h(), sorted.k(), Math.min(2, sorted.h()));
  }

  /** Inserts a key if it is absent, and says whether it was. */
  boolean insert(long key) {
    boolean absent = find(key) == ABSENT;
    if (absent) {
      Insertion.insert(this, sought, noValue);
    }
    return absent;
  }

  /** Deletes a key if it is present. */
  void delete(long key) {
    long cell = find(key);
    if (cell != ABSENT) {
      Deletion.delete(this, cell);
    }
  }

  long keyAt(int ordinal) {
    return word(Geometry.cellOfOrdinal(ordinal), 0);
  }

  /** Returns the keys in the array's order. */
  long[] keys() {
    long[] keys = new long[(int) entries()];
    Arrays.setAll(keys, this::keyAt);
    return keys;
  }

  private long find(long key) {
    return JumpSearchLds.search(this, sought.setLong(key), Jump.GALLOPING, Trace.NONE);
  }

  @Override
  public Memory buffer(int block) {
    return cells;
  }

  @Override
  public int start(int block) {
    return block * blockBytes;
  }

  @Override
  protected Memory writable(int block) {
    return cells;
  }
}
