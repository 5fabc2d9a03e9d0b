package dev.ferrers.io;

import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operating system's file system. */
public final class RealDisk implements Disk {
  public static final RealDisk INSTANCE = new RealDisk();

  static final boolean WINDOWS = System.getProperty("os.name", "").startsWith("Windows");

  private static final int RENAME_RETRIES = 1000;
  private static final long RENAME_RETRY_NANOS = 1_000_000;

  private RealDisk() {}

  @Override
  public Disk confinedTo(Path directory) {
    return new ConfinedDisk(directory);
  }

  @Override
  public Kind kind(Path path) throws IOException {
    try {
      boolean directory = Files.readAttributes(path, BasicFileAttributes.class).isDirectory();
      return directory ? Kind.DIRECTORY : Kind.FILE;
    } catch (NoSuchFileException e) {
      refuseDanglingLink(path);
      return Kind.NOTHING;
    }
  }

  @Override
  public List<String> list(Path directory) throws IOException {
    List<String> names = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
      for (Path entry : entries) {
        names.add(String.valueOf(entry.getFileName()));
      }
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    Collections.sort(names);
    return names;
  }

  @Override
  public void createDirectory(Path directory) throws IOException {
    try {
      Files.createDirectory(directory);
    } catch (FileAlreadyExistsException e) {
      if (!Files.isDirectory(directory)) {
        throw e;
      }
    }
  }

  @Override
  public DiskFile create(Path file) throws IOException {
    return RealFile.forWriting(
        file,
        () -> {},
        StandardOpenOption.WRITE,
        StandardOpenOption.CREATE,
        StandardOpenOption.TRUNCATE_EXISTING);
  }

  @Override
  public DiskFile open(Path file, boolean writable) throws IOException {
    return writable
        ? RealFile.forWriting(file, () -> {}, StandardOpenOption.WRITE)
        : RealFile.forReading(file, () -> {});
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    // Windows refuses to replace a file for the moment that a reader has it open.
    for (int retries = WINDOWS ? RENAME_RETRIES : 0; ; retries--) {
      try {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        return;
      } catch (FileSystemException e) {
        if (retries == 0) {
          throw e;
        }
        Pauses.pause(RENAME_RETRY_NANOS);
      }
    }
  }

  @Override
  public void delete(Path file) throws IOException {
    Files.deleteIfExists(file);
  }

  @Override
  public void syncDirectory(Path directory, SyncPoint point) throws IOException {
    if (WINDOWS) {
      return; // Java cannot open a directory there.
    }
    try (AsynchronousFileChannel channel =
        AsynchronousFileChannel.open(directory, StandardOpenOption.READ)) {
      channel.force(true);
    }
  }

  @Override
  public @Nullable DiskLock tryLock(Path file, long position, boolean shared) throws IOException {
    return LockFile.tryLock(file, position, shared);
  }

  private static void refuseDanglingLink(Path missing) throws IOException {
    for (Path path = missing; path != null && Files.notExists(path); path = path.getParent()) {
      if (Files.isSymbolicLink(path)) {
        throw new NoSuchFileException(
            path.toString(),
            null,
            "it is a dangling link to "
                + Files.readSymbolicLink(path)
                + "; create that, or remove the link");
      }
    }
  }
}
