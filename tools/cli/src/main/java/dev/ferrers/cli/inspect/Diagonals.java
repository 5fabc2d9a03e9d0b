package dev.ferrers.cli.inspect;

import dev.ferrers.cells.StoredLattice;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.Geometry;
import dev.ferrers.recovery.LogRecord;
import dev.ferrers.recovery.LogVisitor;
import java.io.IOException;

/** Prints the keys of the lattice or of a delta, a diagonal to a line. */
final class Diagonals implements LogVisitor {
  private final Inspection index;
  private boolean pending;

  Diagonals(Inspection index) {
    this.index = index;
  }

  void print(Shell shell) throws IOException {
    StoredLattice lattice = index.lattice();
    index.examined().walkLogs(this);
    if (pending) {
      shell.warn("the log holds changes that are not in the lattice yet; --wal lists them");
    }
    if (!index.header().extras().isDelta() && !index.examined().deltas().isEmpty()) {
      shell.warn("deltas hold changes that are not in the lattice yet; --delta shows their keys");
    }
    for (int diagonal = Geometry.FIRST_DIAGONAL; diagonal <= lattice.outerDiagonal(); diagonal++) {
      for (int column = Geometry.FIRST_COLUMN; column <= lattice.lastColumn(diagonal); column++) {
        String key = index.showKey(Geometry.cell(diagonal, column));
        shell.out().print(column == Geometry.FIRST_COLUMN ? key : " " + key);
      }
      shell.out().line("");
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
