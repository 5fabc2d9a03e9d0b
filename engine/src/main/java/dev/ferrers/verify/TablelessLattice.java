package dev.ferrers.verify;

import dev.ferrers.format.DamageException;
import dev.ferrers.format.EntryRecord;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Shape;
import dev.ferrers.format.Slice;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.memory.Memory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A lattice file read without its block table. A block counts only if it looks as its place in the
 * lattice requires, and blocks that lie among records are searched for by that look.
 */
final class TablelessLattice extends Lattice {
  /** Gives as much of a page as there is, unchecked. */
  interface Pages {
    byte[] read(int page) throws IOException;
  }

  private static final int CACHED_PAGES = 64;
  private static final long NOT_FOUND = 0;

  /** So many fingerprints of twelve bits are not right by chance. */
  private static final int CONVINCING_CELLS = 4;

  private final Path path;
  private final LatticeLayout layout;
  private final Shape shape;
  private final Pages pages;
  private final long end;
  private final Memory[] cache = new Memory[CACHED_PAGES];
  private final int[] cached = new int[CACHED_PAGES];
  private final long[] positions;
  private final BitSet sound = new BitSet();
  private IntConsumer proof = page -> {};
  private boolean skippedBlock;

  /** Examines every block of a file whose pages end at the position {@code end}. */
  TablelessLattice(Path path, LatticeHeader header, Pages pages, long end) {
    super(header.layout());
    this.path = path;
    this.pages = pages;
    layout = header.layout();
    shape = header.shape();
    boolean fixed = schema().isFixedWidth();
    long body = fixed ? (long) layout.blocks() * layout.blockBytes() : header.extras().bodyBytes();
    this.end = Math.min(end, LatticeLayout.CELLS_OFFSET + body);
    Arrays.fill(cached, -1);
    // No more blocks can be found than fit, whatever the header claims.
    int blocks = (int) Math.min(layout.blocks(), this.end / layout.blockBytes() + 1);
    positions = new long[fixed ? 0 : blocks];
    if (fixed) {
      IntStream.range(0, blocks).filter(this::looksSound).forEach(sound::set);
    } else {
      findBlocks();
    }
  }

  /** Returns the cells of the blocks that look sound, with each page passed to {@code check}. */
  UsableCells cells(IntConsumer check) {
    proof = check;
    return new UsableCells(this, cell -> sound.get(blockOf(cell)) && isInFile(cell));
  }

  /** Says whether each block has its own number. Next to a lost one, it may have that one's. */
  boolean isNumberedSurely() {
    return !skippedBlock;
  }

  @Override
  public int h() {
    return shape.h();
  }

  @Override
  public int k() {
    return shape.k();
  }

  @Override
  public int alpha() {
    return shape.alpha();
  }

  @Override
  public Memory buffer(int page) {
    proof.accept(page);
    int slot = page % CACHED_PAGES;
    if (cached[slot] != page) {
      try {
        cache[slot] = new Memory(Arrays.copyOf(pages.read(page), layout.pageBytes()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      cached[slot] = page;
    }
    return cache[slot];
  }

  @Override
  public int start(int page) {
    return 0;
  }

  @Override
  public long blockPosition(int block) {
    return schema().isFixedWidth() ? super.blockPosition(block) : positions[block];
  }

  @Override
  public long bodyEnd() {
    return end;
  }

  @Override
  protected DamageException damage(long position, String detail) {
    return new DamageException(path, position, detail);
  }

  /** Blocks lie in the order of their numbers, each at a multiple of its size. */
  private void findBlocks() {
    int block = 0;
    for (long at = LatticeLayout.CELLS_OFFSET; at < end && holdsEntries(block); ) {
      positions[block] = at;
      int fingerprints = rightFingerprints(block);
      if (fingerprints > 0 && looksSound(block)) {
        sound.set(block++);
      } else if (fingerprints >= CONVINCING_CELLS) {
        positions[block++] = NOT_FOUND;
        skippedBlock = true;
        continue;
      }
      at += layout.blockBytes();
    }
  }

  private boolean holdsEntries(int block) {
    return block < positions.length && layout.firstOrdinal(block) < entries();
  }

  /** Counts the cells that fit their records. It is 0 unless those are most of the cells in use. */
  private int rightFingerprints(int block) {
    Slice key = new Slice();
    int right = 0;
    int used = 0;
    for (long cell = firstCell(block); cell < firstCell(block + 1) && isInFile(cell); cell++) {
      long position = EntryRecord.position(word(cell, 0));
      used += word(cell, 0) == 0 ? 0 : 1;
      try {
        boolean inBody = position >= LatticeLayout.CELLS_OFFSET && position < end;
        right += inBody && UsableCells.isFingerprintRight(this, cell, key(cell, key)) ? 1 : 0;
      } catch (DamageException e) {
        // These bytes are no cell, or their record is lost.
      }
    }
    return 2 * right > used || right >= CONVINCING_CELLS ? right : 0;
  }

  private boolean looksSound(int block) {
    for (long cell = firstCell(block); cell < firstCell(block + 1) && isInFile(cell); cell++) {
      int diagonal = Geometry.diagonalOf(cell);
      int column = Geometry.columnOf(cell, diagonal);
      boolean fits;
      if (isZero(diagonal, column) || isInfinite(diagonal, column)) {
        fits = LatticeCheck.isBlank(this, cell);
      } else if (schema().isFixedWidth()) {
        boolean first = column == Geometry.FIRST_COLUMN || cell == firstCell(block);
        fits = !LatticeCheck.isBadlyPadded(this, cell) && (first || less(cell - 1, cell));
      } else {
        fits = word(cell, 0) != 0;
      }
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  private long firstCell(int block) {
    return (long) block * cellsPerBlock();
  }

  private boolean isInFile(long cell) {
    return positionOf(cell) + cellBytes() <= end;
  }
}
