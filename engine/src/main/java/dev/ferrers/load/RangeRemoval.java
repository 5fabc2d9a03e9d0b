package dev.ferrers.load;

import dev.ferrers.checkpoint.Checkpointer;
import dev.ferrers.scan.Bounds;
import dev.ferrers.scan.Scan;
import java.io.IOException;

/** Removes a range that is too large for the write buffer, by writing a lattice without it. */
public final class RangeRemoval {
  private RangeRemoval() {}

  /** Commits the removal, durably, and returns how many entries it removed. */
  public static long run(Checkpointer checkpointer, Bounds range) throws IOException {
    Checkpointer.Sizes sizes =
        checkpointer.replace(
            (state, sequence, rewrite) ->
                rewrite.write(
                    writer -> {
                      Scan entries = state.scanRechecking();
                      if (range.low() != null) {
                        writer.appendAll(entries.seek(null), range.low(), written -> {});
                      }
                      if (range.high() != null) {
                        writer.appendAll(entries.seek(range.high()), null, written -> {});
                      }
                      return writer.finishSorted(sequence);
                    }));
    return sizes.before() - sizes.after();
  }
}
