package dev.ferrers.memory;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A range of bytes, from JDK 24 on. The class that this one replaces documents the methods.
 *
 * <p>The JIT compiler keeps one profile for all the segments of a JVM, and once that has seen heap
 * segments too, a lookup takes up to twice as long. So an array is read as a buffer, and a cast
 * tells the compiler the class of any other segment.
 */
public final class Memory {
  private static final ValueLayout.OfLong LONG =
      ValueLayout.JAVA_LONG_UNALIGNED.withOrder(LITTLE_ENDIAN);
  private static final ValueLayout.OfInt INT =
      ValueLayout.JAVA_INT_UNALIGNED.withOrder(LITTLE_ENDIAN);

  /** The JDK's class of all segments outside the heap, mapped ones included. */
  private static final Class<? extends MemorySegment> NATIVE = MemorySegment.NULL.getClass();

  private MemorySegment segment;
  private @Nullable ByteBuffer array;
  private @Nullable Runnable release;

  public Memory(byte[] bytes) {
    segment = MemorySegment.ofArray(bytes);
    array = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
  }

  public Memory(ByteBuffer mapped) {
    segment = MemorySegment.ofBuffer(mapped);
  }

  Memory(MemorySegment segment, Runnable release) {
    this.segment = segment;
    this.release = release;
  }

  public int capacity() {
    return array == null ? (int) offHeap().byteSize() : array.limit();
  }

  public long getLong(int offset) {
    return array == null ? offHeap().get(LONG, offset) : array.getLong(offset);
  }

  public void putLong(int offset, long value) {
    if (array == null) {
      offHeap().set(LONG, offset, value);
    } else {
      array.putLong(offset, value);
    }
  }

  // A fence and not an access mode, which the JDK refuses for the words of a byte array.
  public long getLongAcquire(int offset) {
    long value = getLong(offset);
    VarHandle.acquireFence();
    return value;
  }

  public void putLongRelease(int offset, long value) {
    VarHandle.releaseFence();
    putLong(offset, value);
  }

  public int getInt(int offset) {
    return array == null ? offHeap().get(INT, offset) : array.getInt(offset);
  }

  public void putInt(int offset, int value) {
    if (array == null) {
      offHeap().set(INT, offset, value);
    } else {
      array.putInt(offset, value);
    }
  }

  public byte getByte(int offset) {
    return array == null ? offHeap().get(JAVA_BYTE, offset) : array.get(offset);
  }

  public void getBytes(int offset, byte[] target, int targetOffset, int length) {
    if (array == null) {
      MemorySegment.copy(offHeap(), JAVA_BYTE, offset, target, targetOffset, length);
    } else {
      array.get(offset, target, targetOffset, length);
    }
  }

  public void putBytes(int offset, byte[] source, int sourceOffset, int length) {
    if (array == null) {
      MemorySegment.copy(source, sourceOffset, offHeap(), JAVA_BYTE, offset, length);
    } else {
      array.put(offset, source, sourceOffset, length);
    }
  }

  public void putBytes(int offset, Memory source, int sourceOffset, int length) {
    MemorySegment.copy(source.segment, sourceOffset, segment, offset, length);
  }

  public void zero(int offset, int length) {
    segment.asSlice(offset, length).fill((byte) 0);
  }

  public void wrap(byte[] bytes, int length) {
    segment = MemorySegment.ofArray(bytes).asSlice(0, length);
    array = ByteBuffer.wrap(bytes, 0, length).order(LITTLE_ENDIAN);
    release = null;
  }

  /** Returns what frees the bytes, or null unless {@link Allocator} allocated them. */
  @Nullable Runnable release() {
    return release;
  }

  private MemorySegment offHeap() {
    return NATIVE.cast(segment);
  }
}
