package dev.ferrers.cli.inspect;

import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.Output;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.Changes;
import dev.ferrers.format.FileName;
import dev.ferrers.format.Frame;
import dev.ferrers.format.LogHeader;
import dev.ferrers.format.RecordHeader;
import dev.ferrers.format.Slice;
import dev.ferrers.recovery.LogRecord;
import dev.ferrers.recovery.LogVisitor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Dumps one numbered item of the log's listing: a record, a damaged place or a torn tail. */
final class RecordDump implements LogVisitor {
  /** How much is shown of bytes whose length is not to be trusted. */
  private static final int MAX_INVALID_BYTES = 512;

  private record Item(FileName file, long offset, long end, @Nullable String fault) {}

  private final Inspection index;
  private final long wanted;
  private @Nullable FileName log;
  private @Nullable Item item;
  private long items;

  /** How much of a change lay in the frames before this one. */
  private int begun;

  RecordDump(Inspection index, long wanted) {
    this.index = index;
    this.wanted = wanted;
  }

  void print(Output out) throws IOException {
    index.examined().walkLogs(this);
    Item found = item;
    if (found == null) {
      throw CommandFailure.badInput(
          "there is no record " + wanted + "; --wal lists " + Wording.count(items));
    }
    String state = found.fault() == null ? "intact" : found.fault();
    out.line(found.file() + ", record " + wanted + ", " + state);
    if (found.fault() == null) {
      printValid(found, out);
    } else {
      printInvalid(found, out);
    }
  }

  @Override
  public void log(FileName name, boolean sealed) {
    log = name;
  }

  @Override
  public void record(LogRecord record) {
    count(new Item(record.file(), record.header().offset(), record.header().end(), null));
  }

  @Override
  public void damage(Finding finding) {
    index.note(finding);
    if (log != null) {
      count(new Item(log, finding.offset(), Long.MAX_VALUE, "damaged: " + finding.detail()));
    }
  }

  @Override
  public void tornTail(FileName name, long offset, long bytes) {
    count(new Item(name, offset, offset + bytes, "a torn tail"));
  }

  private void count(Item next) {
    if (++items == wanted) {
      item = next;
    }
  }

  private void printInvalid(Item found, Output out) throws IOException {
    int length = (int) Math.min(MAX_INVALID_BYTES, found.end() - found.offset());
    HexDump dump = new HexDump(read(found, found.offset(), length), found.offset());
    if (found.offset() >= LogHeader.BYTES) {
      long claimed = HeaderFields.record(dump);
      dump.field((int) Math.min(claimed, dump.remaining()), "payload, if that length is right");
    }
    dump.field(dump.remaining(), "the bytes that follow");
    out.print(dump.finish());
  }

  /** Prints a frame at a time, as a record may be far larger than memory allows for its dump. */
  private void printValid(Item found, Output out) throws IOException {
    HexDump header = new HexDump(read(found, found.offset(), RecordHeader.BYTES), found.offset());
    HeaderFields.record(header);
    out.print(header.finish());
    Changes changes = new Changes(index.header().schema());
    for (long offset = found.offset() + RecordHeader.BYTES; offset < found.end(); ) {
      byte[] frame = read(found, offset, Frame.length(read(found, offset, Frame.HEADER_BYTES), 0));
      printFrame(frame, offset, changes, out);
      offset += frame.length;
    }
  }

  private void printFrame(byte[] frame, long offset, Changes changes, Output out) {
    byte[] raw = new byte[Frame.rawLength(frame, 0)];
    Frame.decode(frame, 0, raw);
    HexDump dump = new HexDump(frame, offset);
    dump.number(Short.BYTES, "raw length of a frame");
    if (dump.number(Short.BYTES, "stored length") < raw.length) {
      dump.field(dump.remaining(), "an LZ4 block");
      out.print(dump.finish() + "which decompresses to\n");
      dump = new HexDump(raw, 0);
    }
    changes.decode(raw, raw.length);
    for (int at = 0; at < changes.end(); at = changes.next(at)) {
      annotate(changes, at, dump);
    }
    begun += dump.remaining();
    dump.field(dump.remaining(), "part of a change that goes on in the next frame");
    out.print(dump.finish());
  }

  private void annotate(Changes changes, int at, HexDump dump) {
    Slice value = changes.isPut(at) ? changes.value(at, new Slice()) : null;
    String change = LogListing.describe(index.entries(), changes.key(at, new Slice()), value);
    int end = dump.position() + changes.next(at) - at - begun;
    if (begun == 0) {
      dump.field(1, changes.isPut(at) ? "put" : "remove");
      if (!index.header().schema().isFixedWidth()) {
        dump.number(Short.BYTES, "length of the key");
        dump.number(Integer.BYTES, "length of the value");
      }
    }
    dump.field(end - dump.position(), begun == 0 ? change : "the end of " + change);
    begun = 0;
  }

  private byte[] read(Item found, long offset, int length) throws IOException {
    return index.examined().read(found.file(), offset, length);
  }
}
