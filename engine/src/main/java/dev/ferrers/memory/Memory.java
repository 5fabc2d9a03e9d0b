package dev.ferrers.memory;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * A range of bytes: from {@link NativeMemory}, of a mapped file, or of an array. Every access to
 * such bytes passes here and is checked against the range. Numbers are little-endian.
 *
 * <p>From JDK 24 on, the class of this name in {@code src/main/java24} takes the place of this one.
 * The two must have the same public members.
 */
public final class Memory {
  static {
    if (Runtime.version().feature() >= 23
        && "deny".equals(System.getProperty("sun.misc.unsafe.memory.access"))) {
      throw new UnsupportedOperationException(
          "this JVM denies sun.misc.Unsafe; Ferrers does without it on JDK 24 or later,"
              + " from a jar whose manifest says \"Multi-Release: true\"");
    }
    // Agrona's module is org.agrona.core in 1.x and org.agrona in 2.x. A descriptor can name only
    // one, and a class literal already needs the module to be read.
    try {
      Module ours = Memory.class.getModule();
      ours.addReads(
          Class.forName("org.agrona.DirectBuffer", false, ours.getClassLoader()).getModule());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException("Ferrers needs Agrona on the class path or module path", e);
    }
  }

  /** A host may turn Agrona's checks off for the whole JVM. Then this class makes its own. */
  private static final boolean UNCHECKED = !UnsafeBuffer.SHOULD_BOUNDS_CHECK;

  private final UnsafeBuffer buffer;

  public Memory(byte[] bytes) {
    buffer = new UnsafeBuffer(bytes);
  }

  public Memory(ByteBuffer mapped) {
    buffer = new UnsafeBuffer(mapped);
  }

  Memory(long address, int capacity) {
    buffer = new UnsafeBuffer(address, capacity);
  }

  public int capacity() {
    return buffer.capacity();
  }

  public long getLong(int offset) {
    return buffer.getLong(at(offset, Long.BYTES), LITTLE_ENDIAN);
  }

  public void putLong(int offset, long value) {
    buffer.putLong(at(offset, Long.BYTES), value, LITTLE_ENDIAN);
  }

  /** Reads an aligned word, and sees all that was written before {@link #putLongRelease} of it. */
  public long getLongAcquire(int offset) {
    return littleEndian(buffer.getLongVolatile(at(offset, Long.BYTES)));
  }

  public void putLongRelease(int offset, long value) {
    buffer.putLongOrdered(at(offset, Long.BYTES), littleEndian(value));
  }

  public int getInt(int offset) {
    return buffer.getInt(at(offset, Integer.BYTES), LITTLE_ENDIAN);
  }

  public void putInt(int offset, int value) {
    buffer.putInt(at(offset, Integer.BYTES), value, LITTLE_ENDIAN);
  }

  public byte getByte(int offset) {
    return buffer.getByte(at(offset, 1));
  }

  public void getBytes(int offset, byte[] target, int targetOffset, int length) {
    buffer.getBytes(
        at(offset, length), target, within(target.length, targetOffset, length), length);
  }

  public void putBytes(int offset, byte[] source, int sourceOffset, int length) {
    buffer.putBytes(
        at(offset, length), source, within(source.length, sourceOffset, length), length);
  }

  public void putBytes(int offset, Memory source, int sourceOffset, int length) {
    buffer.putBytes(at(offset, length), source.buffer, source.at(sourceOffset, length), length);
  }

  public void zero(int offset, int length) {
    buffer.setMemory(at(offset, length), length, (byte) 0);
  }

  /** Makes this the first {@code length} bytes of an array, in place of what it was. */
  public void wrap(byte[] bytes, int length) {
    buffer.wrap(bytes, 0, length);
  }

  /** Returns the address, or 0 for the bytes of an array or a mapping. */
  long address() {
    return buffer.byteArray() == null && buffer.byteBuffer() == null ? buffer.addressOffset() : 0;
  }

  private int at(int offset, int length) {
    return UNCHECKED ? within(capacity(), offset, length) : offset;
  }

  private static int within(int capacity, int offset, int length) {
    return UNCHECKED ? Objects.checkFromIndexSize(offset, length, capacity) : offset;
  }

  private static long littleEndian(long word) {
    return ByteOrder.nativeOrder() == LITTLE_ENDIAN ? word : Long.reverseBytes(word);
  }
}
