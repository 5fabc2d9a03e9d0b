package dev.ferrers.log;

import dev.ferrers.format.Checksums;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.FileId;
import dev.ferrers.format.FileKind;
import dev.ferrers.format.Frame;
import dev.ferrers.format.LogHeader;
import dev.ferrers.format.Manifest.Extent;
import dev.ferrers.format.RecordHeader;
import dev.ferrers.format.RecordType;
import dev.ferrers.io.DiskFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Reads the valid records of a log or redo file, and tells a torn tail from damage. It uses a fixed
 * amount of memory, whatever lengths the file claims. Another process may be appending.
 */
public final class RecordReader {
  /** Receives a record's frames. It throws IllegalArgumentException if one is malformed. */
  @FunctionalInterface
  public interface FrameSink {
    void accept(byte[] raw, int length) throws IOException;
  }

  private static final byte[] NO_BYTES = {};

  private final DiskFile file;
  private final Path path;
  private final Extent extent;
  private final long fileLength;
  private final FileWindow window;
  private final FileKind kind;
  private final FileId id;
  private final Checksums checksums = new Checksums();
  private final CRC32C payloadChecksum = new CRC32C();
  private byte[] raw = NO_BYTES;
  private long end = LogHeader.BYTES;
  private long syncedLength = LogHeader.BYTES;
  private long tornBytes;

  /** The file stays the caller's. */
  public RecordReader(DiskFile file, Path path, FileKind kind, long indexId, Extent extent)
      throws IOException {
    this.file = file;
    this.path = path;
    this.extent = extent;
    this.kind = kind;
    id = new FileId(indexId, extent.number());
    fileLength = file.length();
    window = new FileWindow(file, path, fileLength);
  }

  /** Checks that the file is the one that the manifest means. */
  public LogHeader readHeader() throws IOException {
    int headerBytes = (int) Math.min(fileLength, LogHeader.BYTES);
    int at = window.load(0, headerBytes);
    LogHeader header =
        LogHeader.decode(kind, Arrays.copyOfRange(window.bytes(), at, at + headerBytes), path);
    id.require(header.id(), path);
    return header;
  }

  /** Goes on from where an earlier reader of the same file ended. */
  public void skipTo(long offset) {
    end = offset;
  }

  /** Goes on from the first valid record header after a damaged place, if there is one. */
  public boolean skipToRecordAfter(long damage) throws IOException {
    long limit = extent.isOpen() ? fileLength : Math.min(fileLength, extent.length());
    for (end = damage + 1; end + RecordHeader.BYTES <= limit; end++) {
      if (headerAt(end) != null) {
        return true;
      }
    }
    return false;
  }

  /** Returns the offset after the last record that {@link #next} returned. */
  public long end() {
    return end;
  }

  /** Returns how much of the file those records show to have been synced. */
  public long syncedLength() {
    return syncedLength;
  }

  /** Returns the length of the torn tail, once {@link #next} has returned null. */
  public long tornBytes() {
    return tornBytes;
  }

  /** Returns the next record, with both its checksums checked, or null at the end. */
  public @Nullable RecordHeader next() throws IOException {
    if (end == extent.length()) {
      return null;
    }
    RecordHeader record = headerAt(end);
    long needed = record == null ? end + RecordHeader.BYTES : record.end();
    if (needed > fileLength && fileLength < extent.length()) {
      throw DamageException.cutShort(path, fileLength, extent.length());
    }
    if (extent.isOpen() && needed > fileLength) {
      if (file.length() >= needed) {
        return null; // A live writer has gone on past the length that this reader started with.
      }
      throw DamageException.cutShort(path, fileLength, needed);
    }
    if (record == null || !(extent.isOpen() || needed <= extent.length()) || !isWhole(record)) {
      if (!extent.isOpen()) {
        throw new DamageException(
            path, end, "no valid record is here, but they should reach " + extent.length());
      }
      examineTail();
      return null;
    }
    if ((record.type() == RecordType.PATCH) != (kind == FileKind.REDO)) {
      throw new DamageException(path, end, "a " + record.type() + " record does not belong here");
    }
    end = record.end();
    syncedLength = Math.max(syncedLength, record.syncedLength());
    return record;
  }

  /** Decodes the frames of a record that {@link #next} returned. */
  public void frames(RecordHeader record, FrameSink sink) throws IOException {
    for (long offset = record.payloadOffset(); offset < record.end(); ) {
      long left = record.end() - offset;
      int length = Frame.HEADER_BYTES;
      if (left >= length) {
        length = Frame.length(window.bytes(), window.load(offset, length));
      }
      if (left < length) {
        throw new DamageException(path, offset, "a frame runs past the end of its record");
      }
      int at = window.load(offset, length);
      int rawLength = Frame.rawLength(window.bytes(), at);
      if (raw.length < rawLength) {
        raw = new byte[Math.max(rawLength, 2 * raw.length)];
      }
      try {
        Frame.decode(window.bytes(), at, raw);
        sink.accept(raw, rawLength);
      } catch (IllegalArgumentException e) {
        throw new DamageException(path, offset, String.valueOf(e.getMessage()));
      }
      offset += length;
    }
  }

  public DamageException damage(RecordHeader record, String detail) {
    return new DamageException(path, record.offset(), detail);
  }

  /** Measures what follows the last record, and looks there for word that it had been synced. */
  private void examineTail() throws IOException {
    long used = end;
    for (long offset; (offset = window.nextNonZero(used, fileLength)) < fileLength; ) {
      used = offset + 1;
      // A record's type is never zero, so every record is found by way of that byte.
      long start = offset - RecordHeader.TYPE_OFFSET;
      RecordHeader later = start > end ? headerAt(start) : null;
      if (later != null && later.syncedLength() > end) {
        window.forget();
        RecordHeader finished = headerAt(end);
        if (finished != null && finished.end() <= fileLength && isWhole(finished)) {
          return; // A live writer was still writing it at the first look.
        }
        throw new DamageException(
            path, end, "this record is not valid, but the one at " + start + " says it was synced");
      }
    }
    tornBytes = used - end;
  }

  private @Nullable RecordHeader headerAt(long offset) throws IOException {
    if (offset + RecordHeader.BYTES > fileLength) {
      return null;
    }
    int at = window.load(offset, RecordHeader.BYTES);
    return RecordHeader.decode(window.bytes(), at, id, offset, checksums);
  }

  private boolean isWhole(RecordHeader record) throws IOException {
    payloadChecksum.reset();
    for (long offset = record.payloadOffset(); offset < record.end(); ) {
      int count = (int) Math.min(record.end() - offset, FileWindow.MAX_BYTES);
      payloadChecksum.update(window.bytes(), window.load(offset, count), count);
      offset += count;
    }
    return (int) payloadChecksum.getValue() == record.payloadChecksum();
  }
}
