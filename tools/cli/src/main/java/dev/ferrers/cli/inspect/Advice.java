package dev.ferrers.cli.inspect;

import dev.ferrers.cli.repair.StoredEntries;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Shape;
import dev.ferrers.verify.ExaminedLayer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What to do about the state of an index. */
record Advice(Inspection index, Survey survey) {
  /** One insert in place leaves a mean near 4, at which lookups are hardly slower. */
  private static final double HARMLESS_JUMP_FACTOR = 5;

  /** After h over this many changes, keys lie far from their fences, whatever the jump factor. */
  private static final int HEIGHT_PER_HARMLESS_CHANGE = 4;

  private static final int HARMLESS_DEAD_PERCENT = 10;

  String words() {
    if (!index.findings().isEmpty()) {
      return "restore a backup, or save what is intact with ferrers salvage";
    }
    String reason = reasonToCompact();
    if (reason != null) {
      return "compacting would help, as " + reason + "; run ferrers compact";
    }
    return index.header().shape().isSorted()
        ? "compacting would not help, as the lattice is sorted"
        : "compacting would help little, as searches still make few jumps";
  }

  /** Returns null if compacting would make little difference. */
  @Nullable String reasonToCompact() {
    LatticeHeader header = index.header();
    Shape shape = header.shape();
    List<ExaminedLayer> deltas = index.examined().deltas();
    if (!deltas.isEmpty()) {
      return "reads must also look at " + StoredEntries.countChanges(deltas);
    }
    if (deadPercent(header) > HARMLESS_DEAD_PERCENT) {
      return "it would free " + Wording.bytes(header.extras().deadBytes());
    }
    if (shape.isSorted()) {
      return null;
    }
    if (survey.jumps().mean() > HARMLESS_JUMP_FACTOR) {
      return "searches make many jumps";
    }
    // Within a single block, no key is far from its fence.
    boolean moved =
        header.layout().blocks() > 1
            && header.changesSinceSort() > shape.h() / HEIGHT_PER_HARMLESS_CHANGE;
    return moved
        ? Wording.count(header.changesSinceSort()) + " changes in place have moved the keys"
        : null;
  }

  static long deadPercent(LatticeHeader header) {
    return 100 * header.extras().deadBytes() / header.layout().fileBytes();
  }
}
