package dev.ferrers.memory;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Memory from malloc. Direct buffers would count against {@code -Xmx}, and Agrona 1 and 2 share no
 * allocator, so this calls {@code sun.misc.Unsafe}, as Agrona 1 does for every access.
 */
public final class NativeMemory {
  private static final MethodHandle ALLOCATE = unsafe("allocateMemory", long.class);
  private static final MethodHandle FREE = unsafe("freeMemory", void.class);
  private static final AtomicLong ALLOCATED_BYTES = new AtomicLong();

  private NativeMemory() {}

  /** Returns memory of unspecified contents, which the caller must {@link #free}. */
  public static Memory allocate(long bytes) {
    int capacity = Math.toIntExact(bytes);
    long address;
    try {
      address = (long) ALLOCATE.invokeExact(Math.max(bytes, 1L));
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError(e);
    }
    ALLOCATED_BYTES.addAndGet(capacity);
    return new Memory(address, capacity);
  }

  public static Memory allocateZeroed(long bytes) {
    Memory memory = allocate(bytes);
    memory.zero(0, memory.capacity());
    return memory;
  }

  /**
   * Returns {@code memory} if it has {@code bytes}; otherwise frees it and returns a larger copy.
   */
  public static Memory grow(Memory memory, long bytes) {
    if (bytes <= memory.capacity()) {
      return memory;
    }
    Memory larger = allocate(Math.max(bytes, Math.min(Integer.MAX_VALUE, 2L * memory.capacity())));
    larger.putBytes(0, memory, 0, memory.capacity());
    free(memory);
    return larger;
  }

  /** Frees memory that no thread is using. It leaves the buffer empty. */
  public static void free(Memory memory) {
    long address = memory.address();
    if (address == 0) {
      return;
    }
    ALLOCATED_BYTES.addAndGet(-memory.capacity());
    memory.wrap(new byte[0], 0);
    try {
      FREE.invokeExact(address);
    } catch (Throwable e) {
      throw new AssertionError(e);
    }
  }

  /** Returns the bytes that all the indexes of this process have allocated and not freed. */
  public static long allocatedBytes() {
    return ALLOCATED_BYTES.get();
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
