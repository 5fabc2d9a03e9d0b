package dev.ferrers.checkpoint;

import dev.ferrers.buffer.ChangeTree;
import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.cells.LatticeFile;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Schema;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.scan.Scan;
import dev.ferrers.view.SortedFiles;

/**
 * When to checkpoint, and how.
 *
 * @param bufferBytes the bound of the write buffer, or 0 for the default
 * @param overlayBytes how much memory one change in place may take before it is committed
 * @param quickBytes how much can be read or written in a moment
 */
public record Policy(Method method, long bufferBytes, long overlayBytes, long quickBytes) {
  public static final long MAX_BUFFER_BYTES = 256L << 20;

  /** Which changes a checkpoint makes in place. Only where it is the few are there deltas. */
  public enum Method {
    NONE_IN_PLACE,
    FEW_IN_PLACE,
    ALL_IN_PLACE
  }

  private static final long DEFAULT_BUFFER_BYTES = 24L << 20;
  private static final int MIN_DEFAULT_CHANGES = 1 << 16;

  /** A change in place takes h steps, so a large buffer would only make closing slow. */
  private static final int IN_PLACE_CHANGES = 1 << 14;

  /** A rewrite is worth it for changes that are this share of the index. */
  private static final int REWRITE_SHARE = 8;

  /** Readers order a buffer on the heap, of which that may take an eighth. */
  private static final long MAX_CHANGES =
      Runtime.getRuntime().maxMemory() / 8 / ChangeTree.BYTES_PER_CHANGE;

  /** Files of this share of {@link #quickBytes} are rewritten as fast as a delta is synced. */
  private static final int TRIVIAL_SHARE = 256;

  /** Looking a key up in a cold file takes as long as reading this much of it in order. */
  private static final int BYTES_PER_LOOKUP = 64 << 10;

  /**
   * AUTO stays in place for h over this many inserts and deletes. See docs/performance-longs.md.
   */
  private static final int HEIGHT_PER_SHIFT = 16;

  /** A page changed in place is written twice, and not in order. */
  private static final int PAGES_PER_UPDATE = 4;

  /** Returns how many changes fill the write buffer over a lattice. */
  int bufferChanges(LatticeHeader lattice) {
    long changes =
        bufferBytes > 0
            ? Long.MAX_VALUE
            : method == Method.ALL_IN_PLACE
                ? IN_PLACE_CHANGES
                : Math.max(MIN_DEFAULT_CHANGES, lattice.shape().entries() / REWRITE_SHARE);
    return (int)
        Math.max(
            1,
            Math.min(
                Math.min(changes, MAX_CHANGES),
                fullBytes(lattice) / changeBytes(lattice.schema())));
  }

  /** Returns how many bytes of changes fill it. Without deltas it must grow with the index. */
  long fullBytes(LatticeHeader lattice) {
    long share =
        method == Method.NONE_IN_PLACE ? 3 * lattice.layout().fileBytes() / 2 / REWRITE_SHARE : 0;
    return bufferBytes > 0
        ? bufferBytes
        : Math.min(MAX_BUFFER_BYTES, Math.max(DEFAULT_BUFFER_BYTES, share));
  }

  /** Returns the bytes of the changes up to a mark, as the bound counts them. */
  static long bytes(Schema schema, long mark) {
    return schema.isFixedWidth()
        ? (long) WriteBuffer.count(mark) * changeBytes(schema)
        : WriteBuffer.bytes(mark);
  }

  /** Says whether so many bytes of changes are too few to rewrite some files for. */
  boolean suitsDelta(SortedFiles files, long changedBytes) {
    return method == Method.FEW_IN_PLACE
        && !isTrivial(files)
        && files.bytes() > REWRITE_SHARE * changedBytes;
  }

  /** Says whether some files are so small that any change may as well rewrite them. */
  public boolean isTrivial(SortedFiles files) {
    return files.bytes() <= quickBytes / TRIVIAL_SHARE;
  }

  /** Says whether it is quick to look so many keys up in some files, even if those are cold. */
  boolean isQuickToCount(SortedFiles files, long changes) {
    return Math.min(files.bytes(), changes * BYTES_PER_LOOKUP) <= quickBytes;
  }

  /**
   * Says whether changes are few enough for AUTO to make them in place. Inserts and deletes shift
   * cells and slow later lookups. A new value, or a key past the end of a sorted lattice, does not.
   */
  static boolean areFew(LatticeFile file, Scan changes) {
    Lattice lattice = file.cells();
    LatticeLayout layout = file.header().layout();
    long shiftsLeft = lattice.h() / HEIGHT_PER_SHIFT - file.header().changesSinceSort();
    long bytesLeft = (long) (layout.pages() / PAGES_PER_UPDATE) * layout.pageBytes();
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

  private static int changeBytes(Schema schema) {
    return schema.entryBytes() + Long.BYTES;
  }
}
