package dev.ferrers.cli.inspect;

import dev.ferrers.cells.StoredLattice;
import dev.ferrers.cli.repair.StoredEntries;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.Output;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.FileKind;
import dev.ferrers.format.FileName;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.io.RealDisk;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.lattice.SearchPath.Corner;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dumps one part of an index as it is stored, whether or not it is intact. */
record HexView(Inspection index, Output out) {
  static final String HEADER = "header";
  static final Pattern PART =
      Pattern.compile("header|manifest|(block|record):([0-9]{1,18})", Pattern.CASE_INSENSITIVE);

  void print(String part) throws IOException {
    Matcher parsed = PART.matcher(part.toLowerCase(Locale.ROOT));
    if (!parsed.matches()) {
      throw CommandFailure.badInput(
          "--hex takes header, manifest, block:N or record:N, not " + Wording.quote(part));
    }
    switch (parsed.group(1) == null ? parsed.group() : parsed.group(1)) {
      case HEADER -> header();
      case "manifest" -> manifest();
      case "block" -> block(Long.parseLong(parsed.group(2)));
      default -> new RecordDump(index, Long.parseLong(parsed.group(2))).print(out);
    }
  }

  private void header() throws IOException {
    FileName name = latticeName();
    HexDump dump = new HexDump(index.examined().read(name, 0, LatticeHeader.BYTES), 0);
    HeaderFields.lattice(dump);
    out.print(name + ", header\n" + dump.finish());
  }

  /** With no valid header anywhere, the newest lattice file is still worth a look. */
  private FileName latticeName() throws IOException {
    if (index.examined().header() == null) {
      FileName newest = null;
      for (String entry : RealDisk.INSTANCE.list(index.path())) {
        FileName name = FileName.parse(entry);
        newest = name != null && name.kind() == FileKind.LATTICE ? name : newest;
      }
      if (newest != null) {
        return newest;
      }
    }
    return index.header().fileName();
  }

  private void manifest() {
    HexDump dump = new HexDump(index.examined().files().manifestBytes(), 0);
    HeaderFields.manifest(dump);
    out.print(FileName.MANIFEST + "\n" + dump.finish());
  }

  private void block(long number) throws IOException {
    LatticeHeader header = index.header();
    LatticeLayout layout = header.layout();
    if (number >= layout.blocks()) {
      throw CommandFailure.badInput(
          "there is no block " + number + "; they run from 0 to " + (layout.blocks() - 1));
    }
    int block = (int) number;
    StoredLattice lattice = index.examined().lattice();
    byte[] bytes =
        lattice == null
            ? index
                .examined()
                .read(header.fileName(), layout.pageOffset(block), layout.blockBytes())
            : lattice.rawPage(block);
    Finding damage = lattice == null ? index.findings().get(0) : lattice.check(block);
    String state = damage == null ? "intact" : "not to be trusted: " + damage.detail();
    HexDump dump = new HexDump(bytes, layout.pageOffset(block));
    byte[] whole = Arrays.copyOf(bytes, layout.blockBytes());
    StoredEntries entries = index.entries();
    for (long cell = number * layout.cellsPerBlock(); dump.remaining() > 0; cell++) {
      dump.field(layout.cellBytes(), describe(cell, entries, whole, dump.position()));
    }
    out.print(header.fileName() + ", block " + block + ", " + state + "\n" + dump.finish());
  }

  private String describe(long cell, StoredEntries entries, byte[] block, int offset) {
    int diagonal = Geometry.diagonalOf(cell);
    Corner at = new Corner(diagonal, Geometry.columnOf(cell, diagonal));
    if (Lattice.isZero(diagonal, at.column())) {
      return "wall";
    }
    if (Geometry.ordinalFrom(cell) >= index.header().shape().entries()) {
      return "empty";
    }
    Schema schema = index.header().schema();
    String key = entries.showKey(new Slice().setWords(block, offset, schema.keyWidth()).toArray());
    return String.format(
        "diagonal %s, key %s: %s",
        Explanation.row(at),
        Explanation.place(at),
        entries.form().isSet()
            ? key
            : key
                + "="
                + entries.showValue(
                    new Slice()
                        .setWords(block, offset + schema.keyBytes(), schema.valueWidth())
                        .toArray()));
  }
}
