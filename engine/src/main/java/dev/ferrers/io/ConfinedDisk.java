package dev.ferrers.io;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.attribute.BasicFileAttributeView;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The real disk, held to the first directory that it finds at one path.
 *
 * <p>Links are followed once, so pointing one elsewhere changes nothing. Whatever is opened by path
 * is checked afterwards, before it is used. Names change relative to a descriptor of the directory,
 * so no move can come between the check and the change. A directory that was emptied and filled
 * again keeps its key, so the holder of an exclusive lock also requires the file that it locked.
 */
final class ConfinedDisk implements Disk {
  private static final RealDisk DISK = RealDisk.INSTANCE;

  private final Path directory;
  private final AtomicReference<@Nullable Identity> home = new AtomicReference<>();
  private final AtomicReference<@Nullable Identity> locked = new AtomicReference<>();

  private interface RelativeChange {
    void run(SecureDirectoryStream<Path> opened) throws IOException;
  }

  ConfinedDisk(Path directory) {
    this.directory = directory;
  }

  @Override
  public Disk confinedTo(Path other) {
    return other.equals(directory) ? this : DISK.confinedTo(other);
  }

  @Override
  public Kind kind(Path path) throws IOException {
    return checked(() -> DISK.kind(real(path)));
  }

  @Override
  public List<String> list(Path path) throws IOException {
    return checked(() -> DISK.list(real(path)));
  }

  @Override
  public void createDirectory(Path path) throws IOException {
    requireInPlace();
    DISK.createDirectory(real(path));
  }

  @Override
  public DiskFile create(Path file) throws IOException {
    Set<OpenOption> options = Set.of(WRITE, CREATE, TRUNCATE_EXISTING);
    return changeRelative(file, in -> in.newByteChannel(file.getFileName(), options).close())
        ? open(file, true)
        : DISK.create(real(file));
  }

  @Override
  public DiskFile open(Path file, boolean writable) throws IOException {
    try {
      return writable
          ? RealFile.forWriting(real(file), this::requireInPlace, WRITE)
          : RealFile.forReading(real(file), this::requireInPlace);
    } catch (IOException e) {
      requireInPlace();
      throw e;
    }
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    if (!changeRelative(from, in -> in.move(from.getFileName(), in, to.getFileName()))) {
      DISK.rename(real(from), real(to));
    }
  }

  @Override
  public void delete(Path file) throws IOException {
    try {
      if (!changeRelative(file, in -> in.deleteFile(file.getFileName()))) {
        DISK.delete(real(file));
      }
    } catch (NoSuchFileException e) {
      requireInPlace();
    }
  }

  @Override
  public void syncDirectory(Path path, SyncPoint point) throws IOException {
    try {
      DISK.syncDirectory(real(path), point);
    } finally {
      requireInPlace();
    }
  }

  @Override
  public @Nullable DiskLock tryLock(Path file, long position, boolean shared) throws IOException {
    Path real = real(file);
    requireInPlace();
    DiskLock lock = DISK.tryLock(real, position, shared);
    if (lock == null) {
      return null;
    }
    try {
      requireInPlace();
      if (shared || !locked.compareAndSet(null, Identity.of(real))) {
        return lock;
      }
      return () -> {
        locked.set(null);
        lock.close();
      };
    } catch (IOException | RuntimeException | Error e) {
      lock.close();
      throw e;
    }
  }

  /** Returns the directory, or null while there is none. */
  private @Nullable Identity home() throws IOException {
    if (home.get() == null && DISK.kind(directory) == Kind.DIRECTORY) {
      home.compareAndSet(null, Identity.of(directory));
    }
    return home.get();
  }

  private Path real(Path path) throws IOException {
    Identity found = home();
    if (found == null) {
      return path;
    }
    if (path.equals(directory)) {
      return found.path();
    }
    return isInside(path) ? found.path().resolve(path.getFileName()) : path;
  }

  private boolean isInside(Path path) {
    Path name = path.getFileName();
    return name != null && directory.resolve(name).equals(path);
  }

  private void requireInPlace() throws IOException {
    Identity found = home.get();
    if (found != null) {
      found.require();
    }
    Identity lockFile = locked.get();
    if (lockFile != null) {
      lockFile.require();
    }
  }

  private <T> T checked(IoTask<T> task) throws IOException {
    try {
      return task.run();
    } finally {
      requireInPlace();
    }
  }

  /** Makes a change, or only checks and returns false where it has to be made by path. */
  private boolean changeRelative(Path file, RelativeChange change) throws IOException {
    Identity found = home();
    requireInPlace();
    if (found == null || !isInside(file)) {
      return false;
    }
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(found.path())) {
      if (!(stream instanceof SecureDirectoryStream<Path> opened)) {
        return false;
      }
      found.require(opened.getFileAttributeView(BasicFileAttributeView.class).readAttributes());
      change.run(opened);
      return true;
    } catch (MovedException e) {
      throw e;
    } catch (FileSystemException e) {
      requireInPlace();
      throw withWholePath(file.toString(), e);
    }
  }

  private static FileSystemException withWholePath(String file, FileSystemException cause) {
    FileSystemException named;
    if (cause instanceof NoSuchFileException) {
      named = new NoSuchFileException(file);
    } else if (cause instanceof AccessDeniedException) {
      named = new AccessDeniedException(file);
    } else {
      named = new FileSystemException(file, null, cause.getReason());
    }
    named.initCause(cause);
    return named;
  }
}
