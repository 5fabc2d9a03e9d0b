package dev.ferrers.io;

import dev.ferrers.memory.Memory;
import java.io.IOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import org.agrona.IoUtil;

/** A mapping that ends when it is closed, not when it is collected. */
final class RealMapping implements Mapping {
  private final MappedByteBuffer mapped;
  private final Memory buffer;

  RealMapping(FileChannel channel, MapMode mode, long position, int length) throws IOException {
    mapped = channel.map(mode, position, length);
    buffer = new Memory(mapped);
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
