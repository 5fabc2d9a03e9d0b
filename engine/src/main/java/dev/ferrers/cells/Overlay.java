package dev.ferrers.cells;

import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Private copies of some of a lattice's blocks, which stand in for those in its file. */
final class Overlay {
  private final int blockBytes;
  private @Nullable Memory[] copies = new Memory[0];
  private long bytes;

  Overlay(int blockBytes) {
    this.blockBytes = blockBytes;
  }

  @Nullable Memory get(int block) {
    return block < copies.length ? copies[block] : null;
  }

  /** Adds a block with the given contents, and returns it. */
  Memory add(int block, byte[] contents) {
    if (block >= copies.length) {
      copies = Arrays.copyOf(copies, block + block / 2 + 1);
    }
    Memory copy = NativeMemory.allocate(blockBytes);
    copy.putBytes(0, contents, 0, blockBytes);
    copies[block] = copy;
    bytes += blockBytes;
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
