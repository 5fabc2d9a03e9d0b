package dev.ferrers.io;

import dev.ferrers.memory.Memory;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;

/** A mapping that ends when it is closed, from JDK 24 on. */
final class RealMapping implements Mapping {
  /** JDK 17, which compiles this, does not know the overload that takes an arena. */
  private static final MethodHandle MAP = findMap();

  private final Arena arena = Arena.ofShared();
  private final MemorySegment mapped;
  private final Memory buffer;

  RealMapping(FileChannel channel, MapMode mode, long position, int length) throws IOException {
    try {
      mapped = (MemorySegment) MAP.invokeExact(channel, mode, position, (long) length, arena);
    } catch (IOException | RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError(e);
    }
    buffer = new Memory(mapped.asByteBuffer());
  }

  @Override
  public Memory buffer() {
    return buffer;
  }

  @Override
  public void load(int offset, int length) {
    mapped.asSlice(offset, length).load();
  }

  @Override
  public boolean isResident(int offset, int length) {
    return mapped.asSlice(offset, length).isLoaded();
  }

  @Override
  public void close() {
    if (arena.scope().isAlive()) {
      arena.close();
    }
  }

  private static MethodHandle findMap() {
    MethodType type =
        MethodType.methodType(
            MemorySegment.class, MapMode.class, long.class, long.class, Arena.class);
    try {
      return MethodHandles.lookup().findVirtual(FileChannel.class, "map", type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JDK cannot map a file into an arena", e);
    }
  }
}
