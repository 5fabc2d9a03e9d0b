package dev.ferrers.cells;

import dev.ferrers.format.Checksums;
import dev.ferrers.format.FileId;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.io.DiskFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the pages of a new lattice file in order, and gives a table their checksums. */
final class PageWriter {
  /** Writes of this size and alignment let the kernel cache and map the file in huge pages. */
  private static final int WRITE_BYTES = 2 << 20;

  private final FileId id;
  private final TableBuilder table;
  private final int pageBytes;
  private final Checksums checksums = new Checksums();

  /** Holds the file from {@link #flushed} to the end of the page that is being filled. */
  private byte[] pending;

  private @Nullable DiskFile file;
  private long flushed;
  private int pageStart = LatticeLayout.CELLS_OFFSET;
  private int inPage;
  private int page;

  PageWriter(FileId id, TableBuilder table, int pageBytes) {
    this.id = id;
    this.table = table;
    this.pageBytes = pageBytes;
    pending = new byte[pageStart + pageBytes];
  }

  /** Takes the file, which is made last so that no failure to allocate leaves it open. */
  void start(DiskFile empty) {
    file = empty;
  }

  long position() {
    return flushed + pageStart + inPage;
  }

  void write(byte[] source, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, pageBytes - inPage);
      System.arraycopy(source, offset + done, pending, pageStart + inPage, count);
      advance(count);
      done += count;
    }
  }

  /** Writes zeros up to a multiple of so many bytes, which divide a page. */
  void align(int bytes) throws IOException {
    int count = Math.floorMod(-inPage, bytes);
    Arrays.fill(pending, pageStart + inPage, pageStart + inPage + count, (byte) 0);
    advance(count);
  }

  /** Writes what is left of whole pages. */
  void flush() throws IOException {
    Objects.requireNonNull(file).write(flushed, pending, 0, pageStart);
  }

  private void advance(int bytes) throws IOException {
    inPage += bytes;
    if (inPage < pageBytes) {
      return;
    }
    table.addChecksum(checksums.placed(id, page++, pending, pageStart, pageBytes));
    inPage = 0;
    pageStart += pageBytes;
    if (pageStart >= WRITE_BYTES) {
      Objects.requireNonNull(file).write(flushed, pending, 0, WRITE_BYTES);
      flushed += WRITE_BYTES;
      pageStart -= WRITE_BYTES;
      System.arraycopy(pending, WRITE_BYTES, pending, 0, pageStart);
    } else if (pageStart + pageBytes > pending.length) {
      pending = Arrays.copyOf(pending, Math.min(2 * pageStart, WRITE_BYTES) + pageBytes);
    }
  }
}
