package dev.ferrers.cli.inspect;

import dev.ferrers.cli.repair.StoredEntries;
import dev.ferrers.cli.shell.Output;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Manifest;
import dev.ferrers.format.Shape;
import dev.ferrers.verify.ExaminedLayer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Says what state an index is in, in plain words. */
record Summary(Inspection index, Survey survey) {
  /** A fact, under its label. */
  record Row(String label, String text) {}

  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    rows.add(new Row("Index", Wording.printable(index.path().toString())));
    LatticeHeader header = index.examined().header();
    if (header != null) {
      Shape shape = header.shape();
      rows.add(new Row("Entries", entries(header)));
      rows.add(new Row("Size", size()));
      if (!header.schema().isFixedWidth()) {
        rows.add(new Row("Dead", dead(header)));
      }
      rows.add(new Row("Shape", shape(shape)));
      rows.add(new Row("Sorted", sortedness(shape)));
      if (survey.jumps().samples() > 0) {
        rows.add(new Row("Lookups", lookups()));
      }
      for (ExaminedLayer delta : index.examined().deltas()) {
        rows.add(new Row("Delta", delta(delta.header())));
      }
      rows.add(new Row("Log", log()));
      rows.add(new Row("Checked", checked(header)));
    }
    for (Finding finding : index.findings()) {
      rows.add(new Row("Damage", Wording.printable(finding.toString())));
    }
    rows.add(new Row("Advice", new Advice(index, survey).words()));
    return rows;
  }

  void print(Output out) {
    rows().forEach(row -> out.line(String.format("%-9s%s", row.label() + ":", row.text())));
  }

  private static String delta(LatticeHeader delta) {
    long growth = delta.extras().growth();
    return delta.fileName()
        + " holds "
        + Wording.count(delta.shape().entries(), "change", "changes")
        + " in "
        + Wording.bytes(delta.layout().fileBytes())
        + (delta.extras().isCounted()
            ? (growth < 0 ? ", and removes " : ", and adds ")
                + Wording.count(Math.abs(growth), "entry", "entries")
            : "");
  }

  private String entries(LatticeHeader header) {
    String count =
        survey.entries().isPresent()
            ? Wording.count(survey.entries().getAsLong())
            : Wording.count(header.shape().entries()) + " in the lattice alone";
    String keys = header.schema().keyType();
    return header.schema().valueWidth() == 0
        ? count + ", a set of " + keys + " keys"
        : count + ", from " + keys + " keys to " + header.schema().valueType() + " values";
  }

  private String size() {
    String size = Wording.bytes(survey.totalBytes());
    long entries = survey.entries().orElse(0);
    double each = (double) survey.totalBytes() / entries;
    int leftovers = index.examined().files().leftovers().size();
    return size
        + (entries == 0 ? "" : String.format(Locale.ROOT, ", %.1f bytes an entry", each))
        + (leftovers == 0
            ? ""
            : "; "
                + Wording.count(leftovers, "file is", "files are")
                + " left over or being written");
  }

  private static String dead(LatticeHeader header) {
    return header.extras().deadBytes() == 0
        ? "no byte of the lattice is left over from an overwritten or removed entry"
        : Wording.bytes(header.extras().deadBytes())
            + " ("
            + Advice.deadPercent(header)
            + "% of the lattice) left by overwritten and removed entries, until the next rewrite";
  }

  private static String shape(Shape shape) {
    String figures = "h=" + shape.h() + ", k=" + shape.k() + ": ";
    return shape.h() == 0
        ? figures + "the lattice is empty"
        : figures
            + "the keys form a triangle of "
            + Wording.count(shape.h(), "diagonal", "diagonals")
            + " (rows), with "
            + Wording.count(shape.k())
            + " in the last";
  }

  private static String sortedness(Shape shape) {
    String figure = "alpha=" + shape.alpha() + ": ";
    // Rounded down, so that only a sorted lattice shows 100%.
    return shape.isSorted()
        ? figure + "all the diagonals, read one after another, are in key order"
        : figure
            + "the first "
            + Wording.count(shape.alpha())
            + " diagonals ("
            + 100L * shape.alpha() / shape.h()
            + "%) are in key order; later ones overlap";
  }

  private String lookups() {
    return String.format(
        Locale.ROOT,
        "a search makes %.2f jumps on average; when sorted, at most 2",
        survey.jumps().mean());
  }

  private String log() {
    String log =
        survey.commits() == 0
            ? "no commit waits for a checkpoint"
            : Wording.count(survey.changes(), "change", "changes")
                + " in "
                + Wording.count(survey.commits(), "commit", "commits")
                + ", which reads see and the next checkpoint moves out of the log";
    Manifest manifest = index.examined().files().manifestIfIntact();
    return log
        + (survey.tornBytes() == 0 ? "" : "; a torn tail of " + Wording.bytes(survey.tornBytes()))
        + (manifest == null || manifest.redo() == null
            ? ""
            : "; the next writer will finish an interrupted change in place");
  }

  private String checked(LatticeHeader header) {
    int damaged =
        index.examined().stored().stream().mapToInt(c -> c.damagedPages().cardinality()).sum();
    return "the checksums of "
        + Wording.count(index.examined().checkedPages())
        + " of "
        + StoredEntries.countPages(header.schema(), survey.pages())
        + (damaged == 0 ? "" : ", of which " + Wording.count(damaged) + " failed")
        + "; ferrers verify checks everything";
  }
}
