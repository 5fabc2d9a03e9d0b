package dev.ferrers.cli.stage;

import dev.ferrers.CheckpointStrategy;
import dev.ferrers.Index;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.store.IndexPath;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.format.FileName;
import dev.ferrers.format.Schema;
import dev.ferrers.io.RealDisk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;

/**
 * A new index that is filled under a passing name. Even a killed process leaves nothing at the real
 * name that could be taken for a smaller index.
 */
public final class StagedIndex implements AutoCloseable {
  private final Path target;
  private final boolean targetExists;
  private final List<Path> madeDirectories = new ArrayList<>();
  private final IndexPath staged;
  private final Index<byte[], byte[]> index;

  /** Starts an index for a path that is free, or is an empty directory. */
  public StagedIndex(Shell shell, Path path, Schema schema) throws IOException {
    requireFree(path);
    target = Stage.resolve(path);
    // A directory that exists may be a mount point, which nothing can be renamed onto.
    targetExists = Files.exists(target);
    Path home = targetExists ? target : Stage.parentOf(target);
    for (Path missing = home; Files.notExists(missing); missing = Stage.parentOf(missing)) {
      madeDirectories.add(missing);
    }
    staged = new IndexPath(Stage.nameIn(home), EntryForm.of(schema));
    shell.interruption().defer(Stage.PATIENCE, this::discard);
    try {
      createDirectories(path);
      index = staged.open(CheckpointStrategy.REWRITE);
    } catch (RuntimeException e) {
      discard();
      throw e;
    }
  }

  /** Refuses a path that holds anything. */
  public static void requireFree(Path path) throws IOException {
    if (!path.toString().isEmpty()
        && Files.exists(path, LinkOption.NOFOLLOW_LINKS)
        && !(Files.isDirectory(path) && RealDisk.INSTANCE.list(path).isEmpty())) {
      throw CommandFailure.badInput(
          path + " already exists, and is never overwritten; name a new or an empty directory");
    }
  }

  /** Returns the index to fill. */
  public Index<byte[], byte[]> index() {
    return index;
  }

  /** Returns where the index is while it is filled. */
  public IndexPath staged() {
    return staged;
  }

  /** Closes the index and gives it its name, durably. Fails if that has been taken meanwhile. */
  public synchronized void publish() throws IOException {
    index.close();
    if (targetExists) {
      moveFiles();
    } else {
      Files.move(staged.path(), target, StandardCopyOption.ATOMIC_MOVE);
      Stage.syncNames(Stage.parentOf(target));
    }
    for (Path made : madeDirectories) {
      Stage.syncNames(Stage.parentOf(made));
    }
    madeDirectories.clear();
  }

  /** Removes all that was made, unless it was published. */
  @Override
  public void close() {
    try {
      index.close();
    } finally {
      discard();
    }
  }

  private void createDirectories(Path asNamed) {
    try {
      Files.createDirectories(staged.path());
    } catch (IOException e) {
      throw Stage.cannotWrite(asNamed, e);
    }
  }

  /** The lock goes first, and claims the directory. The manifest goes last, and makes the index. */
  private void moveFiles() throws IOException {
    move(FileName.LOCK);
    for (String name : RealDisk.INSTANCE.list(staged.path())) {
      if (!name.equals(FileName.MANIFEST)) {
        move(name);
      }
    }
    Stage.syncNames(target);
    move(FileName.MANIFEST);
    Files.delete(staged.path());
    Stage.syncNames(target);
  }

  private void move(String name) throws IOException {
    Files.move(staged.path().resolve(name), target.resolve(name));
  }

  private synchronized void discard() {
    try {
      if (Files.isDirectory(staged.path())) {
        for (String name : RealDisk.INSTANCE.list(staged.path())) {
          Files.deleteIfExists(staged.path().resolve(name));
        }
        Files.delete(staged.path());
      }
      for (Path made : madeDirectories) {
        Files.deleteIfExists(made);
      }
    } catch (IOException e) {
      // The failure that led here is the one to report.
    }
  }
}
