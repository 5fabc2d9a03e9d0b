package dev.ferrers.verify;

import static dev.ferrers.format.Geometry.FIRST_COLUMN;

import dev.ferrers.format.Geometry;
import dev.ferrers.lattice.Lattice;
import java.util.PriorityQueue;
import java.util.function.LongConsumer;

/**
 * Finds keys that stand in two cells. The order of diagonals and columns does not rule that out, so
 * the diagonals are merged. Unlike the engine's scan, this relies on no fence.
 */
final class Repeats {
  private Repeats() {}

  /** Reports one cell of each such pair, in a lattice that is otherwise without fault. */
  static void find(Lattice lattice, LongConsumer cells) {
    PriorityQueue<Long> waiting =
        new PriorityQueue<>((a, b) -> lattice.less(a, b) ? -1 : lattice.less(b, a) ? 1 : 0);
    // The keys before the last sorted diagonal are below its head, and all later keys above it.
    if (!lattice.isSorted()) {
      waiting.add(Geometry.cell(lattice.alpha() + 2, FIRST_COLUMN));
    }
    while (!waiting.isEmpty()) {
      long cell = waiting.remove();
      int diagonal = Geometry.diagonalOf(cell);
      // Heads ascend, so a diagonal need not join before the head of the one before it is due.
      if (cell == Geometry.cell(diagonal, FIRST_COLUMN) && diagonal < lattice.outerDiagonal()) {
        waiting.add(Geometry.cell(diagonal + 1, FIRST_COLUMN));
      }
      Long next = waiting.peek();
      long last = Geometry.cell(diagonal, lattice.lastColumn(diagonal));
      for (; cell <= last && (next == null || !lattice.less(next, cell)); cell++) {
        if (next != null && !lattice.less(cell, next)) {
          cells.accept(cell);
        }
      }
      if (cell <= last) {
        waiting.add(cell);
      }
    }
  }
}
