package dev.ferrers.verify;

import dev.ferrers.format.Checksums;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Words;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.memory.Memory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a lattice file that may be damaged. It gives only blocks whose checksums hold, and
 * throws {@link DamageException} for the others. Blocks are read, not mapped, so a failing disk is
 * an exception too. One thread uses it, for as long as its {@link Remains} are open.
 */
public final class ProvenLattice extends Lattice {
  /** Holds two diagonals of a hundred million of the widest entries. */
  private static final int CACHED_BLOCKS = 512;

  private final Path path;
  private final LatticeHeader header;
  private final LatticeLayout layout;
  private final LatticeImage image;
  private final Checksums checksums = new Checksums();
  private final @Nullable Memory[] cache = new Memory[CACHED_BLOCKS];
  private final int[] cachedBlock = new int[CACHED_BLOCKS];
  private final BitSet checked = new BitSet();
  private final BitSet damaged = new BitSet();
  private byte[] table;
  private Memory tableBuffer;
  private boolean tableProven = true;

  ProvenLattice(Path path, LatticeHeader header, LatticeImage image, Consumer<Finding> findings)
      throws IOException {
    super(header.layout());
    this.path = path;
    this.header = header;
    this.image = image;
    layout = header.layout();
    table = image.read(layout.tableOffset(), layout.tableBytes());
    tableBuffer = new Memory(table);
    int computed = checksums.of(table, 0, table.length);
    if (computed != header.tableChecksum()) {
      findings.accept(
          Finding.of(
              DamageException.checksum(
                  path,
                  layout.tableOffset(),
                  "the block table",
                  header.tableChecksum(),
                  computed)));
      tableProven = rebuildTable();
    }
  }

  public Path path() {
    return path;
  }

  public LatticeHeader header() {
    return header;
  }

  @Override
  public int h() {
    return header.shape().h();
  }

  @Override
  public int k() {
    return header.shape().k();
  }

  @Override
  public int alpha() {
    return header.shape().alpha();
  }

  @Override
  public Memory buffer(int block) {
    int slot = block & (CACHED_BLOCKS - 1);
    Memory cached = cache[slot];
    if (cached == null || cachedBlock[slot] != block) {
      cached = new Memory(prove(block));
      cache[slot] = cached;
      cachedBlock[slot] = block;
    }
    return cached;
  }

  @Override
  public int start(int block) {
    return 0;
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
    int block = blockOf(cell);
    return checked.get(block) ? !damaged.get(block) : check(block) == null;
  }

  /** Returns how many blocks have been read so far. */
  public int checkedBlocks() {
    return checked.cardinality();
  }

  /** Returns those of them that are damaged. */
  public BitSet damagedBlocks() {
    return (BitSet) damaged.clone();
  }

  /** Returns a block's bytes whether or not it is intact. */
  public byte[] rawBlock(int block) throws IOException {
    return image.read(layout.blockOffset(block), layout.blockBytes());
  }

  /** Says whether the header vouches for the block table, as stored or as worked out again. */
  boolean isTableProven() {
    return tableProven;
  }

  long fenceWord(int block, int word) {
    return Words.get(table, layout.fenceInTable(block) + word * Long.BYTES);
  }

  private byte[] prove(int block) {
    byte[] bytes;
    checked.set(block);
    try {
      bytes = rawBlock(block);
    } catch (IOException e) {
      damaged.set(block);
      throw new DamageException(
          path, layout.blockOffset(block), "block " + block + " cannot be read: " + e.getMessage());
    }
    int stored = tableBuffer.getInt(layout.checksumInTable(block));
    int computed = checksums.placed(header.id(), block, bytes, 0, bytes.length);
    damaged.set(block, stored != computed);
    if (stored != computed) {
      throw DamageException.checksum(
          path, layout.blockOffset(block), "block " + block, stored, computed);
    }
    return bytes;
  }

  /**
   * Works the table out from the blocks. If that gives the header's checksum, every block is proven
   * although the stored table is lost. Fences that are only hints cannot be worked out.
   */
  private boolean rebuildTable() throws IOException {
    byte[] rebuilt = table.clone();
    Memory fields = new Memory(rebuilt);
    for (int block = 0; block < layout.blocks(); block++) {
      byte[] bytes = rawBlock(block);
      int checksum = checksums.placed(header.id(), block, bytes, 0, bytes.length);
      fields.putInt(layout.checksumInTable(block), checksum);
      long first = layout.firstOrdinal(block);
      long cell = Geometry.cellOfOrdinal(first);
      if (first < header.shape().sortedEntries()) {
        fields.putBytes(layout.fenceInTable(block), bytes, offsetOf(cell), layout.keyBytes());
      }
    }
    if (checksums.of(rebuilt, 0, rebuilt.length) != header.tableChecksum()) {
      // A rewrite leaves zeros as the fences of the blocks after the last entry.
      for (int block = layout.blocks() - 1;
          block >= 0 && layout.firstOrdinal(block) >= entries();
          block--) {
        fields.zero(layout.fenceInTable(block), layout.keyBytes());
      }
      if (checksums.of(rebuilt, 0, rebuilt.length) != header.tableChecksum()) {
        return false;
      }
    }
    table = rebuilt;
    tableBuffer = fields;
    return true;
  }
}
