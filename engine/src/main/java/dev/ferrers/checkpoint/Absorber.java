package dev.ferrers.checkpoint;

import dev.ferrers.buffer.SortedChanges;
import dev.ferrers.cells.LatticeFile;
import dev.ferrers.directory.Catalog;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.scan.Scan;
import dev.ferrers.view.Frozen;
import dev.ferrers.view.LayerStack;
import dev.ferrers.view.OrderedState;
import dev.ferrers.view.SortedFiles;
import dev.ferrers.view.States;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Moves frozen changes into a delta or the lattice. The caller holds the maintenance lock. */
final class Absorber {
  /** Where a frozen buffer must go. */
  enum Goal {
    /** Wherever it costs least. */
    ANY_FILE,
    /** With all the deltas into the lattice, by the policy's method. */
    LATTICE,
    /** Likewise, by a rewrite. */
    SORTED_LATTICE
  }

  /** Spilling a change takes about as long as merging this many entries. */
  private static final int SPILL_WORK = 4;

  final LongAdder inPlaceCount = new LongAdder();
  final LongAdder rewriteCount = new LongAdder();
  final Rewrite rewrite;
  final InPlace inPlace;
  final Merges merges;
  private final States states;
  private final Policy policy;
  private volatile double progress;

  Absorber(Catalog catalog, States states, Policy policy) {
    this.states = states;
    this.policy = policy;
    rewrite = new Rewrite(catalog, states);
    inPlace = new InPlace(catalog, states, rewrite, policy.overlayBytes());
    merges = new Merges(states, rewrite, rewriteCount);
  }

  /** Returns how far the work under way has come, from 0 to 1. */
  double progress() {
    return progress;
  }

  /** Absorbs the frozen buffer, and says whether there was one. */
  boolean absorb(Goal goal) throws IOException {
    Frozen first = states.current().frozen();
    if (first == null) {
      return false;
    }
    LongAdder count = null;
    // A buffer that a writer freezes meanwhile has a later sequence, and waits for the next call.
    for (Frozen frozen = first;
        frozen != null && frozen.sequence() == first.sequence();
        frozen = states.current().frozen()) {
      try (SortedChanges sorted = frozen.buffer().sort()) {
        count = absorbSome(frozen, sorted, goal);
      } finally {
        progress = 0;
      }
    }
    if (count != null) {
      count.increment();
    }
    return true;
  }

  /** Makes a commit that follows the frozen buffer, and returns the number of entries after it. */
  long apply(BulkChange change) throws IOException {
    LayerStack stack = states.current();
    Frozen frozen = Objects.requireNonNull(stack.frozen());
    OrderedState state = stack.orderedBeneath();
    long changes = change.count(state);
    long share =
        (long)
            ((double) stack.files().bytes()
                * (double) changes
                / (double) Math.max(1, state.size()));
    if (!policy.suitsDelta(
        stack.files(), share + Policy.bytes(stack.schema(), frozen.buffer().published()))) {
      merges.abort();
      rewrite.installCommit(
          change.writeLattice(state, frozen.sequence() + 1, rewrite), frozen.lastLog());
    } else {
      if (frozen.changes() > 0) {
        absorb(Goal.ANY_FILE);
      }
      merges.charge(changes);
      merges.pay(owed -> {});
      LatticeHeader delta =
          rewrite.write(
              rewrite.newDelta(changes, true),
              writer -> {
                change.writeChanges(states.current().orderedBeneath(), writer);
                return writer.finishSorted(frozen.sequence() + 1);
              });
      rewrite.installCommit(delta, frozen.lastLog());
    }
    return states.current().orderedBeneath().size();
  }

  /** Takes one step, and returns what counts its kind, if anything does. */
  private @Nullable LongAdder absorbSome(Frozen frozen, SortedChanges sorted, Goal goal)
      throws IOException {
    LayerStack stack = states.current();
    SortedFiles files = stack.files();
    Scan changes = sorted.scan(key -> states.current().isStored(key));
    if (goal == Goal.ANY_FILE
        && policy.suitsDelta(files, Policy.bytes(stack.schema(), frozen.buffer().published()))) {
      spill(frozen, changes.seek(null), sorted.count());
      return null;
    }
    merges.abort();
    if (goal != Goal.SORTED_LATTICE
        && files.deltas().isEmpty()
        && suitsInPlace(files.lattice(), changes)) {
      inPlace.absorb(frozen, changes.seek(null), done -> progress = (double) done / sorted.count());
      return inPlaceCount;
    }
    double entries =
        (double)
            Math.max(1, files.lattice().cells().entries() + files.deltaChanges() + sorted.count());
    Scan merged = Merge.scanOf(files.lattice(), files.deltas(), List.of(changes));
    LatticeHeader header =
        rewrite.write(
            writer -> {
              writer.appendAll(merged.seek(null), null, done -> progress = (double) done / entries);
              return writer.finishSorted(frozen.sequence());
            });
    rewrite.install(header, frozen.lastLog());
    return rewriteCount;
  }

  private boolean suitsInPlace(LatticeFile lattice, Scan changes) throws IOException {
    return policy.method() == Policy.Method.ALL_IN_PLACE
        || (policy.method() == Policy.Method.FEW_IN_PLACE
            && Policy.areFew(lattice, changes.seek(null))
            && !inPlace.isBlocked());
  }

  /** Looks beneath the changes only if that is quick, or if a reader would otherwise have to. */
  private void spill(Frozen frozen, Scan changes, int count) throws IOException {
    long owed = merges.charge(count);
    double work = (double) owed + (double) SPILL_WORK * count;
    merges.pay(left -> progress = (double) (owed - left) / work);
    boolean counted =
        states.pollCounting() || policy.isQuickToCount(states.current().files(), count);
    LatticeHeader header =
        rewrite.write(
            rewrite.newDelta(count, counted),
            writer -> {
              writer.appendAll(
                  changes, null, done -> progress = (double) (owed + SPILL_WORK * done) / work);
              return writer.finishSorted(frozen.sequence());
            });
    rewrite.install(header, frozen.lastLog());
  }
}
