package dev.ferrers.io;

import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** A directory that is in use, or the lock file in it, is no longer the one that was opened. */
public final class MovedException extends FileSystemException {
  private static final long serialVersionUID = 1L;

  MovedException(Path path) {
    super(
        path.toString(),
        null,
        "it was moved, deleted or replaced while the index was open; open the index again");
  }
}
