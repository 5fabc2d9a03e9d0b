package dev.ferrers.load;

import dev.ferrers.cells.LatticeWriter;
import dev.ferrers.checkpoint.BulkChange;
import dev.ferrers.checkpoint.Checkpointer;
import dev.ferrers.checkpoint.Rewrite;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.scan.Bounds;
import dev.ferrers.scan.Scan;
import dev.ferrers.view.OrderedState;
import java.io.IOException;

/** Removes a range that is too large for the log. */
public final class RangeRemoval implements BulkChange {
  private final Bounds range;
  private long removed;

  private RangeRemoval(Bounds range) {
    this.range = range;
  }

  /** Commits the removal, durably, and returns how many entries it removed. */
  public static long run(Checkpointer checkpointer, Bounds range) throws IOException {
    RangeRemoval removal = new RangeRemoval(range);
    checkpointer.commit(removal);
    return removal.removed;
  }

  @Override
  public long count(OrderedState state) {
    removed = state.count(range);
    return removed;
  }

  @Override
  public void writeChanges(OrderedState state, LatticeWriter delta) throws IOException {
    for (Scan scan = state.scanRechecking().seek(range.low());
        scan.isBefore(range.high());
        scan.next()) {
      delta.appendChange(scan.key(), null, -1);
    }
  }

  @Override
  public LatticeHeader writeLattice(OrderedState state, long sequence, Rewrite rewrite)
      throws IOException {
    return rewrite.write(
        writer -> {
          Scan entries = state.scanRechecking();
          if (range.low() != null || removed == 0) {
            writer.appendAll(entries.seek(null), removed == 0 ? null : range.low(), written -> {});
          }
          if (range.high() != null && removed > 0) {
            writer.appendAll(entries.seek(range.high()), null, written -> {});
          }
          return writer.finishSorted(sequence);
        });
  }
}
