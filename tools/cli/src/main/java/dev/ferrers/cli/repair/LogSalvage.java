package dev.ferrers.cli.repair;

import dev.ferrers.Batch;
import dev.ferrers.Index;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.stage.Stage;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.RecordType;
import dev.ferrers.format.Slice;
import dev.ferrers.recovery.LogRecord;
import dev.ferrers.recovery.LogVisitor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies every valid commit of the logs to a new index, those after damage too. */
final class LogSalvage implements LogVisitor {
  private static final int BYTES_PER_BATCH = 1 << 18;

  private final Shell shell;
  private final Batch<byte[], byte[]> batch;
  private final List<Finding> findings = new ArrayList<>();
  private long commits;
  private long batchBytes;

  LogSalvage(Shell shell, Index<byte[], byte[]> target) {
    this.shell = shell;
    batch = target.batch();
  }

  @Override
  public void damage(Finding finding) {
    findings.add(finding);
  }

  @Override
  public void record(LogRecord record) throws IOException {
    commits += record.header().type() == RecordType.COMMIT ? 1 : 0;
    record.forEachChange(this::add);
  }

  /** Commits the changes that have gathered. */
  void flush() {
    Stage.stopIfInterrupted(shell);
    batch.commit();
    batch.clear();
    batchBytes = 0;
  }

  List<Finding> findings() {
    return findings;
  }

  long commits() {
    return commits;
  }

  private void add(Slice key, @Nullable Slice value) {
    if (value != null) {
      batch.put(key.toArray(), value.toArray());
    } else {
      batch.remove(key.toArray());
    }
    batchBytes += 1L + key.length() + (value == null ? 0 : value.length());
    if (batchBytes >= BYTES_PER_BATCH) {
      flush();
    }
  }
}
