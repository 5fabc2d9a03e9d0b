package dev.ferrers.commit;

import dev.ferrers.directory.Catalog;
import dev.ferrers.format.Changes;
import dev.ferrers.format.FileId;
import dev.ferrers.format.FileKind;
import dev.ferrers.format.FileName;
import dev.ferrers.format.LogHeader;
import dev.ferrers.format.Manifest.Extent;
import dev.ferrers.format.RecordBuilder;
import dev.ferrers.io.DiskFile;
import dev.ferrers.log.LogWriter;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** An index's series of logs: one is started by the first commit, and sealed for a checkpoint. */
public final class Journal {
  private final Catalog catalog;
  private final boolean syncsEachCommit;
  private final long expectedBytes;
  private final LongAdder syncs = new LongAdder();
  private final RecordBuilder record = new RecordBuilder();

  // These change only under the commit lock.
  private final AtomicLong sequence;
  private volatile long lastCommitEnd;
  private @Nullable LogWriter log;

  /** Goes on after commit {@code sequence}, with logs that will grow to about the given size. */
  public Journal(Catalog catalog, long sequence, boolean syncsEachCommit, long expectedBytes) {
    this.catalog = catalog;
    this.sequence = new AtomicLong(sequence);
    this.syncsEachCommit = syncsEachCommit;
    this.expectedBytes = expectedBytes;
  }

  /** Returns the sequence number of the last commit. */
  public long sequence() {
    return sequence.get();
  }

  /** Returns how many syncs have made commits durable. */
  public long syncs() {
    return syncs.sum();
  }

  /** Returns the bytes of records in the logs that the index needs. */
  public long bytes() {
    long bytes = 0;
    for (Extent extent : catalog.manifest().logs()) {
      bytes += extent.isOpen() ? lastCommitEnd : extent.length();
    }
    return bytes;
  }

  boolean syncsEachCommit() {
    return syncsEachCommit;
  }

  /** Returns the open log, or null if every commit so far is on disk in a sealed one. */
  @Nullable LogWriter log() {
    return log;
  }

  long lastCommitEnd() {
    return lastCommitEnd;
  }

  /** Encodes the next commit, which touches no file. */
  void prepare(Changes changes) {
    record.clear();
    changes.encode(record);
  }

  /** Writes the commit that was prepared. */
  void append() throws IOException {
    if (log == null) {
      log = startLog();
    }
    lastCommitEnd = log.append(record);
    record.clear();
    count();
  }

  /** Counts a commit, which is in the log or went straight into a new lattice. */
  void count() {
    sequence.setRelease(sequence.get() + 1);
  }

  /** Syncs and ends the open log, and returns the number of the last log, or 0. */
  long seal() throws IOException {
    if (log != null) {
      catalog.sealLog(log.syncThrough(lastCommitEnd));
      close();
    }
    List<Extent> logs = catalog.manifest().logs();
    return logs.isEmpty() ? 0 : logs.get(logs.size() - 1).number();
  }

  void close() throws IOException {
    LogWriter open = log;
    log = null;
    lastCommitEnd = 0;
    if (open != null) {
      open.close();
    }
  }

  private LogWriter startLog() throws IOException {
    FileId id = catalog.newFile();
    FileName name = FileName.log(id.number());
    DiskFile file = catalog.directory().create(name);
    LogWriter started =
        new LogWriter(
            file, new LogHeader(FileKind.LOG, id, sequence() + 1), syncsEachCommit, syncs);
    try {
      started.start(expectedBytes);
      catalog.addLog(id.number());
      return started;
    } catch (IOException | RuntimeException | Error e) {
      file.close();
      catalog.abandon(name);
      throw e;
    }
  }
}
