package dev.ferrers.cells;

import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Private copies of some of a lattice's pages, which stand in for those in its file. */
final class Overlay {
  private final int pageBytes;
  private @Nullable Memory[] copies = new Memory[0];
  private long bytes;

  Overlay(int pageBytes) {
    this.pageBytes = pageBytes;
  }

  @Nullable Memory get(int page) {
    return page < copies.length ? copies[page] : null;
  }

  /** Adds a page with the given contents, and returns it. */
  Memory add(int page, byte[] contents) {
    if (page >= copies.length) {
      copies = Arrays.copyOf(copies, page + page / 2 + 1);
    }
    Memory copy = NativeMemory.allocate(pageBytes);
    copy.putBytes(0, contents, 0, pageBytes);
    copies[page] = copy;
    bytes += pageBytes;
    return copy;
  }

  long bytes() {
    return bytes;
  }

  void free() {
    for (Memory copy : copies) {
      if (copy != null) {
        NativeMemory.free(copy);
      }
    }
  }
}
