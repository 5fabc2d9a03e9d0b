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

/** The pages of a lattice file, mapped read-only in chunks of up to a gibibyte. */
final class MappedPages extends Shared {
  private static final int MAX_CHUNK_BYTES = 1 << 30;

  private final List<Mapping> mappings = new ArrayList<>();
  private final Memory[] chunks;
  private final int chunkShift;
  private final int pageBytes;

  /** Maps the first {@code pages} pages, which the file must hold. */
  MappedPages(DiskFile file, LatticeLayout layout, int pages) throws IOException {
    pageBytes = layout.pageBytes();
    int perChunk = Integer.highestOneBit(MAX_CHUNK_BYTES / pageBytes);
    chunkShift = Integer.numberOfTrailingZeros(perChunk);
    chunks = new Memory[(pages + perChunk - 1) >>> chunkShift];
    try {
      for (int i = 0; i < chunks.length; i++) {
        int first = i << chunkShift;
        int bytes = Math.min(perChunk, pages - first) * pageBytes;
        Mapping mapping = file.map(layout.pageOffset(first), bytes);
        mappings.add(mapping);
        chunks[i] = mapping.buffer();
      }
    } catch (IOException | RuntimeException | Error e) {
      free();
      throw e;
    }
  }

  Memory buffer(int page) {
    return chunks[page >>> chunkShift];
  }

  /** Returns the buffer of all the pages, if they have just one. */
  @Nullable Memory onlyBuffer() {
    return chunks.length == 1 ? chunks[0] : null;
  }

  int start(int page) {
    return (page & ((1 << chunkShift) - 1)) * pageBytes;
  }

  @Override
  protected void free() {
    mappings.forEach(Mapping::close);
  }
}
