package dev.ferrers.cli.stage;

import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.Shell;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Arrays;

/** Writes a file that takes its name, and replaces any earlier one, only once it is on disk. */
public final class StagedFile {
  /** Writes the bytes, and leaves the stream open. */
  @FunctionalInterface
  public interface Contents<T> {
    /** Returns whatever the caller wants to know afterwards. */
    T writeTo(OutputStream out) throws IOException;
  }

  private StagedFile() {}

  /** Says whether a path is {@code -}, a pipe or a device, which take bytes as they come. */
  public static boolean isStream(Path file) {
    return Shell.isStandardStream(file)
        || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
  }

  /** Says whether writing would replace a file that is not empty, and does not begin so. */
  public static boolean holdsOtherThan(Path index, Path file, byte[] beginning) throws IOException {
    if (isStream(file) || !Files.isRegularFile(file)) {
      return false;
    }
    // Merely opening its lock file would drop the locks that this process holds on the index.
    Stage.requireOutside(index, file);
    try (InputStream in = Files.newInputStream(file)) {
      byte[] found = in.readNBytes(beginning.length);
      return found.length > 0 && !Arrays.equals(found, beginning);
    }
  }

  /** Writes what was read from an index to a file or a stream outside that index. */
  public static <T> T write(Shell shell, Path index, Path file, Contents<T> contents) {
    try {
      return send(shell, index, file, contents);
    } catch (IOException e) {
      throw Stage.cannotWrite(Shell.isStandardStream(file) ? "standard output" : file, e);
    }
  }

  private static <T> T send(Shell shell, Path index, Path file, Contents<T> contents)
      throws IOException {
    if (Shell.isStandardStream(file)) {
      return flushed(shell.out().binary(), contents);
    }
    if (isStream(file)) {
      try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.WRITE)) {
        return flushed(new BufferedOutputStream(out), contents);
      }
    }
    Stage.requireOutside(index, file);
    Path target = Stage.resolve(file);
    if (Files.isDirectory(target)) {
      throw CommandFailure.badInput(file + " is a directory; name a file");
    }
    if (!Files.isDirectory(Stage.parentOf(target))) {
      throw CommandFailure.badInput(file + " cannot be written: its directory does not exist");
    }
    return replace(shell, target, contents);
  }

  private static <T> T replace(Shell shell, Path target, Contents<T> contents) throws IOException {
    Path staged = Stage.nameIn(Stage.parentOf(target));
    shell.interruption().defer(Stage.PATIENCE, () -> discard(staged));
    try {
      T result;
      try (FileChannel channel =
          FileChannel.open(staged, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        keepPermissions(target, staged);
        result = flushed(new BufferedOutputStream(Channels.newOutputStream(channel)), contents);
        channel.force(true);
      }
      Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
      Stage.syncNames(Stage.parentOf(target));
      return result;
    } finally {
      discard(staged);
    }
  }

  private static void keepPermissions(Path earlier, Path staged) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(staged, PosixFileAttributeView.class);
    if (view != null && Files.exists(earlier)) {
      view.setPermissions(Files.getPosixFilePermissions(earlier));
    }
  }

  private static <T> T flushed(OutputStream out, Contents<T> contents) throws IOException {
    T result = contents.writeTo(out);
    out.flush();
    return result;
  }

  private static void discard(Path staged) {
    try {
      Files.deleteIfExists(staged);
    } catch (IOException e) {
      // The failure that led here is the one to report.
    }
  }
}
