package dev.ferrers.verify;

import dev.ferrers.cells.StoredLattice;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.DeltaLayout;
import dev.ferrers.format.EntryRecord;
import dev.ferrers.format.Slice;
import dev.ferrers.lattice.Lattice;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The entries that can be read from a lattice that may be damaged.
 *
 * @param hasCell whether a cell itself can be read. The record that it refers to may still be lost
 */
public record UsableCells(Lattice lattice, LongPredicate hasCell) {
  /** Returns the cells whose pages pass their checksums. */
  public static UsableCells of(StoredLattice lattice) {
    return new UsableCells(lattice, lattice::isIntact);
  }

  /** Returns the key in a cell that holds an entry, or null if it is lost. */
  public byte @Nullable [] key(long cell) {
    try {
      Slice key = hasCell.test(cell) ? lattice.key(cell, new Slice()) : null;
      return key != null && isFingerprintRight(lattice, cell, key) ? key.toArray() : null;
    } catch (DamageException e) {
      return null;
    }
  }

  /** Returns the value in a cell that has its key, or null if it is lost. */
  public byte @Nullable [] value(long cell) {
    try {
      byte[] value = new byte[lattice.valueLength(cell)];
      lattice.readValue(cell, value, 0);
      return value;
    } catch (DamageException e) {
      return null;
    }
  }

  /** Says whether a cell that has its key is a delta's remove. */
  public boolean isRemove(long cell) {
    boolean hasState = lattice.cellBytes() > lattice.schema().entryBytes();
    return hasState && !DeltaLayout.isPut(state(lattice, cell));
  }

  static long state(Lattice delta, long cell) {
    return delta.word(cell, delta.cellBytes() / Long.BYTES - 1);
  }

  static boolean isFingerprintRight(Lattice lattice, long cell, Slice key) {
    return lattice.schema().isFixedWidth()
        || EntryRecord.fingerprint(lattice.word(cell, 0)) == EntryRecord.fingerprint(key.hash(0));
  }
}
