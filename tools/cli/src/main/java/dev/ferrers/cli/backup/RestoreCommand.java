package dev.ferrers.cli.backup;

import dev.ferrers.Loader;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.Progress;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.shell.Subcommand;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.stage.Stage;
import dev.ferrers.cli.stage.StagedIndex;
import dev.ferrers.cli.store.RewriteWatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Makes a new index from a backup. */
@Command(
    name = "restore",
    description = "Make a new index from a backup.",
    footer = {
      "",
      "The index appears only once the whole backup has passed its checksums. A cut or",
      "damaged backup is refused with exit code 3. Nothing is ever overwritten.",
      "",
      "Examples:",
      "  ferrers restore offsets.bak offsets",
      "  ferrers restore - offsets < offsets.bak"
    })
public final class RestoreCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "FILE", description = "The backup; - for standard input.")
  Path file = Path.of("");

  @Parameters(index = "1", paramLabel = "INDEX", description = "A new or an empty directory.")
  Path path = Path.of("");

  /** For the list of commands. */
  public RestoreCommand() {}

  @Override
  public ExitCode run(Shell shell) throws IOException {
    StagedIndex.requireFree(path);
    boolean named = !Shell.isStandardStream(file);
    if (named && Files.isDirectory(file)) {
      throw CommandFailure.badInput(file + " is a directory; name the backup, then the new index");
    }
    if (named && Files.notExists(file)) {
      throw CommandFailure.badInput("there is no backup at " + file);
    }
    BackupReader.open(file, shell, backup -> restore(backup, shell));
    return ExitCode.DONE;
  }

  private void restore(BackupReader backup, Shell shell) throws IOException {
    try (StagedIndex target = new StagedIndex(shell, path, backup.schema())) {
      try (Loader<byte[], byte[]> loader = target.index().loader()) {
        copy(backup, loader, shell);
        RewriteWatch.during(shell, target.staged(), backup.entries(), loader::commit);
      }
      Stage.stopIfInterrupted(shell);
      target.publish();
    }
    shell
        .out()
        .line(
            String.format(
                "Restored %s to %s: %s to %s",
                Wording.count(backup.entries(), "entry", "entries"),
                Wording.printable(path.toString()),
                backup.schema().keyType(),
                backup.schema().valueType()));
  }

  private static void copy(BackupReader backup, Loader<byte[], byte[]> loader, Shell shell)
      throws IOException {
    try (Progress progress = shell.progress("Restoring", "entries", backup.entries())) {
      for (long done = 0; backup.next(); done++) {
        loader.add(backup.key(), backup.value());
        if (done % BackupReader.ENTRIES_PER_UPDATE == 0) {
          progress.update(done);
          Stage.stopIfInterrupted(shell);
        }
      }
    }
  }
}
