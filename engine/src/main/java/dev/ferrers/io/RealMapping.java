package dev.ferrers.io;

import dev.ferrers.memory.Memory;
import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.agrona.IoUtil;

/** A mapping that ends when it is closed, not when it is collected. */
final class RealMapping implements Mapping {
  private final MappedByteBuffer mapped;
  private final Memory buffer;

  private RealMapping(MappedByteBuffer mapped) {
    this.mapped = mapped;
    this.buffer = new Memory(mapped);
  }

  /** Maps through a channel of its own, and starts again if an interrupt closes that. */
  static Mapping of(Path file, long position, int length, boolean writable) throws IOException {
    boolean interrupted = false;
    try {
      while (true) {
        interrupted |= Thread.interrupted();
        try (FileChannel channel =
            writable
                ? FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)
                : FileChannel.open(file, StandardOpenOption.READ)) {
          MapMode mode = writable ? MapMode.READ_WRITE : MapMode.READ_ONLY;
          return new RealMapping(channel.map(mode, position, length));
        } catch (ClosedByInterruptException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public Memory buffer() {
    return buffer;
  }

  @Override
  public void load(int offset, int length) {
    mapped.slice(offset, length).load();
  }

  @Override
  public boolean isResident(int offset, int length) {
    return mapped.slice(offset, length).isLoaded();
  }

  @Override
  public void close() {
    IoUtil.unmap(mapped);
  }
}
