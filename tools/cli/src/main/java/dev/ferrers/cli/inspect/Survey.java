package dev.ferrers.cli.inspect;

import dev.ferrers.Index;
import dev.ferrers.IndexCorruptedException;
import dev.ferrers.cells.StoredLattice;
import dev.ferrers.cli.store.IndexPath;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.FileName;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.RecordType;
import dev.ferrers.io.RealDisk;
import dev.ferrers.recovery.LogRecord;
import dev.ferrers.recovery.LogVisitor;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;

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
      if (lattice.header().layout().fileBytes() <= FULLY_CHECKED_BYTES) {
        for (int page = 0; page < lattice.header().layout().pages(); page++) {
          lattice.check(page);
        }
      }
    }
    LatticeHeader header = index.examined().header();
    if (header != null && !logDamaged && !index.examined().missesCommits()) {
      entries = changes == 0 ? OptionalLong.of(header.shape().entries()) : replay();
    }
  }

  /** Only a replay tells a put that adds an entry from one that changes a value. */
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
