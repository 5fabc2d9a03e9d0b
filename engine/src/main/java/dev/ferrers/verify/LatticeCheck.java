package dev.ferrers.verify;

import static dev.ferrers.format.Geometry.FIRST_COLUMN;

import dev.ferrers.cells.StoredLattice;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.Extras;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.lattice.Lattice;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * Checks a lattice's pages, cells, records, α and fences. Damaged pages are left out of the rest.
 */
final class LatticeCheck {
  private final StoredLattice lattice;
  private final UsableCells cells;
  private final LatticeLayout layout;
  private final Consumer<Finding> findings;
  private final Slice key = new Slice();
  private int checkedPages;
  private long recordBytes;
  private boolean faulty;

  LatticeCheck(StoredLattice lattice, Consumer<Finding> findings) {
    this.lattice = lattice;
    cells = UsableCells.of(lattice);
    this.layout = lattice.header().layout();
    this.findings = findings.andThen(finding -> faulty = true);
  }

  /** Says whether it found nothing, and tells {@code progress} how far into the file it is. */
  boolean run(LongConsumer progress) {
    for (int block = 0; block < layout.blocks(); block++) {
      try {
        checkBlock(block);
      } catch (DamageException e) {
        reportUnlessInDamagedPage(e);
      }
      progress.accept(layout.pageOffset(checkedPages));
    }
    checkPagesBefore(layout.pages());
    checkAlpha();
    if (!faulty) {
      checkDeadBytes();
      Repeats.find(lattice, this::reportRepeat);
    }
    return !faulty;
  }

  static boolean isBlank(Lattice lattice, long cell) {
    for (int word = 0; word < lattice.cellBytes() / Long.BYTES; word++) {
      if (lattice.word(cell, word) != 0) {
        return false;
      }
    }
    return true;
  }

  static boolean isBadlyPadded(Lattice lattice, long cell) {
    Schema schema = lattice.schema();
    return isBadlyPadded(lattice, cell, 0, schema.keyWidth())
        || isBadlyPadded(lattice, cell, schema.keyWords(), schema.valueWidth());
  }

  /** The bytes that round a width up to whole words are the low ones of the last word. */
  private static boolean isBadlyPadded(Lattice lattice, long cell, int firstWord, int width) {
    int usedBits = width % Long.BYTES * Byte.SIZE;
    return usedBits != 0 && lattice.word(cell, firstWord + width / Long.BYTES) << usedBits != 0;
  }

  /** A rewrite puts a block after its records, so the file is read once, in order. */
  private void checkBlock(int block) {
    long first = (long) block * layout.cellsPerBlock();
    checkPagesBefore(lattice.pageOf(first) + 1);
    if (!lattice.isIntact(first)) {
      return;
    }
    int diagonal = Geometry.diagonalOf(first);
    int column = Geometry.columnOf(first, diagonal);
    for (int i = 0; i < layout.cellsPerBlock(); i++) {
      try {
        checkCell(diagonal, column);
      } catch (DamageException e) {
        reportUnlessInDamagedPage(e);
      }
      column = column == diagonal ? 1 : column + 1;
      diagonal += column == 1 ? 1 : 0;
    }
    if (layout.firstOrdinal(block) < lattice.header().shape().sortedEntries()) {
      checkFence(block);
    }
  }

  private void checkPagesBefore(int end) {
    for (; checkedPages < end; checkedPages++) {
      Finding damage = lattice.check(checkedPages);
      if (damage != null) {
        findings.accept(damage);
      }
    }
  }

  private void reportUnlessInDamagedPage(DamageException e) {
    long page = Math.floorDiv(e.offset() - LatticeLayout.CELLS_OFFSET, layout.pageBytes());
    if (page < 0 || page >= layout.pages() || lattice.check((int) page) == null) {
      findings.accept(Finding.of(e));
    }
  }

  private void checkCell(int diagonal, int column) {
    long cell = Geometry.cell(diagonal, column);
    if (Lattice.isZero(diagonal, column) || lattice.isInfinite(diagonal, column)) {
      if (!isBlank(lattice, cell)) {
        report(diagonal, column, "is not zero, though by h and k it holds no entry");
      }
      return;
    }
    if (lattice.schema().isFixedWidth() && isBadlyPadded(lattice, cell)) {
      report(diagonal, column, "has padding that is not zero");
    }
    if (!UsableCells.isFingerprintRight(lattice, cell, lattice.key(cell, key))) {
      report(diagonal, column, "has another fingerprint than the key that it refers to");
    }
    recordBytes += lattice.recordBytes(cell);
    if (column > FIRST_COLUMN && isNotBelowKey(cell - 1)) {
      report(diagonal, column, "is not above the cell before it in its diagonal");
    }
    if (column < diagonal - 1 && isNotBelowKey(Geometry.cell(diagonal - 1, column))) {
      report(diagonal, column, "is not above the cell below it in its column");
    }
  }

  private void checkFence(int block) {
    long cell = Geometry.cellOfOrdinal(layout.firstOrdinal(block));
    int inTable =
        lattice.schema().isFixedWidth()
            ? layout.blockInTable(block)
            : layout.fenceEndInTable(block);
    if (isComparable(cell) && lattice.compare(cell, lattice.fence(block)) != 0) {
      report(
          layout.tableOffset() + inTable, "the fence of block " + block + " is not its first key");
    }
  }

  private void checkAlpha() {
    try {
      int measured = lattice.measureAlpha(0);
      if (measured != lattice.alpha()) {
        report(
            LatticeHeader.ALPHA_OFFSET,
            "the header has alpha=" + lattice.alpha() + " but the cells have " + measured);
      }
    } catch (DamageException e) {
      // The cells that decide it have been reported.
    }
  }

  /** What is neither in use nor counted as dead is the padding before blocks. */
  private void checkDeadBytes() {
    long blockBytes = (long) layout.blocks() * layout.blockBytes();
    long unused = layout.extras().bodyBytes() - blockBytes - recordBytes;
    long dead = layout.extras().deadBytes();
    if (!lattice.schema().isFixedWidth() && (dead > unused || dead < unused - blockBytes)) {
      report(
          Extras.DEAD_BYTES_OFFSET,
          "the header has " + dead + " dead bytes, but " + unused + " are not in use");
    }
  }

  private void reportRepeat(long cell) {
    int diagonal = Geometry.diagonalOf(cell);
    report(
        diagonal, Geometry.columnOf(cell, diagonal), "has a key that stands in another cell too");
  }

  private boolean isNotBelowKey(long cell) {
    return isComparable(cell) && lattice.compare(cell, key) >= 0;
  }

  /** Whatever makes a cell's key unreadable is reported once, in that cell's turn. */
  private boolean isComparable(long cell) {
    return lattice.schema().isFixedWidth() ? lattice.isIntact(cell) : cells.key(cell) != null;
  }

  private void report(int diagonal, int column, String problem) {
    long offset = lattice.positionOf(Geometry.cell(diagonal, column));
    report(offset, "cell " + column + " of diagonal " + diagonal + " " + problem);
  }

  private void report(long offset, String problem) {
    findings.accept(new Finding(lattice.path(), offset, problem));
  }
}
