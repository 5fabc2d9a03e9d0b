package dev.ferrers.io;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A file or directory, known by its real path and its file key. A deleted one's key is not given to
 * another while it, or a file in it, is open or mapped.
 *
 * @param key null on Windows, which moves no directory that has a file open
 */
record Identity(Path path, @Nullable Object key) {
  static Identity of(Path path) throws IOException {
    Path real = path.toRealPath();
    return new Identity(real, Files.readAttributes(real, BasicFileAttributes.class).fileKey());
  }

  /** Throws {@link MovedException} unless this is still at its path. */
  void require() throws IOException {
    BasicFileAttributes found;
    try {
      found = Files.readAttributes(path, BasicFileAttributes.class);
    } catch (NoSuchFileException e) {
      throw new MovedException(path);
    }
    require(found);
  }

  /** Throws {@link MovedException} unless these attributes are this one's. */
  void require(BasicFileAttributes found) throws FileSystemException {
    if (!Objects.equals(key, found.fileKey())) {
      throw new MovedException(path);
    }
  }
}
