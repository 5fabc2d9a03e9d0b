package dev.ferrers.io;

import java.io.IOException;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Overwrites a file through a shared mapping that moves along it. That spares a system call, and a
 * killed process still leaves the bytes in the page cache. Not thread-safe.
 */
final class WriteWindow {
  /**
   * A store that needs a new disk block has no way to report a full disk, and copy-on-write file
   * systems need one for every store. On Linux these overwrite in place, and their fdatasync covers
   * mapped pages too.
   */
  private static final Set<String> SAFE_FILE_SYSTEMS = Set.of("ext4", "xfs", "tmpfs");

  /** Below this offset, mapping costs more than the system calls that it spares. */
  private static final int MIN_POSITION = 64 << 10;

  private static final int MAX_BYTES = 64 << 20;

  private final Path path;
  private final RealFile file;
  private @Nullable Mapping mapping;
  private long start;
  private @Nullable Boolean safe;

  WriteWindow(Path path, RealFile file) {
    this.path = path;
    this.file = file;
  }

  /** Writes the bytes, or returns false if a mapping does not suit them. */
  boolean tryWrite(long position, byte[] source, int offset, int length) throws IOException {
    Mapping target = mapping;
    if (target == null
        || position < start
        || position + length > start + target.buffer().capacity()) {
      close();
      long room = position < MIN_POSITION || !isSafe() ? 0 : file.length() - position;
      int size = (int) Math.min(room, MAX_BYTES);
      if (size < length) {
        return false;
      }
      target = file.map(MapMode.READ_WRITE, position, size);
      mapping = target;
      start = position;
    }
    target.buffer().putBytes((int) (position - start), source, offset, length);
    return true;
  }

  void close() {
    if (mapping != null) {
      mapping.close();
      mapping = null;
    }
  }

  private boolean isSafe() {
    if (safe == null) {
      try {
        safe =
            "Linux".equals(System.getProperty("os.name"))
                && SAFE_FILE_SYSTEMS.contains(Files.getFileStore(path).type());
      } catch (IOException e) {
        safe = false;
      }
    }
    return safe;
  }
}
