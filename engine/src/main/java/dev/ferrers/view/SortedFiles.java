package dev.ferrers.view;

import dev.ferrers.cells.LatticeFile;
import dev.ferrers.format.LatticeHeader;
import java.util.ArrayList;
import java.util.List;

/** A lattice and the deltas over it, oldest first. Whoever uses it holds them. */
public record SortedFiles(LatticeFile lattice, List<Delta> deltas) {
  public SortedFiles {
    deltas = List.copyOf(deltas);
  }

  public static SortedFiles of(LatticeFile lattice, List<LatticeFile> deltas) {
    return new SortedFiles(lattice, deltas.stream().map(Delta::new).toList());
  }

  public List<LatticeHeader> deltaHeaders() {
    return deltas.stream().map(delta -> delta.file().header()).toList();
  }

  public long deltaChanges() {
    return deltas.stream().mapToLong(Delta::changes).sum();
  }

  public long deltaBytes() {
    return deltas.stream().mapToLong(Delta::bytes).sum();
  }

  public long bytes() {
    return lattice.header().layout().fileBytes() + deltaBytes();
  }

  /**
   * Returns these files with a new delta in place of some, or with a new lattice under the rest.
   */
  public SortedFiles replace(int from, int to, LatticeFile file) {
    List<Delta> changed = new ArrayList<>(deltas);
    changed.subList(from, to).clear();
    if (!file.header().extras().isDelta()) {
      return new SortedFiles(file, changed);
    }
    changed.add(from, new Delta(file));
    return new SortedFiles(lattice, changed);
  }

  long tableBytes() {
    long bytes = lattice.tableBytes();
    for (int i = 0; i < deltas.size(); i++) {
      bytes += deltas.get(i).file().tableBytes();
    }
    return bytes;
  }

  // These two allocate nothing, so that they cannot fail halfway.

  void retain() {
    lattice.retain();
    for (int i = 0; i < deltas.size(); i++) {
      deltas.get(i).file().retain();
    }
  }

  void release() {
    for (int i = 0; i < deltas.size(); i++) {
      deltas.get(i).file().release();
    }
    lattice.release();
  }
}
