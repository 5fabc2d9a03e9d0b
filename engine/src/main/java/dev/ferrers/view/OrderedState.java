package dev.ferrers.view;

import dev.ferrers.cells.LatticeFile;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.Slice;
import dev.ferrers.lattice.LatticeScan;
import dev.ferrers.scan.Bounds;
import dev.ferrers.scan.OrderedChanges;
import dev.ferrers.scan.Scan;
import java.util.List;

/**
 * A committed state with its pending changes in order, which answers questions of order. Immutable.
 * Whoever uses it keeps its stack alive.
 */
public final class OrderedState {
  /** Stepping over this many entries costs about as much as one more rank. */
  private static final int CLOSE_ENOUGH = 8;

  private final LayerStack stack;
  private final long mark;
  private final OrderedChanges[] layers;

  OrderedState(LayerStack stack, long mark, OrderedChanges[] layers) {
    this.stack = stack;
    this.mark = mark;
    this.layers = layers;
  }

  long mark() {
    return mark;
  }

  public long size() {
    long size = stack.lattice().cells().entries();
    for (OrderedChanges layer : layers) {
      size += layer.growth();
    }
    return size;
  }

  /** Counts the keys below a key. */
  public long rank(Slice key) {
    long rank = stack.lattice().search().rank(key);
    for (OrderedChanges layer : layers) {
      rank += layer.growthBelow(key);
    }
    return rank;
  }

  public long count(Bounds bounds) {
    long before = bounds.low() == null ? 0 : rank(bounds.low());
    return Math.max(0, (bounds.high() == null ? size() : rank(bounds.high())) - before);
  }

  /** Returns a scan of the entries. */
  public Scan scan(boolean reverse) {
    Scan cells = new LatticeScan(stack.lattice().search(), reverse);
    if (layers.length == 0) {
      return cells;
    }
    Scan[] scans = new Scan[1 + layers.length];
    scans[0] = cells;
    for (int i = 0; i < layers.length; i++) {
      scans[1 + i] = layers[i].scan(reverse);
    }
    return new LiveScan(this, stack, reverse, scans);
  }

  /** Returns an ascending scan for writing a new file from, which tests every page anew. */
  public Scan scanRechecking() {
    List<Delta> deltas = stack.files().deltas();
    Scan[] scans = new Scan[1 + layers.length];
    scans[0] = new LatticeScan(stack.lattice().rechecking(), false);
    for (int i = 0; i < layers.length; i++) {
      scans[1 + i] = i < deltas.size() ? deltas.get(i).scanRechecking() : layers[i].scan(false);
    }
    return layers.length == 0 ? scans[0] : new LiveScan(this, stack, false, scans);
  }

  /** Returns an ascending scan that is on the entry of a rank below {@link #size}. */
  public Scan scanFrom(long rank) {
    if (layers.length == 0 && stack.lattice().cells().isSorted()) {
      return new LatticeScan(stack.lattice().search(), false).seekRank(rank);
    }
    Selection near = select(rank, CLOSE_ENOUGH);
    Scan scan = scan(false).seek(near.key());
    for (long at = near.rank(); at < rank && scan.hasKey(); at++) {
      scan.next();
    }
    if (!scan.hasKey()) {
      throw miscounted();
    }
    return scan;
  }

  /**
   * Reports ranks that lead nowhere: files that pass their checksums, but that no writer produces.
   */
  DamageException miscounted() {
    List<Delta> deltas = stack.files().deltas();
    LatticeFile top = deltas.isEmpty() ? stack.lattice() : deltas.get(deltas.size() - 1).file();
    return new DamageException(
        top.cells().path(), 0, "the keys in and beneath this file do not match their counts");
  }

  /** Finds a key whose rank is at most {@code slack} below a rank, or for no slack its entry's. */
  Selection select(long rank, int slack) {
    Selection selection = new Selection(this, rank, slack);
    selection.narrow(stack.lattice().cells());
    for (OrderedChanges layer : layers) {
      selection.narrow(layer.count(), layer::keyAt);
    }
    return selection;
  }

  public boolean contains(Slice key) {
    return stack.find(mark, key) != LayerStack.ABSENT;
  }
}
