package dev.ferrers.cli.inspect;

import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.Output;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.format.FileKind;
import dev.ferrers.format.FileName;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.io.RealDisk;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dumps one part of an index as it is stored, whether or not it is intact. */
record HexView(Inspection index, Output out) {
  static final String HEADER = "header";
  static final Pattern PART =
      Pattern.compile(
          "header|manifest|(block|page|record):([0-9]{1,18})", Pattern.CASE_INSENSITIVE);

  void print(String part) throws IOException {
    Matcher parsed = PART.matcher(part.toLowerCase(Locale.ROOT));
    if (!parsed.matches()) {
      throw CommandFailure.badInput(
          "--hex takes header, manifest, block:N, page:N or record:N, not " + Wording.quote(part));
    }
    switch (parsed.group(1) == null ? parsed.group() : parsed.group(1)) {
      case HEADER -> header();
      case "manifest" -> manifest();
      case "block" -> new PageDump(index, out).block(Long.parseLong(parsed.group(2)));
      case "page" -> new PageDump(index, out).page(Long.parseLong(parsed.group(2)));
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
}
