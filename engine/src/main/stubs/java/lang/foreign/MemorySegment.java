package java.lang.foreign;

import java.nio.Buffer;
import java.nio.ByteBuffer;

public interface MemorySegment {
  MemorySegment NULL = null;

  interface Scope {
    boolean isAlive();
  }

  static MemorySegment ofArray(byte[] bytes) {
    throw new AssertionError();
  }

  static MemorySegment ofBuffer(Buffer buffer) {
    throw new AssertionError();
  }

  static void copy(MemorySegment source, long from, MemorySegment target, long to, long bytes) {}

  static void copy(MemorySegment source, ValueLayout of, long from, Object target, int to, int n) {}

  static void copy(Object source, int from, MemorySegment target, ValueLayout of, long to, int n) {}

  long byteSize();

  MemorySegment asSlice(long offset, long bytes);

  ByteBuffer asByteBuffer();

  MemorySegment fill(byte value);

  void load();

  boolean isLoaded();

  byte get(ValueLayout.OfByte layout, long offset);

  int get(ValueLayout.OfInt layout, long offset);

  long get(ValueLayout.OfLong layout, long offset);

  void set(ValueLayout.OfInt layout, long offset, int value);

  void set(ValueLayout.OfLong layout, long offset, long value);
}
