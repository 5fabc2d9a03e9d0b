package dev.ferrers.cli.backup;

import dev.ferrers.Cursor;
import dev.ferrers.Index;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.Progress;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.stage.Stage;
import dev.ferrers.cli.stage.StagedFile;
import dev.ferrers.cli.store.IndexCommand;
import dev.ferrers.cli.store.IndexPath;
import dev.ferrers.format.Schema;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Writes one state of an index as a stream. */
@Command(
    name = "backup",
    description = "Write an index to one compact, checksummed file, even while it is in use.",
    footer = {
      "",
      "The backup holds the entries as of one commit. An earlier backup at FILE is",
      "replaced once the new one is on disk. Any other file there is refused.",
      "",
      "Examples:",
      "  ferrers backup offsets offsets.bak",
      "  ferrers backup offsets - | ferrers restore - copy"
    })
public final class BackupCommand extends IndexCommand {
  @Parameters(index = "1", paramLabel = "FILE", description = "The backup; - for standard output.")
  Path file = Path.of("");

  /** For the list of commands. */
  public BackupCommand() {}

  @Override
  public ExitCode run(Shell shell) throws IOException {
    IndexPath source = IndexPath.existing(path());
    boolean toStream = StagedFile.isStream(file);
    if (Shell.isStandardStream(file) && shell.outIsTerminal()) {
      throw CommandFailure.badInput("a backup is not text; send it to a file or a pipe");
    }
    if (StagedFile.holdsOtherThan(path(), file, BackupHeader.magic())) {
      throw CommandFailure.badInput(
          file + " exists and is not a backup; remove it, or name another file");
    }
    String summary;
    try (Index<byte[], byte[]> index = source.openReadOnly()) {
      long bytes =
          StagedFile.write(
              shell, path(), file, out -> write(index, source.form().schema(), out, shell));
      summary =
          "Backed up "
              + Wording.count(index.size(), "entry", "entries")
              + " to "
              + (Shell.isStandardStream(file) ? "standard output" : file)
              + ": "
              + Wording.bytes(bytes);
    }
    if (toStream) {
      shell.err().print(Wording.printable(summary) + "\n");
    } else {
      shell.out().line(Wording.printable(summary));
    }
    return ExitCode.DONE;
  }

  private static long write(
      Index<byte[], byte[]> index, Schema schema, OutputStream out, Shell shell)
      throws IOException {
    BackupWriter writer = new BackupWriter(out, schema, index.size());
    try (Cursor<byte[], byte[]> cursor = index.cursor();
        Progress progress = shell.progress("Backing up", "entries", index.size())) {
      for (long done = 0; cursor.next(); done++) {
        writer.add(cursor.key(), cursor.value());
        if (done % BackupReader.ENTRIES_PER_UPDATE == 0) {
          progress.update(done);
          Stage.stopIfInterrupted(shell);
        }
      }
    }
    return writer.finish();
  }
}
