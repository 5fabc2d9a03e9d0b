package dev.ferrers.format;

/**
 * Where the parts of a lattice file lie. A <em>block</em> is a run of cells with a fence, and a
 * <em>page</em> a run of bytes with a checksum. With fixed-width entries they are the same thing:
 *
 * <pre>
 * 0        4096                           tableOffset                   fileBytes
 * | header | block 0 | block 1 | ... | filter | fences | page checksums |
 * </pre>
 *
 * <p>Otherwise the blocks lie among the records, each within one page:
 *
 * <pre>
 * | header | records and blocks | filter | block positions | page checksums | fence ends | fences |
 * </pre>
 *
 * <p>Only a delta has a filter.
 */
public record LatticeLayout(
    Schema schema, Extras extras, int cellBytes, int cellsPerBlock, int blocks) {
  public static final int CELLS_OFFSET = 4096;

  /** The size of a page of records, and about that of any other. */
  public static final int PAGE_BYTES = 4096;

  private static final int MIN_CELLS_PER_BLOCK = 64;
  private static final int REFERENCES_PER_BLOCK = 128;

  public static LatticeLayout of(Schema schema, int h) {
    return of(schema, h, Extras.NONE);
  }

  /**
   * Lays out a lattice of height {@code h}.
   *
   * @throws IllegalArgumentException if its block table would be too large
   */
  public static LatticeLayout of(Schema schema, int h, Extras extras) {
    int cellBytes = schema.entryBytes() + (extras.isDelta() ? Long.BYTES : 0);
    int cellsPerBlock =
        schema.isFixedWidth()
            ? Math.max(MIN_CELLS_PER_BLOCK, Integer.highestOneBit(PAGE_BYTES / cellBytes))
            : REFERENCES_PER_BLOCK;
    long blocks = (Geometry.cells(h) + cellsPerBlock - 1) / cellsPerBlock;
    long pages =
        extras.filterPages()
            + (schema.isFixedWidth() ? blocks : extras.bodyBytes() / PAGE_BYTES + 1);
    long perBlock = schema.isFixedWidth() ? schema.keyBytes() : Long.BYTES + Integer.BYTES;
    if (blocks * perBlock + pages * Integer.BYTES + extras.fenceBytes() > Integer.MAX_VALUE) {
      throw new IllegalArgumentException("a lattice of " + schema + " cannot reach height " + h);
    }
    return new LatticeLayout(schema, extras, cellBytes, cellsPerBlock, (int) blocks);
  }

  public int keyBytes() {
    return schema.keyBytes();
  }

  /** Returns the shift that turns a cell into its block. */
  public int blockShift() {
    return Integer.numberOfTrailingZeros(cellsPerBlock);
  }

  public int blockBytes() {
    return cellsPerBlock * cellBytes;
  }

  public int pageBytes() {
    return schema.isFixedWidth() ? blockBytes() : PAGE_BYTES;
  }

  /** Returns the number of pages before the filter. */
  public int bodyPages() {
    return schema.isFixedWidth()
        ? blocks
        : (int) ((extras.bodyBytes() + PAGE_BYTES - 1) / PAGE_BYTES);
  }

  public int pages() {
    return bodyPages() + extras.filterPages();
  }

  public long pageOffset(int page) {
    return CELLS_OFFSET + (long) page * pageBytes();
  }

  /** Returns the ordinal of the first entry that can lie in {@code block}. */
  public long firstOrdinal(int block) {
    return Geometry.ordinalFrom((long) block * cellsPerBlock);
  }

  public long tableOffset() {
    return pageOffset(pages());
  }

  /**
   * Returns where a fixed-width block's fence, or any other block's position, lies in the table.
   */
  public int blockInTable(int block) {
    return block * (schema.isFixedWidth() ? keyBytes() : Long.BYTES);
  }

  public int checksumInTable(int page) {
    return blockInTable(blocks) + page * Integer.BYTES;
  }

  /** Returns where the end of a block's fence, counted from the first fence, lies in the table. */
  public int fenceEndInTable(int block) {
    return checksumInTable(pages()) + block * Integer.BYTES;
  }

  public int tableBytes() {
    return schema.isFixedWidth()
        ? checksumInTable(pages())
        : fenceEndInTable(blocks) + extras.fenceBytes();
  }

  public long fileBytes() {
    return tableOffset() + tableBytes();
  }
}
