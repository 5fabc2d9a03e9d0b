package dev.ferrers.lattice;

import dev.ferrers.format.Geometry;
import dev.ferrers.format.Slice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The search path of a key, by the cells at which it turns.
 *
 * @param corners the first cell, then the cell that each jump ends on
 * @param cell where the key is, or {@link Lattice#ABSENT}
 */
public record SearchPath(List<Corner> corners, long cell) {
  /** How many keys a reported jump factor is the mean of. */
  public static final int SAMPLES = 1000;

  /** A cell on the path. */
  public record Corner(int diagonal, int column) {}

  public static SearchPath of(Lattice lattice, Slice key) {
    List<Corner> corners = new ArrayList<>();
    Trace trace = (diagonal, column) -> corners.add(new Corner(diagonal, column));
    long cell = JumpSearchLds.search(lattice, key, Jump.GALLOPING, trace);
    return new SearchPath(List.copyOf(corners), cell);
  }

  /** Returns the path to the key in a cell that holds an entry. */
  public static SearchPath to(Lattice lattice, long cell) {
    return of(lattice, lattice.key(cell, new Slice()));
  }

  /** Returns the cells of all the entries, or of a repeatable sample of them. */
  public static long[] sampleCells(Lattice lattice, int maxSamples) {
    long entries = lattice.entries();
    long[] cells = new long[(int) Math.min(entries, maxSamples)];
    SplittableRandom random = new SplittableRandom(entries);
    for (int i = 0; i < cells.length; i++) {
      long from = entries * i / cells.length;
      cells[i] = Geometry.cellOfOrdinal(random.nextLong(from, entries * (i + 1) / cells.length));
    }
    return cells;
  }

  /** Returns the mean jump factor of the keys in {@link #sampleCells}. */
  public static double meanJumpFactor(Lattice lattice, int maxSamples) {
    return Arrays.stream(sampleCells(lattice, maxSamples))
        .map(cell -> to(lattice, cell).jumpFactor())
        .average()
        .orElse(0);
  }

  /** Returns the number of blocks of identical movements. */
  public int jumpFactor() {
    return corners.size() - 1;
  }

  /** Returns the path as the paper writes it: {@code d} along a diagonal, {@code D} down. */
  public String movements() {
    StringBuilder path = new StringBuilder();
    for (int i = 1; i < corners.size(); i++) {
      Corner from = corners.get(i - 1);
      Corner to = corners.get(i);
      path.append("d".repeat(to.column() - from.column()));
      path.append("D".repeat(from.diagonal() - to.diagonal()));
    }
    return path.toString();
  }
}
