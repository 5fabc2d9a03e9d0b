package dev.ferrers.cells;

import dev.ferrers.directory.Finding;
import dev.ferrers.format.Checksums;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Slice;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.memory.Memory;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a lattice file, under any overlay. Each page's checksum is tested the first time
 * that the page is read. Thread-safe while its {@link LatticeFile} is held.
 */
public final class StoredLattice extends Lattice {
  private static final Scratch[] SCRATCH = new Scratch[16];

  static {
    for (int i = 0; i < SCRATCH.length; i++) {
      SCRATCH[i] = new Scratch();
    }
  }

  private static final class Scratch {
    final Checksums checksums = new Checksums();
    byte[] bytes = {};
  }

  private final Path path;
  private final LatticeHeader header;
  private final LatticeLayout layout;
  private final int h;
  private final int k;
  private final int alpha;
  private final MappedPages mapped;
  private final @Nullable Overlay overlay;
  private final BlockTable table;
  private final int pageBytes;
  private final long bodyEnd;

  /** A block among records starts at a multiple of its size. */
  private final int alignment;

  /** A short cut for lookups in the usual case: one mapping, and no overlay. */
  private final @Nullable Memory whole;

  /** A bit for each page. Threads race on it, but a lost update only repeats a check. */
  private final int[] checked;

  /** For a thread that has the lattice to itself to examine. */
  private final BitSet damaged = new BitSet();

  StoredLattice(
      Path path,
      LatticeHeader header,
      MappedPages mapped,
      @Nullable Overlay overlay,
      BlockTable table) {
    super(header.layout());
    this.path = path;
    this.mapped = mapped;
    this.overlay = overlay;
    this.table = table;
    this.header = header;
    layout = header.layout();
    pageBytes = layout.pageBytes();
    whole = overlay == null ? mapped.onlyBuffer() : null;
    bodyEnd = LatticeLayout.CELLS_OFFSET + header.extras().bodyBytes();
    alignment = layout.schema().isFixedWidth() ? 0 : layout.blockBytes();
    h = header.shape().h();
    k = header.shape().k();
    alpha = header.shape().alpha();
    checked = new int[layout.pages() / Integer.SIZE + 1];
  }

  public Path path() {
    return path;
  }

  public LatticeHeader header() {
    return header;
  }

  @Override
  public int h() {
    return h;
  }

  @Override
  public int k() {
    return k;
  }

  @Override
  public int alpha() {
    return alpha;
  }

  @Override
  public Memory buffer(int page) {
    if ((checked[page >>> 5] & (1 << page)) == 0) {
      prove(page);
    }
    return whole != null ? whole : unchecked(page);
  }

  @Override
  public int start(int page) {
    if (whole != null) {
      return page * pageBytes;
    }
    return overlay != null && overlay.get(page) != null ? 0 : mapped.start(page);
  }

  /** Copies a page to the start of {@code target} and tests its checksum, even if that passed. */
  public void readPage(int page, byte[] target, Checksums checksums) {
    int bytes = layout.pageBytes();
    try {
      if (overlay == null) {
        mapped.prepare(page);
      }
      // CRC32C straight on a mapping would kill the JVM if the file had been cut.
      unchecked(page).getBytes(start(page), target, 0, bytes);
      int computed = checksums.placed(header.id(), page, target, 0, bytes);
      int stored = table.pageChecksum(page);
      if (computed != stored) {
        // The JVM raises a mapping's fault late. A native call makes it do so here.
        long unused = new File(path.toString()).length();
        throw DamageException.checksum(
            path, layout.pageOffset(page), nameOf(page), stored, computed);
      }
    } catch (InternalError e) {
      throw new DamageException(
          path,
          layout.pageOffset(page),
          nameOf(page) + " cannot be read: the file was cut while open, or the disk failed");
    }
  }

  /** Returns what is wrong with a page, or null if it is intact. */
  public @Nullable Finding check(int page) {
    try {
      buffer(page);
      return null;
    } catch (DamageException e) {
      return Finding.of(e);
    }
  }

  /** Says whether the page that holds a cell is intact. */
  public boolean isIntact(long cell) {
    return !damaged.get(pageOf(cell)) && check(pageOf(cell)) == null;
  }

  /** Returns how many pages have been tested so far. */
  public int checkedPages() {
    return Arrays.stream(checked).map(Integer::bitCount).sum() + damaged.cardinality();
  }

  /** Returns those of them that failed. */
  public BitSet damagedPages() {
    return (BitSet) damaged.clone();
  }

  /** Returns a page's bytes whether or not it is intact. */
  public byte[] rawPage(int page) {
    byte[] bytes = new byte[pageBytes];
    unchecked(page).getBytes(start(page), bytes, 0, pageBytes);
    return bytes;
  }

  public Slice fence(int block) {
    return table.fences().key(block, new Slice());
  }

  @Override
  public long blockPosition(int block) {
    if (alignment == 0) {
      return super.blockPosition(block);
    }
    long position = table.memory().getLong(block * Long.BYTES);
    if (position < LatticeLayout.CELLS_OFFSET
        || position > bodyEnd - alignment
        || (position & (alignment - 1)) != 0) {
      throw damage(
          layout.tableOffset() + layout.blockInTable(block),
          "block " + block + " has an impossible position");
    }
    return position;
  }

  @Override
  public long bodyEnd() {
    return bodyEnd;
  }

  @Override
  protected DamageException damage(long position, String detail) {
    return new DamageException(path, position, detail);
  }

  /** Returns a page as messages name it. */
  private String nameOf(int page) {
    return (alignment == 0 ? "block " : "page ") + page;
  }

  private void prove(int page) {
    Scratch scratch = SCRATCH[(int) Thread.currentThread().getId() & (SCRATCH.length - 1)];
    synchronized (scratch) {
      if (scratch.bytes.length < layout.pageBytes()) {
        scratch.bytes = new byte[layout.pageBytes()];
      }
      try {
        readPage(page, scratch.bytes, scratch.checksums);
      } catch (DamageException e) {
        synchronized (damaged) {
          damaged.set(page);
        }
        throw e;
      }
    }
    checked[page >>> 5] |= 1 << page;
  }

  private Memory unchecked(int page) {
    Memory copy = overlay == null ? null : overlay.get(page);
    return copy == null ? mapped.buffer(page) : copy;
  }
}
