package dev.ferrers.recovery;

import static dev.ferrers.recovery.LogRecord.NO_SEQUENCE;

import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.format.Changes;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.FileKind;
import dev.ferrers.format.FileName;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LogHeader;
import dev.ferrers.format.Manifest.Extent;
import dev.ferrers.format.RecordHeader;
import dev.ferrers.format.RecordType;
import dev.ferrers.io.DiskFile;
import dev.ferrers.log.RecordReader;
import java.io.IOException;
import java.nio.file.Path;

/** Reads the logs that follow a lattice, oldest first. After damage it finds the next record. */
public final class LogReader {
  private final IndexDirectory directory;
  private final long indexId;
  private final LogVisitor visitor;
  private final Changes changes;
  private long nextSequence;
  private long lastLog;
  private long end;
  private long syncedLength;

  public LogReader(IndexDirectory directory, LatticeHeader lattice, LogVisitor visitor) {
    this.directory = directory;
    this.visitor = visitor;
    indexId = lattice.id().indexId();
    changes = new Changes(lattice.schema());
    nextSequence = lattice.sequence() + 1;
  }

  /** Reads the next log, or what has been added to the last one. */
  public void read(DiskFile file, Extent log) throws IOException {
    read(file, log, Long.MAX_VALUE);
  }

  /** Reads a log that no manifest names. It counts as open, but may be sealed at its length. */
  public void readUnnamed(DiskFile file, long number) throws IOException {
    read(file, new Extent(number, Extent.OPEN), file.length());
  }

  /** Returns where the records of the last log end. */
  long end() {
    return end;
  }

  /** Returns how much of the last log is known to have been synced. */
  long syncedLength() {
    return syncedLength;
  }

  private void read(DiskFile file, Extent log, long stop) throws IOException {
    FileName name = FileName.log(log.number());
    Path path = directory.pathOf(name);
    RecordReader reader = new RecordReader(file, path, FileKind.LOG, indexId, log);
    visitor.log(name, !log.isOpen());
    if (log.number() == lastLog) {
      reader.readHeader();
      reader.skipTo(end);
    } else {
      checkHeader(reader, path);
    }
    lastLog = log.number();
    nextSequence = file.length() < LogHeader.BYTES ? NO_SEQUENCE : nextSequence;
    for (boolean more = file.length() >= LogHeader.BYTES; more && reader.end() < stop; ) {
      more = readRecord(name, reader);
    }
    if (reader.tornBytes() > 0) {
      visitor.tornTail(name, reader.end(), reader.tornBytes());
    }
    end = reader.end();
    syncedLength = reader.syncedLength();
  }

  /** Records are bound to their file by their own checksums, so they outlive a damaged header. */
  private void checkHeader(RecordReader reader, Path path) throws IOException {
    try {
      long first = reader.readHeader().firstSequence();
      long expected = nextSequence;
      nextSequence = first;
      if (expected != NO_SEQUENCE && first != expected) {
        String detail = "the log should start at commit " + expected + ", not " + first;
        throw new DamageException(path, LogHeader.FIRST_SEQUENCE_OFFSET, detail);
      }
    } catch (DamageException e) {
      visitor.damage(e);
    }
  }

  private boolean readRecord(FileName name, RecordReader reader) throws IOException {
    long offset = reader.end();
    LogRecord record;
    try {
      RecordHeader header = reader.next();
      if (header == null) {
        return false;
      }
      boolean counted = header.type() == RecordType.COMMIT && nextSequence != NO_SEQUENCE;
      record = new LogRecord(name, header, counted ? nextSequence++ : NO_SEQUENCE, reader, changes);
    } catch (DamageException e) {
      visitor.damage(e);
      nextSequence = NO_SEQUENCE;
      return reader.skipToRecordAfter(offset);
    }
    visitor.record(record);
    return true;
  }
}
