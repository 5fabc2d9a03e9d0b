package dev.ferrers.independent;

import static dev.ferrers.independent.Bytes.checksum;
import static dev.ferrers.independent.Bytes.part;
import static dev.ferrers.independent.Bytes.require;
import static dev.ferrers.independent.Layout.CELLS;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The page "Lattice files". */
final class LatticeImage {
  final Type key;
  final Type value;
  private final int h;
  private final int alpha;
  private final int k;
  private final ByteBuffer header;
  private final Layout layout;
  private final int blocks;
  private final int tableOffset;
  private final int filterPages;
  private final Map<byte[], Long> states = new TreeMap<>(Arrays::compareUnsigned);

  /** Notes in {@code features} what it meets. */
  LatticeImage(ByteBuffer header, Set<String> features) {
    this.header = header;
    h = header.getInt(40);
    k = header.getInt(44);
    alpha = header.getInt(48);
    key = new Type(name(80), header.getChar(64));
    value = new Type(name(280), header.getChar(66));
    boolean delta = (header.getInt(12) & 2) != 0;
    int stateBytes = delta ? 8 : 0;
    filterPages = header.getInt(492);
    require(
        delta ? filterPages > 0 && alpha == h : Bytes.isZero(header, 492, 504),
        "the fields of flag 2");
    layout =
        isFixedWidth()
            ? new FixedLayout(key, value, stateBytes, filterPages)
            : new AnyLengthLayout(key, value, stateBytes, filterPages, header, features);
    require(header.getInt(52) == layout.cellsPerBlock(), "block size");
    require(h == 0 ? k == 0 : k >= 1 && k <= h, "k");
    require(
        !isFixedWidth() || (Bytes.isZero(header, 72, 80) && Bytes.isZero(header, 480, 492)),
        "the fields of flag 1");
    require(Bytes.isZero(header, 504, 508), "unused bytes");
    blocks = ((h + 3) * (h + 4) / 2 + layout.cellsPerBlock() - 1) / layout.cellsPerBlock();
    tableOffset = CELLS + layout.pages(blocks) * layout.pageBytes();
    if (alpha < h) {
      features.add("unsorted");
    }
  }

  boolean isFixedWidth() {
    return !key.hasAnyLength() && !value.hasAnyLength();
  }

  int fileBytes() {
    return tableOffset + layout.tableBytes(blocks);
  }

  /** Returns the state of a key that {@link #read} has found in a delta. */
  long state(byte[] changed) {
    return states.get(changed);
  }

  ByteBuffer filter(ByteBuffer file) {
    int bytes = filterPages * layout.pageBytes();
    return part(file, tableOffset - bytes, bytes);
  }

  /** Checks the checksums, the order, the fences and α, and returns the entries. */
  Map<byte[], byte[]> read(ByteBuffer file) {
    require(file.limit() == fileBytes() && Bytes.isZero(file, 512, CELLS), "length and zeros");
    ByteBuffer table = part(file, tableOffset, layout.tableBytes(blocks));
    requireChecksums(file, table);
    Map<byte[], byte[]> entries = new TreeMap<>(Arrays::compareUnsigned);
    Map<Integer, byte[]> topOfColumn = new HashMap<>();
    byte[] previous = null;
    int sortedDiagonals = h;
    int fencedBlock = -1;
    for (int cell = 0, d = 1, j = 1; cell < blocks * layout.cellsPerBlock(); cell++) {
      int block = cell / layout.cellsPerBlock();
      int inBlock = cell % layout.cellsPerBlock() * layout.cellBytes();
      ByteBuffer bytes = part(file, layout.blockOffset(table, block) + inBlock, layout.cellBytes());
      if (d >= 3 && d <= h + 2 && j >= 2 && j <= (d == h + 2 ? k + 1 : d - 1)) {
        Map.Entry<byte[], byte[]> entry = layout.entry(file, bytes);
        byte[] found = entry.getKey();
        if (filterPages > 0) {
          states.put(found, bytes.getLong(bytes.limit() - 8));
        }
        require(entries.put(found, entry.getValue()) == null, "distinct keys");
        require(Arrays.compareUnsigned(topOfColumn.put(j, found), found) < 0, "columns ascend");
        if (Arrays.compareUnsigned(previous, found) > 0) {
          require(j == 2, "diagonals ascend");
          sortedDiagonals = Math.min(sortedDiagonals, d - 3);
        }
        previous = found;
        if (block > fencedBlock && d - 2 <= alpha) {
          fencedBlock = block;
          require(Arrays.equals(layout.fence(table, blocks, block), found), "fence");
        }
      } else {
        require(Bytes.isZero(bytes, 0, bytes.limit()), "a cell without an entry is zero");
      }
      if (j++ == d) {
        d++;
        j = 1;
      }
    }
    require(sortedDiagonals == alpha && entries.size() == h * (h - 1) / 2 + k, "α and size");
    return entries;
  }

  private void requireChecksums(ByteBuffer file, ByteBuffer table) {
    require(header.getInt(68) == checksum(table), "table checksum");
    for (int page = 0; page < layout.pages(blocks); page++) {
      ByteBuffer bytes = part(file, CELLS + page * layout.pageBytes(), layout.pageBytes());
      int stored = table.getInt(layout.checksumsInTable(blocks) + 4 * page);
      require(
          stored == checksum(bytes, header.getLong(16), header.getLong(24), page), "page checksum");
    }
  }

  private String name(int offset) {
    int length = Byte.toUnsignedInt(header.get(offset));
    require(Bytes.isZero(header, offset + 1 + length, offset + 200), "zeros after a name");
    return Bytes.ascii(header, offset + 1, length);
  }
}
