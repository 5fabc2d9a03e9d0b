package dev.ferrers.load;

import dev.ferrers.format.Schema;
import dev.ferrers.lattice.EntryStream;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import dev.ferrers.memory.RadixSort;

/** Entries in any order, held outside the heap until there are enough to sort into a run. */
final class SortArea implements EntryStream {
  private final int keyWords;
  private final int entryBytes;
  private Memory memory = new Memory(new byte[0]);
  private int read;
  private int end;

  SortArea(Schema schema) {
    keyWords = schema.keyWords();
    entryBytes = schema.entryBytes();
  }

  int bytes() {
    return end;
  }

  void add(byte[] entries, int offset, int length) {
    memory = NativeMemory.grow(memory, (long) end + length);
    memory.putBytes(end, entries, offset, length);
    end += length;
  }

  /** Sorts the entries and keeps the last of each key, ready for {@link #fill}. */
  void sort() {
    RadixSort.sort(memory, end / entryBytes, entryBytes, keyWords);
    int kept = 0;
    for (int at = 0; at < end; at += entryBytes) {
      int next = at + entryBytes;
      if (next == end || Memory.compare(memory, at, memory, next, keyWords) != 0) {
        Memory.copy(memory, at, memory, kept, entryBytes);
        kept += entryBytes;
      }
    }
    end = kept;
  }

  @Override
  public int fill(byte[] target, int max) {
    int bytes = Math.min(max * entryBytes, end - read);
    memory.getBytes(read, target, 0, bytes);
    read += bytes;
    return bytes / entryBytes;
  }

  void clear() {
    read = 0;
    end = 0;
  }

  void free() {
    NativeMemory.free(memory);
  }
}
