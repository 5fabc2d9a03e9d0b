package dev.ferrers.format;

/**
 * Where the parts of a lattice file lie.
 *
 * <pre>
 * 0        4096                            tableOffset                    fileBytes
 * | header | block 0 | block 1 | ...       | fences | block checksums     |
 * </pre>
 */
public record LatticeLayout(Schema schema, int cellsPerBlock, int blocks) {
  public static final int CELLS_OFFSET = 4096;

  private static final int TARGET_BLOCK_BYTES = 4096;
  private static final int MIN_CELLS_PER_BLOCK = 64;

  /**
   * Lays out a lattice of height {@code h}.
   *
   * @throws IllegalArgumentException if its block table would be too large
   */
  public static LatticeLayout of(Schema schema, int h) {
    int cellsPerBlock =
        Math.max(
            MIN_CELLS_PER_BLOCK, Integer.highestOneBit(TARGET_BLOCK_BYTES / schema.entryBytes()));
    long blocks = (Geometry.cells(h) + cellsPerBlock - 1) / cellsPerBlock;
    if (blocks * (schema.keyBytes() + Integer.BYTES) > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("a lattice of " + schema + " cannot reach height " + h);
    }
    return new LatticeLayout(schema, cellsPerBlock, (int) blocks);
  }

  public int keyBytes() {
    return schema.keyBytes();
  }

  public int cellBytes() {
    return schema.entryBytes();
  }

  /** Returns the shift that turns a cell into its block. */
  public int blockShift() {
    return Integer.numberOfTrailingZeros(cellsPerBlock);
  }

  public int blockBytes() {
    return cellsPerBlock * cellBytes();
  }

  public long blockOffset(int block) {
    return CELLS_OFFSET + (long) block * blockBytes();
  }

  public long cellOffset(long cell) {
    return CELLS_OFFSET + cell * cellBytes();
  }

  /** Returns the ordinal of the first entry that can lie in {@code block}. */
  public long firstOrdinal(int block) {
    return Geometry.ordinalFrom((long) block * cellsPerBlock);
  }

  public long tableOffset() {
    return blockOffset(blocks);
  }

  /** Returns where a block's fence lies within the table. */
  public int fenceInTable(int block) {
    return block * keyBytes();
  }

  /** Returns where a block's checksum lies within the table. */
  public int checksumInTable(int block) {
    return blocks * keyBytes() + block * Integer.BYTES;
  }

  public int tableBytes() {
    return checksumInTable(blocks);
  }

  public long fileBytes() {
    return tableOffset() + tableBytes();
  }
}
