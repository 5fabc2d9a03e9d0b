package dev.ferrers.cli.repair;

import dev.ferrers.Loader;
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
  private final Shell shell;
  private final Loader<byte[], byte[]> loader;
  private final List<Finding> findings = new ArrayList<>();
  private long commits;

  LogSalvage(Shell shell, Loader<byte[], byte[]> loader) {
    this.shell = shell;
    this.loader = loader;
  }

  @Override
  public void damage(Finding finding) {
    findings.add(finding);
  }

  @Override
  public void record(LogRecord record) throws IOException {
    commits += record.header().type() == RecordType.COMMIT ? 1 : 0;
    record.forEachChange(this::add);
    Stage.stopIfInterrupted(shell);
  }

  List<Finding> findings() {
    return findings;
  }

  long commits() {
    return commits;
  }

  private void add(Slice key, @Nullable Slice value) {
    if (value == null) {
      loader.remove(key.toArray());
    } else {
      loader.add(key.toArray(), value.toArray());
    }
  }
}
