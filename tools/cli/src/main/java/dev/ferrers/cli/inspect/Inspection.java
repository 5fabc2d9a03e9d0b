package dev.ferrers.cli.inspect;

import dev.ferrers.cells.StoredLattice;
import dev.ferrers.cli.repair.StoredEntries;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.verify.ExaminedIndex;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The index that is being inspected, and the damage that the views have met in it. */
final class Inspection {
  private static final int MAX_LISTED_BLOCKS = 10;

  private final Path path;
  private final ExaminedIndex examined;
  private final Set<Finding> met;

  Inspection(Path path, ExaminedIndex examined) {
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

  /** Returns the lattice's header, or ends the command if no copy of it is left. */
  LatticeHeader header() {
    LatticeHeader header = examined.header();
    if (header == null) {
      throw failure();
    }
    return header;
  }

  /** Returns the cells, or ends the command if none can be read. */
  StoredLattice lattice() {
    StoredLattice lattice = examined.lattice();
    if (lattice == null) {
      throw failure();
    }
    return lattice;
  }

  StoredEntries entries() {
    return new StoredEntries(header().schema());
  }

  void note(Finding finding) {
    met.add(finding);
  }

  /** Returns the damage met so far, with only the first few of the damaged blocks. */
  List<Finding> findings() {
    List<Finding> findings = new ArrayList<>(met);
    StoredLattice lattice = examined.lattice();
    if (lattice != null) {
      lattice.damagedPages().stream()
          .limit(MAX_LISTED_BLOCKS)
          .mapToObj(lattice::check)
          .filter(Objects::nonNull)
          .forEach(findings::add);
    }
    return findings;
  }

  /** Returns the end of a command that has met damage. */
  CommandFailure failure() {
    return new CommandFailure(
        ExitCode.DAMAGED, findings().get(0) + "; ferrers verify lists all the damage");
  }
}
