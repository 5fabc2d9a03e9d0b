package dev.ferrers.memory;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;

/**
 * Memory from malloc, before JDK 24. Direct buffers would count against {@code -Xmx}, and Agrona 1
 * and 2 share no allocator, so this calls {@code sun.misc.Unsafe}, as Agrona 1 does for every
 * access.
 */
final class Allocator {
  private static final MethodHandle ALLOCATE = unsafe("allocateMemory", long.class);
  private static final MethodHandle FREE = unsafe("freeMemory", void.class);
  private static final byte[] NOTHING = {};

  private Allocator() {}

  static Memory allocate(int bytes) {
    long address;
    try {
      address = (long) ALLOCATE.invokeExact(Math.max(bytes, 1L));
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError(e);
    }
    return new Memory(address, bytes);
  }

  /** Empties and frees what {@link #allocate} returned, or returns false for any other memory. */
  static boolean free(Memory memory) {
    long address = memory.address();
    if (address == 0) {
      return false;
    }
    memory.wrap(NOTHING, 0);
    try {
      FREE.invokeExact(address);
    } catch (Throwable e) {
      throw new AssertionError(e);
    }
    return true;
  }

  private static MethodHandle unsafe(String method, Class<?> result) {
    try {
      Class<?> type = Class.forName("sun.misc.Unsafe");
      Field instance = type.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      return MethodHandles.lookup()
          .findVirtual(type, method, MethodType.methodType(result, long.class))
          .bindTo(instance.get(null));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Ferrers needs the JDK's module jdk.unsupported", e);
    }
  }
}
