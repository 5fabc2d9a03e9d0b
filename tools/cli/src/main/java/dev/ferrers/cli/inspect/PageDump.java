package dev.ferrers.cli.inspect;

import dev.ferrers.cells.StoredLattice;
import dev.ferrers.cli.repair.StoredEntries;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.Output;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.DeltaLayout;
import dev.ferrers.format.EntryRecord;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.format.Words;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.lattice.SearchPath.Corner;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Dumps a block of cells or a whole page, as stored, whether or not it is intact. */
final class PageDump {
  private static final int BYTES_PER_LINE = 16;

  private final Inspection index;
  private final Output out;
  private final LatticeHeader header;
  private final LatticeLayout layout;
  private final @Nullable StoredLattice lattice;

  PageDump(Inspection index, Output out) {
    this.index = index;
    this.out = out;
    header = index.header();
    layout = header.layout();
    lattice = index.layer().stored();
  }

  void block(long number) throws IOException {
    requireBelow("block", number, layout.blocks());
    long first = number * layout.cellsPerBlock();
    long position =
        header.schema().isFixedWidth()
            ? layout.pageOffset((int) number)
            : index.lattice().positionOf(first);
    int page = (int) ((position - LatticeLayout.CELLS_OFFSET) / layout.pageBytes());
    int start = (int) (position - layout.pageOffset(page));
    byte[] stored = read(page);
    byte[] bytes =
        Arrays.copyOfRange(stored, start, Math.min(stored.length, start + layout.blockBytes()));
    HexDump dump = new HexDump(bytes, position);
    byte[] whole = Arrays.copyOf(bytes, layout.blockBytes());
    for (long cell = first; dump.remaining() > 0; cell++) {
      dump.field(layout.cellBytes(), describe(cell, whole, dump.position()));
    }
    print("block " + number, page, dump);
  }

  /** A page of records can be told apart only from its cells, so it is shown beside its text. */
  void page(long number) throws IOException {
    requireBelow("page", number, layout.pages());
    byte[] bytes = read((int) number);
    HexDump dump = new HexDump(bytes, layout.pageOffset((int) number));
    while (dump.remaining() > 0) {
      int length = Math.min(BYTES_PER_LINE, dump.remaining());
      String text = new String(bytes, dump.position(), length, StandardCharsets.ISO_8859_1);
      dump.field(length, text.replaceAll("[^!-~]", "."));
    }
    print("page " + number, (int) number, dump);
  }

  private static void requireBelow(String kind, long number, int count) {
    if (number >= count) {
      throw CommandFailure.badInput(
          "there is no " + kind + " " + number + "; they run from 0 to " + (count - 1));
    }
  }

  private byte[] read(int page) throws IOException {
    return lattice == null
        ? index.examined().read(header.fileName(), layout.pageOffset(page), layout.pageBytes())
        : lattice.rawPage(page);
  }

  private void print(String part, int page, HexDump dump) {
    Finding damage = lattice == null ? index.findings().get(0) : lattice.check(page);
    String state = damage == null ? "intact" : "not to be trusted: " + damage.detail();
    out.print(header.fileName() + ", " + part + ", " + state + "\n" + dump.finish());
  }

  private String describe(long cell, byte[] block, int offset) {
    int diagonal = Geometry.diagonalOf(cell);
    Corner at = new Corner(diagonal, Geometry.columnOf(cell, diagonal));
    if (Lattice.isZero(diagonal, at.column())) {
      return "wall";
    }
    if (Geometry.ordinalFrom(cell) >= header.shape().entries()) {
      return "empty";
    }
    long state = Words.get(block, offset + layout.cellBytes() - Long.BYTES);
    boolean isDelta = header.extras().isDelta();
    boolean keyOnly = index.entries().form().isSet() || (isDelta && !DeltaLayout.isPut(state));
    String entry =
        header.schema().isFixedWidth()
            ? inCell(block, offset, keyOnly)
            : inRecord(cell, Words.get(block, offset), keyOnly);
    if (isDelta) {
      String growth = "; growth so far " + DeltaLayout.growthSoFar(state);
      entry =
          (DeltaLayout.isPut(state) ? "put " : "remove ")
              + entry
              + (header.extras().isCounted() ? growth : "");
    }
    return "diagonal " + Explanation.row(at) + ", key " + Explanation.place(at) + ": " + entry;
  }

  private String inCell(byte[] block, int offset, boolean keyOnly) {
    Schema schema = header.schema();
    StoredEntries entries = index.entries();
    String key = entries.showKey(new Slice().setWords(block, offset, schema.keyWidth()).toArray());
    Slice value = new Slice().setWords(block, offset + schema.keyBytes(), schema.valueWidth());
    return keyOnly ? key : key + "=" + entries.showValue(value.toArray());
  }

  private String inRecord(long cell, long reference, boolean keyOnly) {
    int distance = EntryRecord.distance(reference);
    return index.showKey(cell)
        + (keyOnly || index.key(cell) == null ? "" : "=" + index.showValue(index.lattice(), cell))
        + String.format("; record at %08x", EntryRecord.position(reference))
        + (distance == 0 ? "" : ", prefix " + distance + " bytes before it");
  }
}
