package dev.ferrers.bench.data;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** The folders that stores live in. */
public final class Folders {
  private Folders() {}

  /** Copies a store, and syncs the copy so that no benchmark pays for writing it back. */
  public static void copy(Path source, Path target) throws IOException {
    Files.createDirectories(target);
    for (Path file : list(source)) {
      Path copy = Files.copy(file, target.resolve(file.getFileName()));
      try (FileChannel channel = FileChannel.open(copy, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
    }
  }

  public static long bytes(Path folder) throws IOException {
    long bytes = 0;
    for (Path file : list(folder)) {
      bytes += Files.size(file);
    }
    return bytes;
  }

  /** Drops the files of a closed store, and no others, from the page cache. Needs GNU dd. */
  public static void evict(Path folder) throws IOException, InterruptedException {
    for (Path file : list(folder)) {
      Process dd =
          new ProcessBuilder("dd", "if=" + file, "iflag=nocache", "count=0", "status=none")
              .inheritIO()
              .start();
      if (dd.waitFor() != 0) {
        throw new IOException("dd could not drop " + file + " from the page cache");
      }
    }
  }

  /** Reads the files of a store into the page cache. */
  public static void cache(Path folder) throws IOException {
    ByteBuffer chunk = ByteBuffer.allocateDirect(1 << 20);
    for (Path file : list(folder)) {
      try (FileChannel channel = FileChannel.open(file)) {
        while (channel.read(chunk) > 0) {
          chunk.clear();
        }
      }
    }
  }

  /** Returns a free name to build something under, so that a stopped run leaves no half of it. */
  public static Path partial(Path path) throws IOException {
    Path partial = path.resolveSibling(path.getFileName() + ".partial");
    delete(partial);
    return partial;
  }

  public static void delete(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      for (Path child : list(path)) {
        delete(child);
      }
    }
    Files.deleteIfExists(path);
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
