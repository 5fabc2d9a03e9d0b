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

  /** Read-ahead does no harm in a smaller file. */
  private static final int LARGE_BYTES = 1 << 20;

  /** After this many touches that are this near each other, the pages are being read in order. */
  private static final int NEAR_RUN = 4;

  private static final int NEAR_PAGES = 32;
  private static final int TOUCHES_PER_SAMPLE = 16;
  private static final int COLD_TOUCHES = 4096;

  private final List<Mapping> mappings = new ArrayList<>();
  private final Memory[] chunks;
  private final int chunkShift;
  private final int pageBytes;
  private final boolean isLarge;

  // Threads race on these, which only guide a guess.
  private int lastPage;
  private int nearRun;
  private int untilSample;
  private int coldTouches;

  /** Maps the first {@code pages} pages, which the file must hold. */
  MappedPages(DiskFile file, LatticeLayout layout, int pages) throws IOException {
    pageBytes = layout.pageBytes();
    isLarge = (long) pages * pageBytes > LARGE_BYTES;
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

  /**
   * Comes before a page's first touch. A fault on a cold mapping reads megabytes around the page,
   * which suits only a scan. So while samples show the file to be cold, pages that are touched out
   * of order are loaded alone.
   */
  void prepare(int page) {
    nearRun = Math.abs(page - lastPage) <= NEAR_PAGES ? Math.min(NEAR_RUN, nearRun + 1) : 0;
    lastPage = page;
    if (!isLarge || nearRun >= NEAR_RUN) {
      return;
    }
    Mapping mapping = mappings.get(page >>> chunkShift);
    if (coldTouches <= 0 && --untilSample < 0) {
      boolean resident = mapping.isResident(start(page), pageBytes);
      coldTouches = resident ? 0 : COLD_TOUCHES;
      untilSample = resident ? TOUCHES_PER_SAMPLE : 0;
    }
    if (coldTouches > 0) {
      coldTouches--;
      mapping.load(start(page), pageBytes);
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
