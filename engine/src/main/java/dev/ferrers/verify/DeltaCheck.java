package dev.ferrers.verify;

import dev.ferrers.cells.LatticeFile;
import dev.ferrers.cells.StoredLattice;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.DeltaLayout;
import dev.ferrers.format.Extras;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.Slice;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.scan.Layer;
import dev.ferrers.view.Delta;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Checks the filter and the state words of a delta whose pages and cells are without fault. */
final class DeltaCheck {
  private final LatticeFile file;
  private final Consumer<Finding> findings;
  private boolean sound = true;

  DeltaCheck(LatticeFile file, Consumer<Finding> findings) {
    this.file = file;
    this.findings = findings;
  }

  /** Returns what is present once a sound file lies over {@code beneath}. */
  static Predicate<Slice> over(LatticeFile file, Predicate<Slice> beneath) {
    if (!file.header().extras().isDelta()) {
      return key -> file.search().find(key) != Lattice.ABSENT;
    }
    Delta delta = new Delta(file);
    return key -> {
      long found = delta.missingBits(key.hash(0)) != 0 ? Layer.UNCHANGED : delta.find(key);
      return found == Layer.UNCHANGED ? beneath.test(key) : found != Layer.ABSENT;
    };
  }

  /**
   * Says whether it found nothing.
   *
   * @param beneath which keys are present beneath the delta, or null if damage hides that
   */
  boolean run(@Nullable Predicate<Slice> beneath) {
    StoredLattice cells = file.cells();
    Extras extras = file.header().extras();
    Delta delta = new Delta(file);
    Slice key = new Slice();
    long growth = 0;
    for (long ordinal = 0; ordinal < cells.entries(); ordinal++) {
      long cell = Geometry.cellOfOrdinal(ordinal);
      long state = UsableCells.state(cells, cell);
      long added = DeltaLayout.growthSoFar(state) - growth;
      growth += added;
      if (delta.missingBits(cells.key(cell, key).hash(0)) != 0) {
        report(cells.positionOf(cell), "the filter lacks the key of change " + ordinal);
      }
      int put = DeltaLayout.isPut(state) ? 1 : 0;
      boolean replaces = beneath == null ? added < put : extras.isCounted() && beneath.test(key);
      long expected = extras.isCounted() ? put - (replaces ? 1 : 0) : 0;
      if (added != expected) {
        String detail = "change " + ordinal + " has a growth of " + added + ", not " + expected;
        report(cells.positionOf(cell), detail);
      }
    }
    if (extras.isCounted() && growth != extras.growth()) {
      String detail =
          "the header has a growth of " + extras.growth() + ", the changes of " + growth;
      report(Extras.GROWTH_OFFSET, detail);
    }
    return sound;
  }

  private void report(long offset, String detail) {
    findings.accept(new Finding(file.path(), offset, detail));
    sound = false;
  }
}
