package dev.ferrers.checkpoint;

import dev.ferrers.buffer.ChangeTree;
import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.cells.LatticeFile;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.scan.Scan;

/**
 * When to checkpoint, and how.
 *
 * @param bufferBytes the bound of the write buffer, or 0 for one that grows with the index
 * @param overlayBytes how much memory one change in place may take before it is committed
 */
public record Policy(Method method, long bufferBytes, long overlayBytes) {
  public static final long MAX_BUFFER_BYTES = 256L << 20;

  /** Which changes a checkpoint makes in place. */
  public enum Method {
    NONE_IN_PLACE,
    FEW_IN_PLACE,
    ALL_IN_PLACE
  }

  private static final int MIN_DEFAULT_CHANGES = 1 << 16;

  /** A change in place takes h steps, so a large buffer would only make closing slow. */
  private static final int IN_PLACE_CHANGES = 1 << 14;

  /** By default a rewrite copies this many entries for each change that it absorbs. */
  private static final int ENTRIES_PER_CHANGE = 8;

  /** Readers order a buffer on the heap, of which that may take an eighth. */
  private static final long MAX_CHANGES =
      Runtime.getRuntime().maxMemory() / 8 / ChangeTree.BYTES_PER_CHANGE;

  /** AUTO stays in place for h over this many inserts and deletes. See docs/performance.md. */
  private static final int HEIGHT_PER_SHIFT = 16;

  /** A block changed in place is written twice, and not in order. */
  private static final int BLOCKS_PER_UPDATE = 4;

  /** Returns how full a state of the write buffer is, where 1 is its bound. */
  double fullness(long mark, LatticeHeader lattice) {
    double byCount = WriteBuffer.count(mark) / (double) bufferChanges(lattice);
    return lattice.schema().isFixedWidth()
        ? byCount
        : Math.max(
            byCount, WriteBuffer.bytes(mark) / (double) (bufferBytes > 0 ? bufferBytes : 24 << 20));
  }

  /** Returns how many changes fill the write buffer over a lattice. */
  int bufferChanges(LatticeHeader lattice) {
    int changeBytes = lattice.schema().entryBytes() + Long.BYTES;
    long changes =
        bufferBytes > 0
            ? Math.max(1, bufferBytes / changeBytes)
            : method == Method.ALL_IN_PLACE
                ? IN_PLACE_CHANGES
                : Math.max(MIN_DEFAULT_CHANGES, lattice.shape().entries() / ENTRIES_PER_CHANGE);
    return (int) Math.min(changes, Math.min(MAX_CHANGES, MAX_BUFFER_BYTES / changeBytes));
  }

  /**
   * Says whether changes are few enough for AUTO to make them in place. Inserts and deletes shift
   * cells and slow later lookups. A new value, or a key past the end of a sorted lattice, does not.
   */
  static boolean areFew(LatticeFile file, Scan changes) {
    Lattice lattice = file.cells();
    long shiftsLeft = lattice.h() / HEIGHT_PER_SHIFT - file.header().changesSinceSort();
    LatticeLayout layout = file.header().layout();
    long bytesLeft = (long) (layout.pages() / BLOCKS_PER_UPDATE) * layout.pageBytes();
    boolean appendable = lattice.isSorted() && lattice.h() > 0;
    long last = appendable ? Geometry.cellOfOrdinal(lattice.entries() - 1) : 0;
    for (; changes.hasKey() && shiftsLeft >= 0 && bytesLeft >= 0; changes.next()) {
      if (changes.isPut() && !lattice.schema().isFixedWidth()) {
        bytesLeft -= changes.key().length() + changes.values().valueLength(changes.place());
      }
      if (changes.growth() == 0) {
        bytesLeft -= changes.isPut() ? layout.pageBytes() : 0;
      } else if (appendable && lattice.compare(last, changes.key()) < 0) {
        bytesLeft -= layout.cellBytes();
      } else {
        shiftsLeft--;
      }
    }
    return shiftsLeft >= 0 && bytesLeft >= 0;
  }
}
