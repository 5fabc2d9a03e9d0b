package dev.ferrers.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything the engine asks of a file system. All I/O passes here, so that a simulated disk can
 * stand in for {@link RealDisk}.
 *
 * <p>A create, rename or delete lasts only once {@link #syncDirectory} has returned. No call is
 * disturbed by an interrupt. Implementations are thread-safe.
 */
public interface Disk {
  /** What a path names. */
  enum Kind {
    NOTHING,
    FILE,
    DIRECTORY
  }

  /**
   * Returns this disk, but with {@code directory} standing for the first directory that is found
   * there, whatever the path names later. If that one leaves its place, every call and every sync
   * of a file throws {@link MovedException}. A disk without links or moves returns itself.
   */
  default Disk confinedTo(Path directory) {
    return this;
  }

  /**
   * Says what is at {@code path}, following links.
   *
   * @throws java.nio.file.NoSuchFileException if one of them leads nowhere
   */
  Kind kind(Path path) throws IOException;

  /** Returns the names in a directory, sorted. */
  List<String> list(Path directory) throws IOException;

  /** Creates one directory, whose parent exists. Does nothing if it is already there. */
  void createDirectory(Path directory) throws IOException;

  /** Creates an empty file for reading and writing, emptying any file of that name. */
  DiskFile create(Path file) throws IOException;

  /**
   * Opens a file.
   *
   * @throws java.nio.file.NoSuchFileException if there is none
   */
  DiskFile open(Path file, boolean writable) throws IOException;

  /** Renames a file within its directory, atomically replacing any file named {@code to}. */
  void rename(Path from, Path to) throws IOException;

  /** Removes a file's name, if it exists. Open handles and mappings keep its contents. */
  void delete(Path file) throws IOException;

  /** Makes every earlier create, rename and delete in {@code directory} durable. */
  void syncDirectory(Path directory, SyncPoint point) throws IOException;

  /**
   * Locks one byte of a file against every other holder, in this process or another, without
   * waiting. An exclusive lock creates the file if need be; a shared lock writes nothing.
   *
   * @return the lock, or null if a conflicting one is held
   * @throws java.nio.file.NoSuchFileException if the lock is shared and there is no such file
   */
  @Nullable DiskLock tryLock(Path file, long position, boolean shared) throws IOException;
}
