package dev.ferrers.cells;

import dev.ferrers.format.LatticeLayout;
import dev.ferrers.io.DiskFile;
import dev.ferrers.io.Mapping;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.Shared;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The blocks of a lattice file, mapped read-only in chunks of up to a gibibyte. */
final class MappedBlocks extends Shared {
  private static final int MAX_CHUNK_BYTES = 1 << 30;

  private final List<Mapping> mappings = new ArrayList<>();
  private final Memory[] chunks;
  private final int chunkShift;
  private final int blockBytes;

  /** Maps the first {@code blocks} blocks, which the file must hold. */
  MappedBlocks(DiskFile file, LatticeLayout layout, int blocks) throws IOException {
    blockBytes = layout.blockBytes();
    int perChunk = Integer.highestOneBit(MAX_CHUNK_BYTES / blockBytes);
    chunkShift = Integer.numberOfTrailingZeros(perChunk);
    chunks = new Memory[(blocks + perChunk - 1) >>> chunkShift];
    try {
      for (int i = 0; i < chunks.length; i++) {
        int first = i << chunkShift;
        int bytes = Math.min(perChunk, blocks - first) * blockBytes;
        Mapping mapping = file.map(layout.blockOffset(first), bytes);
        mappings.add(mapping);
        chunks[i] = mapping.buffer();
      }
    } catch (IOException | RuntimeException | Error e) {
      free();
      throw e;
    }
  }

  Memory buffer(int block) {
    return chunks[block >>> chunkShift];
  }

  /** Returns the buffer of all the blocks, if they have just one. */
  @Nullable Memory onlyBuffer() {
    return chunks.length == 1 ? chunks[0] : null;
  }

  int start(int block) {
    return (block & ((1 << chunkShift) - 1)) * blockBytes;
  }

  @Override
  protected void free() {
    mappings.forEach(Mapping::close);
  }
}
