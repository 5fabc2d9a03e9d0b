package dev.ferrers.checkpoint;

import dev.ferrers.cells.LatticeFile;
import dev.ferrers.cells.LatticeWriter;
import dev.ferrers.format.FileKind;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Schema;
import dev.ferrers.lattice.LatticeScan;
import dev.ferrers.scan.MergedScan;
import dev.ferrers.scan.Scan;
import dev.ferrers.view.Delta;
import dev.ferrers.view.States;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A merge of neighbouring deltas into one, or with the lattice into a new lattice, made a step at a
 * time. It ends before anything else replaces its files, so it need not hold them.
 */
final class Merge implements Closeable {
  private final Rewrite rewrite;
  private final List<Delta> deltas;
  private final long changes;
  private final long entries;
  private final Scan scan;
  private final LatticeWriter writer;

  /** The share of it that should be done by now. */
  private double due;

  Merge(Rewrite rewrite, @Nullable LatticeFile lattice, List<Delta> deltas) throws IOException {
    this.rewrite = rewrite;
    this.deltas = List.copyOf(deltas);
    changes = deltas.stream().mapToLong(Delta::changes).sum();
    entries = changes + (lattice == null ? 0 : lattice.cells().entries());
    boolean counted = deltas.stream().allMatch(Delta::isCounted);
    scan = scanOf(lattice, deltas, List.of()).seek(null);
    writer = lattice == null ? rewrite.newDelta(changes, counted) : rewrite.newLattice();
  }

  /** Merges files, whose pages it tests anew, and later changes. */
  static Scan scanOf(@Nullable LatticeFile lattice, List<Delta> deltas, List<Scan> later) {
    List<Scan> scans = new ArrayList<>();
    if (lattice != null) {
      scans.add(new LatticeScan(lattice.rechecking(), false));
    }
    deltas.forEach(delta -> scans.add(delta.scanRechecking()));
    scans.addAll(later);
    Schema schema = (lattice != null ? lattice : deltas.get(0).file()).header().schema();
    return new MergedScan(schema, false, scans.toArray(new Scan[0]));
  }

  Delta newest() {
    return deltas.get(deltas.size() - 1);
  }

  long deltaBytes() {
    return deltas.stream().mapToLong(Delta::bytes).sum();
  }

  boolean makesLattice() {
    return writer.name().kind() == FileKind.LATTICE;
  }

  /** It must be done by the time that half as many changes again have been spilled. */
  void charge(long spilled) {
    due += 2.0 * (double) spilled / (double) Math.max(1, changes);
  }

  /** Returns how many more entries it should have written by now. */
  long owed() {
    return due >= 1
        ? Math.max(1, entries - writer.entries())
        : Math.max(0, (long) (due * (double) entries) - writer.entries());
  }

  /** Takes a step, and says whether there are more. The last one switches to the new file. */
  boolean step(States states) throws IOException {
    if (writer.appendSome(scan, null)) {
      writer.syncIfDue();
      return true;
    }
    LatticeHeader header =
        rewrite.write(writer, full -> full.finishSorted(newest().file().header().sequence()));
    int from = states.current().files().deltas().indexOf(deltas.get(0));
    rewrite.installMerged(header, from, from + deltas.size());
    return false;
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
