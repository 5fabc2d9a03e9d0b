package dev.ferrers.cli.inspect;

import dev.ferrers.cli.repair.StoredEntries;
import dev.ferrers.cli.shell.JsonWriter;
import dev.ferrers.cli.shell.Output;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.FileName;
import dev.ferrers.format.RecordHeader;
import dev.ferrers.format.RecordType;
import dev.ferrers.format.Slice;
import dev.ferrers.recovery.LogRecord;
import dev.ferrers.recovery.LogVisitor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the records of the logs, with any damage and torn tail where they lie. */
final class LogListing {
  private static final String COLUMNS = "%8s %12s %10s  %s";
  private static final int SHOWN_CHANGES = 3;

  private LogListing() {}

  static void print(Inspection index, Output out) throws IOException {
    Text text = new Text(index, index.entries(), out);
    index.examined().walkLogs(text);
    if (text.logs == 0 && index.findings().isEmpty()) {
      boolean alone = index.examined().deltas().isEmpty();
      out.line(
          "There is no log: the lattice "
              + (alone ? "holds" : "and its deltas hold")
              + " every commit");
    }
  }

  static void write(Inspection index, JsonWriter json) throws IOException {
    json.beginObject().name("log").beginArray();
    index.examined().walkLogs(new Json(index, json));
    json.endArray().endObject();
  }

  /** Words a change, as in "put 3=7". */
  static String describe(StoredEntries entries, Slice changed, @Nullable Slice value) {
    String key = entries.showKey(changed.toArray());
    if (value == null) {
      return "remove " + key;
    }
    return entries.form().isSet()
        ? "put " + key
        : "put " + key + "=" + entries.showValue(value.length(), value::toArray);
  }

  private static final class Text implements LogVisitor {
    private final Inspection index;
    private final StoredEntries entries;
    private final Output out;
    private int logs;
    private long records;

    Text(Inspection index, StoredEntries entries, Output out) {
      this.index = index;
      this.entries = entries;
      this.out = out;
    }

    @Override
    public void log(FileName name, boolean sealed) {
      out.line((logs++ == 0 ? "" : "\n") + name + (sealed ? ", sealed" : ", open"));
      out.line(String.format(COLUMNS, "record", "offset", "bytes", "contents"));
    }

    @Override
    public void record(LogRecord record) throws IOException {
      RecordHeader header = record.header();
      String contents =
          header.type() == RecordType.COMMIT
              ? commit(record)
              : "sync mark: on disk up to " + header.syncedLength();
      row(header.offset(), header.end() - header.offset(), contents);
    }

    @Override
    public void damage(Finding finding) {
      index.note(finding);
      row(finding.offset(), "-", "DAMAGE: " + finding.detail());
    }

    @Override
    public void tornTail(FileName name, long offset, long bytes) {
      row(offset, bytes, "torn tail: an unfinished write, which recovery drops");
    }

    private String commit(LogRecord record) throws IOException {
      List<String> shown = new ArrayList<>();
      record.forEachChange(
          (key, value) -> {
            if (shown.size() < SHOWN_CHANGES) {
              shown.add(describe(entries, key, value));
            }
          });
      if (record.puts() + record.removes() > SHOWN_CHANGES) {
        shown.add(
            String.format(
                "... (%s, %s)",
                Wording.count(record.puts(), "put", "puts"),
                Wording.count(record.removes(), "remove", "removes")));
      }
      boolean known = record.sequence() != LogRecord.NO_SEQUENCE;
      return "commit " + (known ? record.sequence() : "?") + ": " + String.join(", ", shown);
    }

    private void row(long offset, Object bytes, String contents) {
      out.line(String.format(COLUMNS, ++records, offset, bytes, contents));
    }
  }

  private static final class Json implements LogVisitor {
    private final Inspection index;
    private final JsonWriter json;
    private long records;

    Json(Inspection index, JsonWriter json) {
      this.index = index;
      this.json = json;
    }

    @Override
    public void record(LogRecord record) {
      RecordHeader header = record.header();
      boolean commit = header.type() == RecordType.COMMIT;
      begin(commit ? "commit" : "syncMark", record.file().toString(), header.offset());
      json.name("bytes").value(header.end() - header.offset());
      if (record.sequence() != LogRecord.NO_SEQUENCE) {
        json.name("sequence").value(record.sequence());
      }
      if (commit) {
        json.name("puts").value(record.puts()).name("removes").value(record.removes());
      }
      json.endObject();
    }

    @Override
    public void damage(Finding finding) {
      index.note(finding);
      begin("damage", String.valueOf(finding.file().getFileName()), finding.offset());
      json.name("detail").value(finding.detail()).endObject();
    }

    @Override
    public void tornTail(FileName name, long offset, long bytes) {
      begin("tornTail", name.toString(), offset);
      json.name("bytes").value(bytes).endObject();
    }

    private void begin(String type, String file, long offset) {
      json.beginObject().name("type").value(type).name("file").value(file);
      json.name("offset").value(offset).name("record").value(++records);
    }
  }
}
