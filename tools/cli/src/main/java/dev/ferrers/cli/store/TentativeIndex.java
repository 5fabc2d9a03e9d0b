package dev.ferrers.cli.store;

import dev.ferrers.CheckpointStrategy;
import dev.ferrers.Index;
import dev.ferrers.IndexCorruptedException;
import dev.ferrers.IndexLockedException;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.Failures;
import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.directory.LockedException;
import dev.ferrers.directory.Locks;
import dev.ferrers.format.FileName;
import dev.ferrers.io.DiskLock;
import dev.ferrers.io.RealDisk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * An index that is open for writing, and was perhaps just created. Closed without {@link #keep}, a
 * new one is removed again, with the directories that were made for it.
 */
public final class TentativeIndex implements AutoCloseable {
  private final IndexPath target;
  private final CheckpointStrategy strategy;
  private final boolean isNew;
  private final List<Path> madeDirectories = new ArrayList<>();
  private final Index<byte[], byte[]> index;
  private boolean kept;
  private boolean closed;

  /**
   * Opens the index, or creates it. Damage anywhere refuses one that is small or to be rewritten.
   * Any other is checked only where it is read.
   */
  public TentativeIndex(IndexPath target, CheckpointStrategy strategy) {
    this.target = target;
    this.strategy = strategy;
    isNew = IndexPath.storedForm(target.path()) == null;
    for (Path directory = target.path().toAbsolutePath();
        directory != null && Files.notExists(directory, LinkOption.NOFOLLOW_LINKS);
        directory = directory.getParent()) {
      madeDirectories.add(directory);
    }
    try {
      if (!isNew && (strategy == CheckpointStrategy.REWRITE || target.isSmall())) {
        target.requireIntact();
      }
      index = target.open(strategy);
    } catch (IndexLockedException e) {
      throw e;
    } catch (RuntimeException e) {
      removeIfNew();
      throw e;
    }
  }

  /** Returns where the index is, and its types. */
  public IndexPath target() {
    return target;
  }

  /** Returns the strategy that it was opened with. */
  public CheckpointStrategy strategy() {
    return strategy;
  }

  /** Returns the open index. */
  public Index<byte[], byte[]> index() {
    return index;
  }

  /** Records that the command's work is committed. */
  public synchronized void keep() {
    kept = true;
  }

  /** Closes the index. Any thread may, and closing again does nothing. */
  @Override
  public synchronized void close() {
    try {
      index.close();
    } catch (UncheckedIOException | IndexCorruptedException e) {
      if (!kept) {
        throw e;
      }
      throw new CommandFailure(
          e instanceof IndexCorruptedException ? ExitCode.DAMAGED : ExitCode.IO_FAILURE,
          Failures.describe(e) + "; the change is committed all the same, and waits in the log");
    } finally {
      if (!kept && !closed) {
        closed = true;
        removeIfNew();
      }
    }
  }

  private void removeIfNew() {
    if (!isNew) {
      return;
    }
    try {
      if (Files.isDirectory(target.path())) {
        removeFilesIfEmpty();
      }
      for (Path directory : madeDirectories) {
        Files.deleteIfExists(directory);
      }
    } catch (IOException | LockedException e) {
      // Someone else has started to use it, or the failure that led here prevents this as well.
    }
  }

  /** Holds the writer's lock, so that an entry that another process has put is never removed. */
  @SuppressWarnings("try") // The lock is there only to be held.
  private void removeFilesIfEmpty() throws IOException {
    Path path = target.path();
    try (DiskLock lock = Locks.lockWriter(new IndexDirectory(RealDisk.INSTANCE, path))) {
      if (IndexPath.storedForm(path) != null) {
        try (Index<byte[], byte[]> reader = IndexPath.existing(path).openReadOnly()) {
          if (!reader.isEmpty()) {
            return;
          }
        }
      }
      Files.deleteIfExists(path.resolve(FileName.MANIFEST));
      for (String name : RealDisk.INSTANCE.list(path)) {
        if (FileName.parse(name) != null || name.equals(FileName.NEXT_MANIFEST)) {
          Files.delete(path.resolve(name));
        }
      }
      Files.delete(path.resolve(FileName.LOCK));
    }
  }
}
