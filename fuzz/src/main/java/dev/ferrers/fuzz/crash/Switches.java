package dev.ferrers.fuzz.crash;

import dev.ferrers.format.FileName;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Manifest;
import dev.ferrers.fuzz.disk.DirectoryImage;
import org.jspecify.annotations.Nullable;

/** Tells spills and merges from one manifest to the next, and counts them. */
final class Switches {
  private final Tally tally;
  private @Nullable Manifest last;

  Switches(Tally tally) {
    this.tally = tally;
  }

  void note(DirectoryImage files) {
    Manifest before = last;
    Manifest after = Manifest.decode(files.bytes(FileName.MANIFEST), Run.INDEX);
    last = after;
    if (before == null) {
      return;
    }
    tally.countIf(
        !before.deltas().isEmpty() && !before.lattice().equals(after.lattice()),
        "merges into the lattice");
    for (LatticeHeader delta : after.deltas()) {
      tally.countIf(
          !before.deltas().contains(delta),
          (after.deltas().containsAll(before.deltas()) ? "new deltas, " : "merged deltas, ")
              + (delta.extras().isCounted() ? "counted" : "uncounted"));
    }
  }
}
