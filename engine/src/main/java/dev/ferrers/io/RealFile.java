package dev.ferrers.io;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An open file that no interrupt can close.
 *
 * <p>An interrupt during a {@link FileChannel} call closes the channel for every thread. So reads
 * and writes use {@link RandomAccessFile}, and syncs use {@link AsynchronousFileChannel#force},
 * which blocks the caller, starts no thread, and unlike {@code FileDescriptor.sync} flushes the
 * drive's cache on macOS.
 */
final class RealFile implements DiskFile {
  /** RandomAccessFile copies each call's bytes to native memory; this keeps that copy in cache. */
  private static final int MAX_TRANSFER_BYTES = 2 << 20;

  private static final long UNKNOWN = -1;

  private final Path path;
  private final PlaceCheck place;
  private final RandomAccessFile file;
  private final WriteWindow window;

  /** Null if the file is open for reading. */
  private final @Nullable AsynchronousFileChannel channel;

  private long pointer;

  /** Throws if the file's path may have come to name another file. */
  interface PlaceCheck {
    void run() throws IOException;
  }

  private RealFile(
      Path path,
      PlaceCheck place,
      RandomAccessFile file,
      @Nullable AsynchronousFileChannel channel) {
    this.path = path;
    this.place = place;
    this.file = file;
    this.channel = channel;
    window = new WriteWindow(path, this);
  }

  /** Opens the path just once, as a writer may rename or delete it at any moment. */
  static RealFile forReading(Path path, PlaceCheck place) throws IOException {
    try {
      return open(path, place, null);
    } catch (FileNotFoundException e) {
      // That stands for every failure to open. This throws the one that callers look for.
      path.getFileSystem().provider().checkAccess(path, AccessMode.READ);
      throw e;
    }
  }

  static RealFile forWriting(Path path, PlaceCheck place, StandardOpenOption... options)
      throws IOException {
    // The channel opens first: RandomAccessFile would create a file that must already exist.
    AsynchronousFileChannel channel = AsynchronousFileChannel.open(path, options);
    try {
      place.run();
      return open(path, place, channel);
    } catch (IOException | RuntimeException | Error e) {
      channel.close();
      throw e;
    }
  }

  private static RealFile open(
      Path path, PlaceCheck place, @Nullable AsynchronousFileChannel channel) throws IOException {
    RandomAccessFile file = new RandomAccessFile(path.toFile(), channel == null ? "r" : "rw");
    try {
      place.run();
      return new RealFile(path, place, file, channel);
    } catch (IOException | RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }

  @Override
  public long length() throws IOException {
    return file.length();
  }

  @Override
  public synchronized int read(long position, byte[] target, int offset, int length)
      throws IOException {
    int done = 0;
    try {
      seek(position);
      while (done < length) {
        int count = file.read(target, offset + done, Math.min(length - done, MAX_TRANSFER_BYTES));
        if (count < 0) {
          break;
        }
        done += count;
      }
    } catch (IOException e) {
      throw named(e);
    }
    pointer = position + done;
    return done;
  }

  @Override
  public synchronized void write(long position, byte[] source, int offset, int length)
      throws IOException {
    try {
      seek(position);
      for (int done = 0; done < length; done += MAX_TRANSFER_BYTES) {
        file.write(source, offset + done, Math.min(length - done, MAX_TRANSFER_BYTES));
      }
    } catch (IOException e) {
      throw named(e);
    }
    pointer = position + length;
  }

  @Override
  public synchronized void overwrite(long position, byte[] source, int offset, int length)
      throws IOException {
    if (!window.tryWrite(position, source, offset, length)) {
      write(position, source, offset, length);
    }
  }

  @Override
  public synchronized void truncate(long length) throws IOException {
    pointer = UNKNOWN;
    try {
      file.setLength(length);
    } catch (IOException e) {
      // Windows cannot cut a mapped file. Readers ignore what lies past the end that they expect.
      if (!RealDisk.WINDOWS) {
        throw named(e);
      }
    }
  }

  @Override
  public void sync(SyncPoint point) throws IOException {
    try {
      Objects.requireNonNull(channel).force(false);
    } catch (IOException e) {
      throw named(e);
    }
    place.run();
  }

  @Override
  public Mapping map(long position, int length) throws IOException {
    return map(MapMode.READ_ONLY, position, length);
  }

  /**
   * Maps on a thread of its own. An interrupt would close the file, and the JDK would drop the new
   * mapping without ever unmapping it.
   */
  Mapping map(MapMode mode, long position, int length) throws IOException {
    try {
      if (position + length > length()) {
        throw new IOException("it ends before byte " + (position + length));
      }
      return Uninterrupted.call(() -> new RealMapping(file.getChannel(), mode, position, length));
    } catch (IOException e) {
      throw named(e);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    try (channel;
        file) {
      window.close();
    }
  }

  /** Leaves the pointer unknown until the transfer that follows has succeeded. */
  private void seek(long position) throws IOException {
    boolean there = pointer == position;
    pointer = UNKNOWN;
    if (!there) {
      file.seek(position);
    }
  }

  private IOException named(IOException cause) {
    IOException named = new FileSystemException(path.toString(), null, cause.getMessage());
    named.initCause(cause);
    return named;
  }
}
