package dev.ferrers.recovery;

import dev.ferrers.format.Changes;
import dev.ferrers.format.FileName;
import dev.ferrers.format.RecordHeader;
import dev.ferrers.log.RecordReader;
import java.io.IOException;
import java.util.function.Consumer;

/** A record of a log, whose checksums hold and whose frames are all well formed. */
public final class LogRecord {
  /** The sequence number of a sync mark, and of a commit that follows damage. */
  public static final long NO_SEQUENCE = -1;

  /** Receives changes. */
  @FunctionalInterface
  public interface ChangeSink {
    /** The key's words, and for a put the value's, stand in {@code stored} at {@code offset}. */
    void accept(boolean put, byte[] stored, int offset);
  }

  private final FileName file;
  private final RecordHeader header;
  private final long sequence;
  private final RecordReader reader;
  private final Changes changes;
  private long puts;
  private long removes;

  LogRecord(FileName file, RecordHeader header, long sequence, RecordReader reader, Changes changes)
      throws IOException {
    this.file = file;
    this.header = header;
    this.sequence = sequence;
    this.reader = reader;
    this.changes = changes;
    forEachChange(
        (put, stored, offset) -> {
          puts += put ? 1 : 0;
          removes += put ? 0 : 1;
        });
  }

  public FileName file() {
    return file;
  }

  public RecordHeader header() {
    return header;
  }

  public long sequence() {
    return sequence;
  }

  public long puts() {
    return puts;
  }

  public long removes() {
    return removes;
  }

  public void forEachChange(ChangeSink sink) throws IOException {
    read(
        some -> {
          for (int at = 0; at < some.end(); at = some.next(at)) {
            sink.accept(some.isPut(at), some.bytes(), some.keyOffset(at));
          }
        });
  }

  /** Hands over the changes in order, a frame's worth at a time. */
  void read(Consumer<Changes> sink) throws IOException {
    reader.frames(
        header,
        (raw, length) -> {
          changes.decode(raw, length);
          sink.accept(changes);
        });
  }
}
