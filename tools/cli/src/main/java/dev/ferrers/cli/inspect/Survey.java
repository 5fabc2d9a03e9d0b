package dev.ferrers.cli.inspect;

import dev.ferrers.Index;
import dev.ferrers.IndexCorruptedException;
import dev.ferrers.cells.StoredLattice;
import dev.ferrers.cli.store.IndexPath;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.Extras;
import dev.ferrers.format.FileName;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.RecordType;
import dev.ferrers.io.RealDisk;
import dev.ferrers.recovery.LogRecord;
import dev.ferrers.recovery.LogVisitor;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** The figures of an index, which take about as long to gather however large its lattice is. */
final class Survey implements LogVisitor {
  /** Up to this size every page is checked. Beyond it, those that the samples read. */
  private static final long FULLY_CHECKED_BYTES = 64L << 20;

  private final Inspection index;
  private final Map<String, Long> fileBytes = new LinkedHashMap<>();
  private JumpFactors jumps = JumpFactors.NONE;
  private OptionalLong entries = OptionalLong.empty();
  private long commits;
  private long changes;
  private long tornBytes;
  private boolean logDamaged;

  private Survey(Inspection index) {
    this.index = index;
  }

  static Survey of(Inspection index) throws IOException {
    Survey survey = new Survey(index);
    survey.gather();
    return survey;
  }

  /** Returns the number of entries with the log's changes, unless damage hides it. */
  OptionalLong entries() {
    return entries;
  }

  JumpFactors jumps() {
    return jumps;
  }

  long commits() {
    return commits;
  }

  long changes() {
    return changes;
  }

  long tornBytes() {
    return tornBytes;
  }

  /** Returns the length of each of the index's files, by name. */
  Map<String, Long> fileBytes() {
    return fileBytes;
  }

  /** Returns the number of pages in the lattice and the deltas. */
  long pages() {
    return index.examined().layers().stream().mapToLong(l -> l.header().layout().pages()).sum();
  }

  long totalBytes() {
    return fileBytes.values().stream().mapToLong(Long::longValue).sum();
  }

  @Override
  public void damage(Finding finding) {
    index.note(finding);
    logDamaged = true;
  }

  @Override
  public void record(LogRecord record) {
    commits += record.header().type() == RecordType.COMMIT ? 1 : 0;
    changes += record.puts() + record.removes();
  }

  @Override
  public void tornTail(FileName name, long offset, long bytes) {
    tornBytes += bytes;
  }

  private void gather() throws IOException {
    for (String name : RealDisk.INSTANCE.list(index.path())) {
      if (name.equals(FileName.MANIFEST) || FileName.parse(name) != null) {
        fileBytes.put(name, index.path().resolve(name).toFile().length());
      }
    }
    index.examined().walkLogs(this);
    StoredLattice lattice = index.examined().lattice();
    if (lattice != null) {
      jumps = JumpFactors.of(lattice);
    }
    if (index.examined().layerBytes() <= FULLY_CHECKED_BYTES) {
      for (StoredLattice cells : index.examined().stored()) {
        IntStream.range(0, cells.header().layout().pages()).forEach(cells::check);
      }
    }
    LatticeHeader header = index.examined().header();
    if (header != null && !logDamaged && !index.examined().missesCommits()) {
      List<Extras> deltas =
          index.examined().deltas().stream().map(d -> d.header().extras()).toList();
      entries =
          changes == 0 && deltas.stream().allMatch(Extras::isCounted)
              ? OptionalLong.of(
                  header.shape().entries() + deltas.stream().mapToLong(Extras::growth).sum())
              : replay();
    }
  }

  /** In a log or an uncounted delta, only a lookup tells whether a put adds an entry. */
  private OptionalLong replay() {
    IndexPath path = new IndexPath(index.path(), index.entries().form());
    try (Index<byte[], byte[]> replayed = path.openReadOnly()) {
      return OptionalLong.of(replayed.size());
    } catch (IndexCorruptedException e) {
      StoredLattice lattice = index.examined().lattice();
      if (lattice != null && index.findings().isEmpty()) {
        index.note(new Finding(e.file(), e.offset(), "replaying the log met damage here"));
      }
      return OptionalLong.empty();
    }
  }
}
