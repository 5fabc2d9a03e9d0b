package dev.ferrers.cells;

import dev.ferrers.format.DeltaLayout;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Slice;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import java.io.IOException;

/** Gathers the filter of a delta outside the heap. */
final class FilterBuilder implements AutoCloseable {
  /** Keys are added this many at a time, so that their cache misses overlap. */
  private static final int GROUP = 64;

  private final int pages;
  private final int pageBytes;
  private final long[] hashes = new long[GROUP];
  private Memory filter = new Memory(new byte[0]);
  private int waiting;

  FilterBuilder(LatticeLayout layout) {
    pages = layout.extras().filterPages();
    pageBytes = layout.pageBytes();
  }

  void add(Slice key) {
    hashes[waiting++] = key.hash(0);
    if (waiting == GROUP) {
      addWaiting();
    }
  }

  void writeTo(PageWriter writer) throws IOException {
    byte[] page = new byte[pageBytes];
    for (int i = 0; i < pages; i++) {
      addWaiting();
      filter.getBytes(i * pageBytes, page, 0, pageBytes);
      writer.write(page, 0, pageBytes);
    }
  }

  @Override
  public void close() {
    NativeMemory.free(filter);
  }

  private void addWaiting() {
    if (filter.capacity() == 0) {
      filter = NativeMemory.allocateZeroed((long) pages * pageBytes);
    }
    for (int i = 0; i < waiting; i++) {
      long hash = hashes[i];
      int at =
          DeltaLayout.filterPage(hash, pages) * pageBytes
              + DeltaLayout.filterOffset(hash, pages, pageBytes);
      filter.putLong(at, filter.getLong(at) | DeltaLayout.filterBits(hash));
    }
    waiting = 0;
  }
}
