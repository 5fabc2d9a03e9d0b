package dev.ferrers.cells;

import dev.ferrers.format.Checksums;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.FileId;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.memory.Memory;
import java.io.File;
import java.nio.file.Path;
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
  private final FileId id;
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
    id = header.id();
    layout = header.layout();
    blockBytes = layout.blockBytes();
    whole = overlay == null ? mapped.onlyBuffer() : null;
    h = header.shape().h();
    k = header.shape().k();
    alpha = header.shape().alpha();
    checked = new int[layout.blocks() / Integer.SIZE + 1];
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
      check(block);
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
      int computed = checksums.placed(id, block, target, 0, bytes);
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

  private void check(int block) {
    Scratch scratch = SCRATCH[(int) Thread.currentThread().getId() & (SCRATCH.length - 1)];
    synchronized (scratch) {
      if (scratch.bytes.length < layout.blockBytes()) {
        scratch.bytes = new byte[layout.blockBytes()];
      }
      readBlock(block, scratch.bytes, scratch.checksums);
    }
    checked[block >>> 5] |= 1 << block;
  }

  private Memory unchecked(int block) {
    Memory copy = overlay == null ? null : overlay.get(block);
    return copy == null ? mapped.buffer(block) : copy;
  }
}
