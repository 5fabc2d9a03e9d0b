package dev.ferrers.verify;

import dev.ferrers.cells.LatticeFile;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.Slice;
import dev.ferrers.io.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Predicate;

/** Checks a whole index, which a writer may have open, and reports all that is wrong with it. */
public final class Verifier {
  private Verifier() {}

  /**
   * Hands each finding to {@code findings}. A torn tail and leftovers are normal, and not findings.
   *
   * @throws java.nio.file.NoSuchFileException if there is no index
   * @throws dev.ferrers.format.IncompatibleException if something else, or a newer format, is there
   */
  public static void verify(Disk disk, Path path, Consumer<Finding> findings) throws IOException {
    try (ExaminedIndex index = ExaminedIndex.open(disk, path)) {
      verifyLayers(index, findings, bytes -> {});
      index.walkLogs(findings::accept);
    }
  }

  /** Verifies all but the logs, and tells {@code progress} how many bytes of that are done. */
  public static void verifyLayers(
      ExaminedIndex index, Consumer<Finding> findings, LongConsumer progress) {
    index.files().findings().forEach(findings);
    long done = 0;
    // Without a manifest to go by, a delta may lie over other files than it was written for.
    Predicate<Slice> present = index.isAsNamed() ? key -> false : null;
    for (ExaminedLayer layer : index.layers()) {
      LatticeFile file = layer.file();
      long before = done;
      boolean sound =
          file != null
              && new LatticeCheck(file.cells(), findings).run(at -> progress.accept(before + at))
              && (!file.header().extras().isDelta() || new DeltaCheck(file, findings).run(present));
      present = file != null && sound && present != null ? DeltaCheck.over(file, present) : null;
      done += layer.header().layout().fileBytes();
    }
  }
}
