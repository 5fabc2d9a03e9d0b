package dev.ferrers.cli.inspect;

import dev.ferrers.cells.StoredLattice;
import dev.ferrers.cli.repair.StoredEntries;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Slice;
import dev.ferrers.verify.ExaminedIndex;
import dev.ferrers.verify.ExaminedLayer;
import dev.ferrers.verify.UsableCells;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The index that is being inspected, and the damage that the views have met in it. */
final class Inspection {
  private static final int MAX_LISTED_PAGES = 10;

  private final Path path;
  private final ExaminedIndex examined;
  private final int shown;
  private final Set<Finding> met;
  private @Nullable StoredEntries entries;

  /** The views show the lattice if {@code shown} is 0, and otherwise that delta. */
  Inspection(Path path, ExaminedIndex examined, int shown) {
    this.shown = shown;
    this.path = path;
    this.examined = examined;
    met = new LinkedHashSet<>(examined.files().findings());
  }

  Path path() {
    return path;
  }

  ExaminedIndex examined() {
    return examined;
  }

  LatticeHeader header() {
    return layer().header();
  }

  /** Returns the file that the views show, or ends the command if no header is left. */
  ExaminedLayer layer() {
    if (examined.layers().isEmpty()) {
      throw failure();
    }
    return examined.layers().get(shown);
  }

  /** Returns the cells, or ends the command if none can be read. */
  StoredLattice lattice() {
    StoredLattice lattice = layer().stored();
    if (lattice == null) {
      throw failure();
    }
    return lattice;
  }

  /** Returns the key in a cell of the lattice, or null if it is damaged. */
  byte @Nullable [] key(long cell) {
    StoredLattice lattice = lattice();
    byte[] key = UsableCells.of(lattice).key(cell);
    if (key == null && met.isEmpty() && lattice.damagedPages().isEmpty()) {
      note(new Finding(lattice.path(), lattice.positionOf(cell), "this cell fits no record"));
    }
    return key;
  }

  String showKey(long cell) {
    byte[] key = key(cell);
    return key == null ? StoredEntries.UNKNOWN : entries().showKey(key);
  }

  /** Words the value in a cell that has its key. */
  String showValue(StoredLattice lattice, long cell) {
    try {
      return entries()
          .showValue(lattice.valueLength(cell), () -> lattice.value(cell, new Slice()).toArray());
    } catch (DamageException e) {
      note(Finding.of(e));
      return StoredEntries.UNKNOWN;
    }
  }

  StoredEntries entries() {
    entries = entries == null ? new StoredEntries(header().schema()) : entries;
    return entries;
  }

  void note(Finding finding) {
    met.add(finding);
  }

  /** Returns the damage met so far, with only the first few of the damaged pages. */
  List<Finding> findings() {
    Set<Finding> findings = new LinkedHashSet<>(met);
    for (StoredLattice lattice : examined.stored()) {
      lattice.damagedPages().stream()
          .limit(MAX_LISTED_PAGES)
          .mapToObj(lattice::check)
          .filter(Objects::nonNull)
          .forEach(findings::add);
    }
    return List.copyOf(findings);
  }

  /** Returns the end of a command that has met damage. */
  CommandFailure failure() {
    return new CommandFailure(
        ExitCode.DAMAGED, findings().get(0) + "; ferrers verify lists all the damage");
  }
}
