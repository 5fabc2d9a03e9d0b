package dev.ferrers.directory;

import dev.ferrers.format.DamageException;
import java.nio.file.Path;

/** One thing that is wrong with an index: where, and what was expected and found. */
public record Finding(Path file, long offset, String detail) {
  public static Finding of(DamageException damage) {
    return new Finding(damage.file(), damage.offset(), damage.detail());
  }

  @Override
  public String toString() {
    return file + " at offset " + offset + ": " + detail;
  }
}
