package dev.ferrers.cli.stage;

import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.Failures;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.io.RealDisk;
import dev.ferrers.io.SyncPoint;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** The rules for work that is done under a passing name, and renamed only once it is whole. */
public final class Stage {
  /** How long Ctrl-C waits for the command to clear up, before that is done under it. */
  static final Duration PATIENCE = Duration.ofSeconds(1);

  private Stage() {}

  /** Ends the command if the user has asked it to stop. */
  public static void stopIfInterrupted(Shell shell) {
    if (shell.interruption().requested()) {
      throw new CommandFailure(ExitCode.IO_FAILURE, "interrupted; nothing was kept");
    }
  }

  /** Refuses a target that lies in the index that is being read. */
  public static void requireOutside(Path index, Path target) throws IOException {
    if (resolve(target).startsWith(index.toRealPath())) {
      throw CommandFailure.badInput(
          target + " is inside the index " + index + "; name a place outside it");
    }
  }

  /** Returns a path with the links followed in as much of it as exists. */
  static Path resolve(Path path) throws IOException {
    if (path.toString().isEmpty()) {
      throw CommandFailure.badInput("the path to write to is empty");
    }
    Path absolute = path.toAbsolutePath();
    if (!Files.exists(absolute)) {
      return resolve(parentOf(absolute)).resolve(absolute.getFileName()).normalize();
    }
    boolean special = !Files.isDirectory(absolute) && !Files.isRegularFile(absolute);
    return special ? absolute : absolute.toRealPath();
  }

  /** Returns a name in a directory that nothing else has. */
  static Path nameIn(Path directory) {
    String unique = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    return directory.resolve("ferrers-" + unique + ".partial");
  }

  /** Words a failure to write by the name that the user gave, not by the passing one. */
  static CommandFailure cannotWrite(Object target, IOException failure) {
    String cause = Failures.describe(failure);
    if (failure instanceof FileSystemException) {
      cause = cause.substring(cause.lastIndexOf(": ") + 1).strip();
    }
    return new CommandFailure(ExitCode.IO_FAILURE, "cannot write to " + target + ": " + cause);
  }

  static Path parentOf(Path absolute) {
    return Objects.requireNonNull(absolute.getParent());
  }

  static void syncNames(Path directory) throws IOException {
    RealDisk.INSTANCE.syncDirectory(directory, SyncPoint.FILES_NAMED);
  }
}
