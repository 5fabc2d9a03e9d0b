package dev.ferrers.view;

import dev.ferrers.format.Geometry;
import dev.ferrers.format.Slice;
import dev.ferrers.lattice.Lattice;
import org.jspecify.annotations.Nullable;

/**
 * The search for the key of a rank. That key stands in one of a few ascending rows: the lattice, or
 * one of its diagonals, or a layer of changes. Each row narrows the keys that it may lie between.
 */
final class Selection {
  /** Evenly spread changes need no more guesses than this. After them, a row is bisected. */
  private static final int INTERPOLATIONS = 4;

  /** Keys in ascending order. */
  interface Row {
    void keyAt(long index, Slice key);
  }

  private final OrderedState state;
  private final long wanted;
  private final int slack;
  private Slice low = new Slice();
  private long lowRank;
  private @Nullable Slice high;
  private boolean done;

  Selection(OrderedState state, long wanted, int slack) {
    this.state = state;
    this.wanted = wanted;
    this.slack = slack;
    done = slack > 0 && wanted <= slack;
  }

  /** Returns the greatest key met whose rank is not above the wanted one. */
  Slice key() {
    return low;
  }

  long rank() {
    return lowRank;
  }

  void narrow(Lattice lattice) {
    if (lattice.isSorted()) {
      narrow(lattice.entries(), (i, key) -> lattice.key(Geometry.cellOfOrdinal(i), key));
      return;
    }
    int first = Geometry.FIRST_DIAGONAL;
    long top = narrow(lattice.h(), (i, key) -> lattice.key(head(first + (int) i), key));
    for (int diagonal = first + (int) top; diagonal >= first && !done; diagonal--) {
      long head = head(diagonal);
      int cells = lattice.lastColumn(diagonal) - 1;
      if (diagonal < lattice.outerDiagonal() && lattice.compare(head + cells - 1, low) < 0) {
        return; // The tails of full diagonals ascend.
      }
      narrow(cells, (i, key) -> lattice.key(head + i, key));
    }
  }

  /** Returns the last index whose key's rank is not above the wanted one, unless it ends early. */
  long narrow(long count, Row row) {
    long below = -1;
    long above = count;
    long belowRank = -1;
    long aboveRank = state.size();
    int guesses = high == null && lowRank == 0 ? INTERPOLATIONS : 0;
    Slice key = new Slice();
    while (above - below > 1 && !done) {
      double share =
          guesses-- > 0
              ? (wanted - slack / 2.0 - belowRank) / Math.max(1, aboveRank - belowRank)
              : 0.5;
      long index =
          Math.max(
              below + 1, Math.min(above - 1, below + Math.round(share * (double) (above - below))));
      row.keyAt(index, key);
      long rank =
          key.compareTo(low) <= 0
              ? lowRank
              : high != null && key.compareTo(high) >= 0 ? aboveRank : meet(key);
      if (rank <= wanted) {
        below = index;
        belowRank = rank;
      } else {
        above = index;
        aboveRank = rank;
      }
    }
    return below;
  }

  private long meet(Slice key) {
    long rank = state.rank(key);
    if (rank > wanted) {
      high = new Slice().set(key);
    } else {
      low = new Slice().set(key);
      lowRank = rank;
      done = wanted - rank <= slack && (slack > 0 || state.contains(key));
    }
    return rank;
  }

  private static long head(int diagonal) {
    return Geometry.cell(diagonal, Geometry.FIRST_COLUMN);
  }
}
