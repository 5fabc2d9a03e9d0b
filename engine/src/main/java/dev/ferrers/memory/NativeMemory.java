package dev.ferrers.memory;

import java.util.concurrent.atomic.AtomicLong;

/** Memory outside the heap, which neither {@code -Xmx} nor the limit on direct buffers bounds. */
public final class NativeMemory {
  private static final AtomicLong ALLOCATED_BYTES = new AtomicLong();

  private NativeMemory() {}

  /** Returns memory of unspecified contents, which the caller must {@link #free}. */
  public static Memory allocate(long bytes) {
    Memory memory = Allocator.allocate(Math.toIntExact(bytes));
    ALLOCATED_BYTES.addAndGet(bytes);
    return memory;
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
    int capacity = memory.capacity();
    if (Allocator.free(memory)) {
      ALLOCATED_BYTES.addAndGet(-capacity);
    }
  }

  /** Returns the bytes that all the indexes of this process have allocated and not freed. */
  public static long allocatedBytes() {
    return ALLOCATED_BYTES.get();
  }
}
