package dev.ferrers.cells;

import dev.ferrers.directory.Finding;
import dev.ferrers.format.Checksums;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.memory.Memory;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a lattice file, under any overlay. Each block's checksum is tested the first time
 * that the block is read. Thread-safe while its {@link LatticeFile} is held.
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
  private final MappedBlocks mapped;
  private final @Nullable Overlay overlay;
  private final BlockTable table;
  private final int blockBytes;

  /** A short cut for lookups in the usual case: one mapping, and no overlay. */
  private final @Nullable Memory whole;

  /** A bit for each block. Threads race on it, but a lost update only repeats a check. */
  private final int[] checked;

  /** For a thread that has the lattice to itself to examine. */
  private final BitSet damaged = new BitSet();

  StoredLattice(
      Path path,
      LatticeHeader header,
      MappedBlocks mapped,
      @Nullable Overlay overlay,
      BlockTable table) {
    super(header.layout());
    this.path = path;
    this.mapped = mapped;
    this.overlay = overlay;
    this.table = table;
    this.header = header;
    layout = header.layout();
    blockBytes = layout.blockBytes();
    whole = overlay == null ? mapped.onlyBuffer() : null;
    h = header.shape().h();
    k = header.shape().k();
    alpha = header.shape().alpha();
    checked = new int[layout.blocks() / Integer.SIZE + 1];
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
  public Memory buffer(int block) {
    if ((checked[block >>> 5] & (1 << block)) == 0) {
      prove(block);
    }
    return whole != null ? whole : unchecked(block);
  }

  @Override
  public int start(int block) {
    if (whole != null) {
      return block * blockBytes;
    }
    return overlay != null && overlay.get(block) != null ? 0 : mapped.start(block);
  }

  /** Copies a block to the start of {@code target} and tests its checksum, even if that passed. */
  public void readBlock(int block, byte[] target, Checksums checksums) {
    int bytes = layout.blockBytes();
    try {
      // CRC32C straight on a mapping would kill the JVM if the file had been cut.
      unchecked(block).getBytes(start(block), target, 0, bytes);
      int computed = checksums.placed(header.id(), block, target, 0, bytes);
      int stored = table.blockChecksum(block);
      if (computed != stored) {
        // The JVM raises a mapping's fault late. A native call makes it do so here.
        long unused = new File(path.toString()).length();
        throw DamageException.checksum(
            path, layout.blockOffset(block), "block " + block, stored, computed);
      }
    } catch (InternalError e) {
      throw new DamageException(
          path,
          layout.blockOffset(block),
          "block " + block + " cannot be read: the file was cut while open, or the disk failed");
    }
  }

  /** Returns what is wrong with a block, or null if it is intact. */
  public @Nullable Finding check(int block) {
    try {
      buffer(block);
      return null;
    } catch (DamageException e) {
      return Finding.of(e);
    }
  }

  /** Says whether the block that holds a cell is intact. */
  public boolean isIntact(long cell) {
    return !damaged.get(blockOf(cell)) && check(blockOf(cell)) == null;
  }

  /** Returns how many blocks have been tested so far. */
  public int checkedBlocks() {
    return Arrays.stream(checked).map(Integer::bitCount).sum() + damaged.cardinality();
  }

  /** Returns those of them that failed. */
  public BitSet damagedBlocks() {
    return (BitSet) damaged.clone();
  }

  /** Returns a block's bytes whether or not it is intact. */
  public byte[] rawBlock(int block) {
    byte[] bytes = new byte[blockBytes];
    unchecked(block).getBytes(start(block), bytes, 0, blockBytes);
    return bytes;
  }

  public long fenceWord(int block, int word) {
    return table.memory().getLong(layout.fenceInTable(block) + word * Long.BYTES);
  }

  private void prove(int block) {
    Scratch scratch = SCRATCH[(int) Thread.currentThread().getId() & (SCRATCH.length - 1)];
    synchronized (scratch) {
      if (scratch.bytes.length < layout.blockBytes()) {
        scratch.bytes = new byte[layout.blockBytes()];
      }
      try {
        readBlock(block, scratch.bytes, scratch.checksums);
      } catch (DamageException e) {
        synchronized (damaged) {
          damaged.set(block);
        }
        throw e;
      }
    }
    checked[block >>> 5] |= 1 << block;
  }

  private Memory unchecked(int block) {
    Memory copy = overlay == null ? null : overlay.get(block);
    return copy == null ? mapped.buffer(block) : copy;
  }
}
