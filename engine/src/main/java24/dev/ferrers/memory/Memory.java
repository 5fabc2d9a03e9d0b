package dev.ferrers.memory;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A range of bytes, from JDK 24 on. The class that this one replaces documents the methods. */
public final class Memory {
  private static final ValueLayout.OfLong LONG =
      ValueLayout.JAVA_LONG_UNALIGNED.withOrder(LITTLE_ENDIAN);
  private static final ValueLayout.OfInt INT =
      ValueLayout.JAVA_INT_UNALIGNED.withOrder(LITTLE_ENDIAN);

  private MemorySegment segment;
  private @Nullable Runnable release;

  public Memory(byte[] bytes) {
    segment = MemorySegment.ofArray(bytes);
  }

  public Memory(ByteBuffer mapped) {
    segment = MemorySegment.ofBuffer(mapped);
  }

  Memory(MemorySegment segment, Runnable release) {
    this.segment = segment;
    this.release = release;
  }

  public int capacity() {
    return (int) segment.byteSize();
  }

  public long getLong(int offset) {
    return segment.get(LONG, offset);
  }

  public void putLong(int offset, long value) {
    segment.set(LONG, offset, value);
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
    return segment.get(INT, offset);
  }

  public void putInt(int offset, int value) {
    segment.set(INT, offset, value);
  }

  public byte getByte(int offset) {
    return segment.get(JAVA_BYTE, offset);
  }

  public void getBytes(int offset, byte[] target, int targetOffset, int length) {
    MemorySegment.copy(segment, JAVA_BYTE, offset, target, targetOffset, length);
  }

  public void putBytes(int offset, byte[] source, int sourceOffset, int length) {
    MemorySegment.copy(source, sourceOffset, segment, JAVA_BYTE, offset, length);
  }

  public void putBytes(int offset, Memory source, int sourceOffset, int length) {
    MemorySegment.copy(source.segment, sourceOffset, segment, offset, length);
  }

  public void zero(int offset, int length) {
    segment.asSlice(offset, length).fill((byte) 0);
  }

  public void wrap(byte[] bytes, int length) {
    segment = MemorySegment.ofArray(bytes).asSlice(0, length);
    release = null;
  }

  /** Returns what frees the bytes, or null unless {@link Allocator} allocated them. */
  @Nullable Runnable release() {
    return release;
  }
}
