package dev.ferrers.bench.data;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntToLongFunction;

/** Files of longs. Mapped, they take none of the heap or anonymous memory that is measured. */
public final class Longs {
  private static final int CHUNK_BYTES = 4 << 20;

  private Longs() {}

  /** Writes and syncs a new file, asking for its longs in order. */
  public static void write(Path file, int count, IntToLongFunction longs) throws IOException {
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES).order(ByteOrder.nativeOrder());
    Path partial = Folders.partial(file);
    try (FileChannel channel = FileChannel.open(partial, CREATE_NEW, WRITE)) {
      for (int i = 0; i < count; chunk.clear()) {
        while (i < count && chunk.hasRemaining()) {
          chunk.putLong(longs.applyAsLong(i++));
        }
        for (chunk.flip(); chunk.hasRemaining(); ) {
          channel.write(chunk);
        }
      }
      channel.force(true);
    }
    Files.move(partial, file);
  }

  /** Maps a file with every page present, so that reading it later causes no faults. */
  public static LongBuffer map(Path file) throws IOException {
    return mapBytes(file).order(ByteOrder.nativeOrder()).asLongBuffer();
  }

  static ByteBuffer mapBytes(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      if (channel.size() > Integer.MAX_VALUE) {
        throw new IOException(file + " is larger than one mapping; choose a smaller --size");
      }
      return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size()).load();
    }
  }
}
