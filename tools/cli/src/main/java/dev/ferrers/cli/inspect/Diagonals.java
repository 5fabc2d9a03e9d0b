package dev.ferrers.cli.inspect;

import dev.ferrers.cells.StoredLattice;
import dev.ferrers.cli.repair.StoredEntries;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.Geometry;
import dev.ferrers.recovery.LogRecord;
import dev.ferrers.recovery.LogVisitor;
import java.io.IOException;
import java.util.StringJoiner;

/** Prints the keys of the lattice, a diagonal to a line. */
final class Diagonals implements LogVisitor {
  private final Inspection index;
  private boolean pending;

  Diagonals(Inspection index) {
    this.index = index;
  }

  void print(Shell shell) throws IOException {
    StoredLattice lattice = index.lattice();
    StoredEntries entries = index.entries();
    index.examined().walkLogs(this);
    if (pending) {
      shell.warn("the log holds changes that are not in the lattice yet; --wal lists them");
    }
    for (int diagonal = Geometry.FIRST_DIAGONAL; diagonal <= lattice.outerDiagonal(); diagonal++) {
      StringJoiner line = new StringJoiner(" ");
      for (int column = Geometry.FIRST_COLUMN; column <= lattice.lastColumn(diagonal); column++) {
        long cell = Geometry.cell(diagonal, column);
        line.add(
            lattice.isIntact(cell)
                ? entries.showKey(entries.key(lattice, cell))
                : StoredEntries.UNKNOWN);
      }
      shell.out().line(line.toString());
    }
  }

  @Override
  public void damage(Finding finding) {
    index.note(finding);
  }

  @Override
  public void record(LogRecord record) {
    pending |= record.puts() + record.removes() > 0;
  }
}
