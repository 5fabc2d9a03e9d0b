package dev.ferrers.view;

import dev.ferrers.cells.LatticeFile;
import dev.ferrers.cells.StoredLattice;
import dev.ferrers.format.DeltaLayout;
import dev.ferrers.format.Extras;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Slice;
import dev.ferrers.lattice.FenceSearch;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.lattice.LatticeScan;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import dev.ferrers.scan.EntryBatch;
import dev.ferrers.scan.Layer;
import dev.ferrers.scan.OrderedChanges;
import dev.ferrers.scan.Scan;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A delta file as a layer. If it was written without looking beneath it, the first reader that
 * needs a size or a rank does so, in key order, and keeps two bits for each change.
 */
public final class Delta implements Layer {
  private static final int CHANGES_PER_STEP = 1 << 14;

  /** For each 64 changes: the growth before them, which are puts, and which have a key beneath. */
  private static final int GROUP_BYTES = 3 * Long.BYTES;

  private final LatticeFile file;
  private final StoredLattice cells;
  private final Extras extras;
  private final long changes;
  private final int stateWord;
  private final int firstFilterPage;
  private final int pageBytes;
  private Memory groups = new Memory(new byte[0]);

  /** How many changes have been looked beneath. It publishes {@link #groups}. */
  private volatile long counted;

  /** Reads a file that whoever uses this holds. */
  public Delta(LatticeFile file) {
    this.file = file;
    cells = file.cells();
    LatticeLayout layout = file.header().layout();
    extras = layout.extras();
    changes = cells.entries();
    stateWord = layout.cellBytes() / Long.BYTES - 1;
    firstFilterPage = layout.bodyPages();
    pageBytes = layout.pageBytes();
    counted = extras.isCounted() ? changes : 0;
    file.onFree(() -> NativeMemory.free(groups));
  }

  public LatticeFile file() {
    return file;
  }

  public long changes() {
    return changes;
  }

  public long bytes() {
    return file.header().layout().fileBytes();
  }

  /** Says whether the growth of every change is known. */
  public boolean isCounted() {
    return counted == changes;
  }

  /** Returns 0 if the delta may have a key with this hash. It takes no branch on what it reads. */
  public long missingBits(long hash) {
    int page = firstFilterPage + DeltaLayout.filterPage(hash, extras.filterPages());
    int at = cells.start(page) + DeltaLayout.filterOffset(hash, extras.filterPages(), pageBytes);
    return DeltaLayout.filterBits(hash) & ~cells.buffer(page).getLong(at);
  }

  /** Searches, whatever the filter says. */
  @Override
  public long find(Slice key) {
    long cell = file.search().find(key);
    return cell == Lattice.ABSENT
        ? UNCHANGED
        : DeltaLayout.isPut(cells.word(cell, stateWord)) ? cell : ABSENT;
  }

  @Override
  public int valueLength(long cell) {
    return cells.valueLength(cell);
  }

  @Override
  public byte[] toArray(long cell) {
    return cells.toArray(cell);
  }

  @Override
  public void readValue(long cell, byte[] target, int offset) {
    cells.readValue(cell, target, offset);
  }

  @Override
  public OrderedChanges ordered(Predicate<Slice> presentBeneath) {
    return new OrderedChanges() {
      @Override
      public long count() {
        return changes;
      }

      @Override
      public long growth() {
        return extras.isCounted() ? extras.growth() : growthBefore(changes, presentBeneath);
      }

      @Override
      public long growthBelow(Slice key) {
        return growthBefore(file.search().rank(key), presentBeneath);
      }

      @Override
      public void keyAt(long index, Slice key) {
        cells.key(Geometry.cellOfOrdinal(index), key);
      }

      @Override
      public Scan scan(boolean reverse) {
        return new DeltaScan(file.search(), reverse);
      }
    };
  }

  /** Returns an ascending scan for writing a new file from, which tests every page anew. */
  public Scan scanRechecking() {
    return new DeltaScan(file.rechecking(), false);
  }

  /** Looks beneath some more changes. */
  synchronized void countSome(Predicate<Slice> presentBeneath) {
    if (isCounted()) {
      return;
    }
    if (groups.capacity() == 0) {
      groups = NativeMemory.allocateZeroed((changes / Long.SIZE + 2) * GROUP_BYTES);
    }
    Slice key = new Slice();
    long end = Math.min(changes, counted + CHANGES_PER_STEP);
    for (long first = counted; first < end; first += Long.SIZE) {
      long puts = 0;
      long beneath = 0;
      for (long index = first; index < Math.min(end, first + Long.SIZE); index++) {
        long cell = Geometry.cellOfOrdinal(index);
        puts |= (DeltaLayout.isPut(cells.word(cell, stateWord)) ? 1L : 0) << index;
        beneath |= (presentBeneath.test(cells.key(cell, key)) ? 1L : 0) << index;
      }
      int at = (int) (first / Long.SIZE) * GROUP_BYTES;
      groups.putLong(at + Long.BYTES, puts);
      groups.putLong(at + 2 * Long.BYTES, beneath);
      groups.putLong(
          at + GROUP_BYTES, groups.getLong(at) + Long.bitCount(puts) - Long.bitCount(beneath));
    }
    counted = end;
  }

  private long growthBefore(long index, Predicate<Slice> presentBeneath) {
    while (!isCounted()) {
      countSome(presentBeneath);
    }
    return growthBefore(index);
  }

  private long growthBefore(long index) {
    if (index == 0) {
      return 0;
    }
    if (extras.isCounted()) {
      return DeltaLayout.growthSoFar(cells.word(Geometry.cellOfOrdinal(index - 1), stateWord));
    }
    int at = (int) (index / Long.SIZE) * GROUP_BYTES;
    long before = (1L << index) - 1;
    return groups.getLong(at)
        + Long.bitCount(groups.getLong(at + Long.BYTES) & before)
        - Long.bitCount(groups.getLong(at + 2 * Long.BYTES) & before);
  }

  /** The changes in order. Only a counted delta's have a growth. */
  private final class DeltaScan extends LatticeScan {
    private final Lattice tested;

    DeltaScan(FenceSearch search, boolean reverse) {
      super(search, reverse);
      tested = search.lattice();
    }

    @Override
    public boolean isPut() {
      return DeltaLayout.isPut(tested.word(place(), stateWord));
    }

    @Override
    public int growth() {
      long index = Geometry.ordinalFrom(place());
      return (int) (growthBefore(index + 1) - growthBefore(index));
    }

    @Override
    public void copyTo(EntryBatch batch, @Nullable Slice limit) {
      copyEach(batch, limit);
    }
  }
}
