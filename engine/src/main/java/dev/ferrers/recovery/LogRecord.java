package dev.ferrers.recovery;

import dev.ferrers.format.Changes;
import dev.ferrers.format.FileName;
import dev.ferrers.format.RecordHeader;
import dev.ferrers.format.Slice;
import dev.ferrers.log.RecordReader;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A record of a log, whose checksums hold and whose frames are all well formed. */
public final class LogRecord {
  /** The sequence number of a sync mark, and of a commit that follows damage. */
  public static final long NO_SEQUENCE = -1;

  /** Receives changes. */
  @FunctionalInterface
  public interface ChangeSink {
    /** Takes a put, or for a null value a remove. The slices last until this returns. */
    void accept(Slice key, @Nullable Slice value);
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
        (key, value) -> {
          puts += value == null ? 0 : 1;
          removes += value == null ? 1 : 0;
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
    Slice key = new Slice();
    Slice value = new Slice();
    read(
        some -> {
          for (int at = 0; at < some.end(); at = some.next(at)) {
            sink.accept(some.key(at, key), some.isPut(at) ? some.value(at, value) : null);
          }
        });
  }

  /** Hands over the changes in order, a frame's worth at a time. */
  void read(Consumer<Changes> sink) throws IOException {
    changes.clear();
    reader.frames(
        header,
        (raw, length) -> {
          changes.decode(raw, length);
          sink.accept(changes);
        });
    if (changes.isUnfinished()) {
      throw reader.damage(header, "the record ends within a change");
    }
  }
}
