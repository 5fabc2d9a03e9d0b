package dev.ferrers.verify;

import static dev.ferrers.format.Geometry.FIRST_COLUMN;
import static dev.ferrers.format.Geometry.FIRST_DIAGONAL;

import dev.ferrers.cells.StoredLattice;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Schema;
import dev.ferrers.lattice.Lattice;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Checks a lattice's blocks, walls, order, α and fences. Damaged blocks are left out of the rest.
 */
final class LatticeCheck {
  private final StoredLattice lattice;
  private final LatticeLayout layout;
  private final Consumer<Finding> findings;
  private boolean faulty;

  LatticeCheck(StoredLattice lattice, Consumer<Finding> findings) {
    this.lattice = lattice;
    this.layout = lattice.header().layout();
    this.findings = findings.andThen(finding -> faulty = true);
  }

  void run(DoubleConsumer progress) {
    int diagonal = 1;
    int column = 1;
    for (int block = 0; block < layout.blocks(); block++) {
      Finding damage = lattice.check(lattice.pageOf((long) block * layout.cellsPerBlock()));
      boolean intact = damage == null;
      if (damage != null) {
        findings.accept(damage);
      }
      for (int i = 0; i < layout.cellsPerBlock(); i++) {
        if (intact) {
          checkCell(diagonal, column);
        }
        column = column == diagonal ? 1 : column + 1;
        diagonal += column == 1 ? 1 : 0;
      }
      if (intact) {
        checkFence(block);
      }
      progress.accept((block + 1.0) / layout.blocks());
    }
    checkAlpha();
    if (!faulty) {
      Repeats.find(lattice, this::reportRepeat);
    }
  }

  private void checkCell(int diagonal, int column) {
    long cell = Geometry.cell(diagonal, column);
    if (Lattice.isZero(diagonal, column) || lattice.isInfinite(diagonal, column)) {
      for (int word = 0; word < layout.cellBytes() / Long.BYTES; word++) {
        if (lattice.word(cell, word) != 0) {
          report(diagonal, column, "is not zero, though by h and k it holds no entry");
          return;
        }
      }
      return;
    }
    Schema schema = lattice.header().schema();
    if (schema.isFixedWidth()
        && (isBadlyPadded(cell, 0, schema.keyWidth())
            || isBadlyPadded(cell, schema.keyWords(), schema.valueWidth()))) {
      report(diagonal, column, "has padding that is not zero");
    }
    if (column > FIRST_COLUMN && isDisordered(cell - 1, cell)) {
      report(diagonal, column, "is not above the cell before it in its diagonal");
    }
    if (column < diagonal - 1 && isDisordered(Geometry.cell(diagonal - 1, column), cell)) {
      report(diagonal, column, "is not above the cell below it in its column");
    }
  }

  private void checkFence(int block) {
    long first = layout.firstOrdinal(block);
    if (first >= lattice.header().shape().sortedEntries()) {
      return;
    }
    if (lattice.compare(Geometry.cellOfOrdinal(first), lattice.fence(block)) != 0) {
      findings.accept(
          new Finding(
              lattice.path(),
              layout.tableOffset() + layout.blockInTable(block),
              "the fence of block " + block + " is not its first key"));
    }
  }

  private void checkAlpha() {
    for (int diagonal = FIRST_DIAGONAL; diagonal <= lattice.outerDiagonal(); diagonal++) {
      if (isDamaged(Geometry.cell(diagonal, FIRST_COLUMN))
          || isDamaged(Geometry.cell(diagonal, lattice.lastColumn(diagonal)))) {
        return;
      }
    }
    int measured = lattice.measureAlpha(0);
    if (measured != lattice.alpha()) {
      findings.accept(
          new Finding(
              lattice.path(),
              LatticeHeader.ALPHA_OFFSET,
              "the header has alpha=" + lattice.alpha() + " but the cells have " + measured));
    }
  }

  private void reportRepeat(long cell) {
    int diagonal = Geometry.diagonalOf(cell);
    report(
        diagonal, Geometry.columnOf(cell, diagonal), "has a key that stands in another cell too");
  }

  /** The bytes that round a width up to whole words are the low ones of the last word. */
  private boolean isBadlyPadded(long cell, int firstWord, int width) {
    int usedBits = width % Long.BYTES * Byte.SIZE;
    return usedBits != 0 && lattice.word(cell, firstWord + width / Long.BYTES) << usedBits != 0;
  }

  private boolean isDisordered(long lower, long higher) {
    return !isDamaged(lower) && !lattice.less(lower, higher);
  }

  private boolean isDamaged(long cell) {
    return !lattice.isIntact(cell);
  }

  private void report(int diagonal, int column, String problem) {
    long offset = lattice.positionOf(Geometry.cell(diagonal, column));
    findings.accept(
        new Finding(
            lattice.path(), offset, "cell " + column + " of diagonal " + diagonal + " " + problem));
  }
}
