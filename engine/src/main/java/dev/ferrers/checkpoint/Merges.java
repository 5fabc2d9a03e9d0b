package dev.ferrers.checkpoint;

import dev.ferrers.format.LatticeHeader;
import dev.ferrers.view.Delta;
import dev.ferrers.view.SortedFiles;
import dev.ferrers.view.States;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the deltas few. Several of a size are merged into one, and all of them into the lattice
 * once they are a share of it. A long merge leaves room for shorter ones of newer deltas. Each
 * spill makes a part of every merge due, so writers are slowed evenly and never wait for a whole
 * one. The caller holds the maintenance lock.
 */
final class Merges {
  private static final int FAN_IN = 6;

  /** The deltas join the lattice at this share of its entries. Records cost more to keep twice. */
  private static final int CELLS_SHARE = 6;

  private static final int RECORDS_SHARE = 3;

  /** Closing drops a long merge, so short openings could pile deltas up without these bounds. */
  private static final int UNEVEN_DELTAS = 24;

  private static final int TOO_MANY_DELTAS = 48;

  private static final int STEPS_PER_TURN = 32;

  private final States states;
  private final Rewrite rewrite;
  private final LongAdder rewrites;

  /** Under way, oldest first. */
  private final List<Merge> merges = new ArrayList<>();

  Merges(States states, Rewrite rewrite, LongAdder rewrites) {
    this.states = states;
    this.rewrite = rewrite;
    this.rewrites = rewrites;
  }

  /** Makes due what a spill of so many changes calls for, and returns how many entries that is. */
  long charge(long changes) throws IOException {
    startIfDue();
    boolean urgent = states.current().files().deltas().size() >= TOO_MANY_DELTAS;
    merges.forEach(merge -> merge.charge(urgent ? Long.MAX_VALUE : changes));
    return owed();
  }

  /** Does what is due, and reports how many entries are still owed. */
  void pay(LongConsumer progress) throws IOException {
    for (int i = merges.size() - 1; i >= 0; i--) {
      Merge merge = merges.get(i);
      while (merge.owed() > 0 && step(merge)) {
        progress.accept(owed());
      }
    }
  }

  /** Works ahead for a moment, and says whether there was anything to do. */
  boolean workAhead() throws IOException {
    startIfDue();
    if (merges.isEmpty()) {
      return false;
    }
    Merge newest = merges.get(merges.size() - 1);
    for (int steps = STEPS_PER_TURN; steps > 0 && step(newest); ) {
      steps--;
    }
    return true;
  }

  /** Finishes the merges of deltas that take no more than so many bytes. */
  void finishSmall(long bytes) throws IOException {
    for (startIfDue(); !merges.isEmpty(); ) {
      Merge newest = merges.get(merges.size() - 1);
      if (!newest.makesLattice() && newest.deltaBytes() <= bytes) {
        workAhead();
      } else if (!startAfter(newest.newest())) {
        return;
      }
    }
  }

  /** Drops the merges under way. */
  void abort() throws IOException {
    while (!merges.isEmpty()) {
      merges.remove(merges.size() - 1).close();
    }
  }

  private long owed() {
    long owed = 0;
    for (Merge merge : merges) {
      owed += merge.owed();
    }
    return owed;
  }

  private boolean step(Merge merge) throws IOException {
    boolean more = false;
    try {
      more = merge.step(states);
      rewrites.add(!more && merge.makesLattice() ? 1 : 0);
      return more;
    } finally {
      if (!more) {
        merges.remove(merge);
        merge.close();
      }
    }
  }

  private void startIfDue() throws IOException {
    SortedFiles files = states.current().files();
    if (merges.isEmpty() && !files.deltas().isEmpty() && isLatticeDue(files)) {
      merges.add(new Merge(rewrite, files.lattice(), files.deltas()));
    } else {
      startAfter(merges.isEmpty() ? null : merges.get(merges.size() - 1).newest());
    }
  }

  private static boolean isLatticeDue(SortedFiles files) {
    LatticeHeader lattice = files.lattice().header();
    boolean fixed = lattice.schema().isFixedWidth();
    return files.deltaChanges() >= lattice.shape().entries() / (fixed ? CELLS_SHARE : RECORDS_SHARE)
        || (!fixed && files.deltaBytes() >= lattice.layout().fileBytes() / RECORDS_SHARE);
  }

  /** Merges the most of the newest deltas whose oldest is no more than twice their mean size. */
  private boolean startAfter(@Nullable Delta busy) throws IOException {
    List<Delta> deltas = states.current().files().deltas();
    int free = deltas.size() - (busy == null ? 0 : deltas.indexOf(busy) + 1);
    int chosen = free >= UNEVEN_DELTAS ? free / 2 : 0;
    long bytes = 0;
    for (int count = 1; count <= free; count++) {
      long oldest = deltas.get(deltas.size() - count).bytes();
      bytes += oldest;
      chosen = count >= FAN_IN && oldest * count <= 2 * bytes ? Math.max(chosen, count) : chosen;
    }
    if (chosen > 0) {
      merges.add(new Merge(rewrite, null, deltas.subList(deltas.size() - chosen, deltas.size())));
    }
    return chosen > 0;
  }
}
