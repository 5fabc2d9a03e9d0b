package dev.ferrers.directory;

import dev.ferrers.format.DamageException;

/** Is told of the damage that a reader meets. Unless it throws, the reader goes on. */
@FunctionalInterface
public interface Findings {
  /** For opening an index, which refuses any damage. */
  Findings STOP_AT_FIRST =
      finding -> {
        throw new DamageException(finding.file(), finding.offset(), finding.detail());
      };

  void damage(Finding finding);

  default void damage(DamageException damage) {
    damage(Finding.of(damage));
  }
}
