package dev.ferrers.recovery;

import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.Changes;
import dev.ferrers.format.FileName;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Manifest.Extent;
import dev.ferrers.format.RecordType;
import dev.ferrers.io.DiskFile;
import java.io.IOException;

/** Reads the commits of an index's logs into a write buffer. It writes no file. */
public final class Replay implements LogVisitor {
  private final WriteBuffer buffer;
  private final LogReader logs;
  private final long firstSequence;
  private long commits;
  private long tornBytes;

  /** Prepares to fill an empty buffer over the files' lattice. The caller holds both. */
  public Replay(OpenFiles files, WriteBuffer buffer) {
    LatticeHeader header = files.manifest().top();
    this.buffer = buffer;
    logs = new LogReader(files.directory(), header, this);
    firstSequence = header.sequence();
  }

  /** Replays every log. */
  public void readAll(OpenFiles files) throws IOException {
    for (Extent log : files.manifest().logs()) {
      logs.read(files.file(FileName.log(log.number())), log);
    }
  }

  /** Replays what has been added to the last log since it was read. */
  public void resume(DiskFile file, Extent lastLog) throws IOException {
    logs.read(file, lastLog);
  }

  /** Returns the sequence number of the last commit. */
  public long sequence() {
    return firstSequence + commits;
  }

  public long commits() {
    return commits;
  }

  public long tornBytes() {
    return tornBytes;
  }

  /** Returns where the records of the last log end. */
  public long lastLogEnd() {
    return logs.end();
  }

  long lastLogSynced() {
    return logs.syncedLength();
  }

  @Override
  public void damage(Finding finding) {
    STOP_AT_FIRST.damage(finding);
  }

  @Override
  public void record(LogRecord record) throws IOException {
    if (record.header().type() == RecordType.COMMIT) {
      record.read(this::apply);
      buffer.publish(buffer.appended());
      commits++;
    }
  }

  @Override
  public void tornTail(FileName name, long offset, long bytes) {
    tornBytes = bytes;
  }

  private void apply(Changes changes) {
    buffer.reserve(changes);
    buffer.append(changes);
  }
}
