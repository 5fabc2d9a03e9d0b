package dev.ferrers.fuzz.disk;

import dev.ferrers.io.Mapping;
import dev.ferrers.memory.Memory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A mapping that follows its file. Bytes that a real one would crash on, because it is closed or
 * the file was cut, leave the buffer's bounds, so that touching them throws. Only what was loaded
 * counts as resident, so that tests take the paths of both a cold and a warm cache.
 */
final class SimulatedMapping implements Mapping {

  private final StoredFile file;
  private final int position;
  private final byte[] bytes;
  private final Memory buffer;
  private final Consumer<SimulatedMapping> onClose;
  private final BitSet loaded = new BitSet();

  SimulatedMapping(StoredFile file, int position, int length, Consumer<SimulatedMapping> onClose) {
    this.file = file;
    this.position = position;
    this.bytes = Arrays.copyOfRange(file.contents(), position, position + length);
    this.buffer = new Memory(bytes);
    this.onClose = onClose;
  }

  StoredFile file() {
    return file;
  }

  /** Takes over the file's length, and its bytes between two offsets. */
  void follow(int from, int to) {
    int backed = Math.max(0, Math.min(bytes.length, file.length() - position));
    int start = Math.max(from, position);
    int end = Math.min(to, position + backed);
    if (start < end) {
      System.arraycopy(file.contents(), start, bytes, start - position, end - start);
    }
    if (backed != buffer.capacity()) {
      limitTo(backed);
    }
  }

  @Override
  public Memory buffer() {
    return buffer;
  }

  @Override
  public synchronized void load(int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    loaded.set(offset, offset + length);
  }

  @Override
  public synchronized boolean isResident(int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    return loaded.nextClearBit(offset) >= offset + length;
  }

  @Override
  public void close() {
    onClose.accept(this);
    limitTo(0);
  }

  private void limitTo(int length) {
    buffer.wrap(bytes, length);
  }
}
