package dev.ferrers.cli.backup;

import dev.ferrers.format.Schema;
import java.io.IOException;
import java.io.OutputStream;

/** Writes a backup, in a fixed amount of memory. The same entries give the same bytes. */
public final class BackupWriter {
  private final SectionOutput out;
  private final Coding coding;
  private long entriesLeft;

  /** Starts a backup of so many entries. The stream stays the caller's to flush and close. */
  public BackupWriter(OutputStream stream, Schema schema, long entries) throws IOException {
    out = new SectionOutput(stream);
    coding = Coding.of(schema);
    entriesLeft = entries;
    new BackupHeader(schema, entries).write(out);
  }

  /** Adds an entry, as its codecs' bytes. Keys must ascend. */
  public void add(byte[] key, byte[] value) throws IOException {
    coding.write(key, value, out);
    entriesLeft--;
  }

  /** Writes the last entries, and returns the length of the backup. */
  public long finish() throws IOException {
    if (entriesLeft != 0) {
      throw new IllegalStateException("the header's count of entries is off by " + entriesLeft);
    }
    coding.flush(out);
    return out.position();
  }
}
