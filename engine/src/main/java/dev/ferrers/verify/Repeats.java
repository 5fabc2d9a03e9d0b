package dev.ferrers.verify;

import static dev.ferrers.format.Geometry.FIRST_COLUMN;

import dev.ferrers.format.Geometry;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.memory.Memory;
import java.util.PriorityQueue;
import java.util.function.LongConsumer;

/**
 * Finds keys that stand in two cells. The order of diagonals and columns does not rule that out, so
 * the diagonals are merged. Unlike the engine's scan, this relies on no fence.
 */
final class Repeats {
  private Repeats() {}

  /** Reports one cell of each such pair, in a lattice that is otherwise without fault. */
  static void find(ProvenLattice lattice, LongConsumer cells) {
    PriorityQueue<Walker> waiting = new PriorityQueue<>(Walker::compareKeys);
    // The keys before the last sorted diagonal are below its head, and all later keys above it.
    int first = lattice.alpha() + 2;
    if (!lattice.isSorted()) {
      waiting.add(new Walker(lattice, first));
    }
    while (!waiting.isEmpty()) {
      Walker lowest = waiting.remove();
      // Heads ascend, so a diagonal need not join before the head of the one before it is due.
      if (lowest.isAtHead() && lowest.diagonal < lattice.outerDiagonal()) {
        waiting.add(new Walker(lattice, lowest.diagonal + 1));
      }
      Walker next = waiting.peek();
      boolean more = true;
      while (more && (next == null || lowest.compareKeys(next) <= 0)) {
        if (next != null && lowest.compareKeys(next) == 0) {
          cells.accept(lowest.cell);
        }
        more = lowest.advance();
      }
      if (more) {
        waiting.add(lowest);
      }
    }
  }

  /** A place in a diagonal. It keeps its block, as more may be in use than the lattice caches. */
  private static final class Walker {
    private final Lattice lattice;
    private final int diagonal;
    private final long lastCell;
    private long cell;
    private Memory block;

    Walker(Lattice lattice, int diagonal) {
      this.lattice = lattice;
      this.diagonal = diagonal;
      lastCell = Geometry.cell(diagonal, lattice.lastColumn(diagonal));
      cell = Geometry.cell(diagonal, FIRST_COLUMN);
      block = lattice.buffer(lattice.blockOf(cell));
    }

    boolean isAtHead() {
      return cell == Geometry.cell(diagonal, FIRST_COLUMN);
    }

    boolean advance() {
      if (cell == lastCell) {
        return false;
      }
      cell++;
      if (lattice.blockOf(cell) != lattice.blockOf(cell - 1)) {
        block = lattice.buffer(lattice.blockOf(cell));
      }
      return true;
    }

    int compareKeys(Walker other) {
      int offset = lattice.offsetOf(cell);
      int otherOffset = lattice.offsetOf(other.cell);
      return Memory.compare(block, offset, other.block, otherOffset, lattice.keyWords());
    }
  }
}
