package dev.ferrers.cli.inspect;

import dev.ferrers.cli.repair.ExaminingCommand;
import dev.ferrers.cli.repair.StoredEntries;
import dev.ferrers.cli.shell.JsonWriter;
import dev.ferrers.cli.shell.Output;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Manifest;
import dev.ferrers.format.Shape;
import dev.ferrers.verify.ExaminedLayer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Says what state an index is in: in plain words, or as JSON. */
record Summary(Inspection index, Survey survey) {
  /** A fact, under its label. */
  record Row(String label, String text) {}

  /** One insert in place leaves a mean near 4, at which lookups are hardly slower. */
  private static final double HARMLESS_JUMP_FACTOR = 5;

  /** After h over this many changes, keys lie far from their fences, whatever the jump factor. */
  private static final int HEIGHT_PER_HARMLESS_CHANGE = 4;

  private static final int HARMLESS_DEAD_PERCENT = 10;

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
    rows.add(new Row("Advice", advice()));
    return rows;
  }

  void print(Output out) {
    rows().forEach(row -> out.line(String.format("%-9s%s", row.label() + ":", row.text())));
  }

  void write(JsonWriter json) {
    json.beginObject();
    LatticeHeader header = index.examined().header();
    if (header != null) {
      Shape shape = header.shape();
      json.name("h").value(shape.h()).name("k").value(shape.k());
      json.name("alpha").value(shape.alpha()).name("entries");
      survey.entries().ifPresentOrElse(json::value, () -> json.value(null));
      json.name("latticeEntries").value(shape.entries()).name("sorted").value(shape.isSorted());
      json.name("jumpFactor").value(survey.jumps().mean());
      json.name("compactionHelps").value(reasonToCompact(header) != null);
      json.name("keyType").value(header.schema().keyType());
      json.name("valueType").value(header.schema().valueType());
      json.name("indexId").value(HexFormat.of().toHexDigits(header.id().indexId()));
      json.name("pendingCommits").value(survey.commits());
      json.name("pendingChanges").value(survey.changes());
      json.name("tornBytes").value(survey.tornBytes());
      json.name("blocks").value(pages());
      json.name("checkedBlocks").value(index.examined().checkedPages());
      json.name("deadBytes").value(header.extras().deadBytes());
      writeDeltas(json);
    }
    json.name("bytes").value(survey.totalBytes()).name("files").beginObject();
    survey.fileBytes().forEach((name, bytes) -> json.name(name).value(bytes.longValue()));
    json.endObject().name("findings").beginArray();
    index.findings().forEach(finding -> ExaminingCommand.write(finding, json));
    json.endArray().endObject();
  }

  private void writeDeltas(JsonWriter json) {
    json.name("deltas").beginArray();
    for (ExaminedLayer layer : index.examined().deltas()) {
      LatticeHeader delta = layer.header();
      json.beginObject().name("file").value(delta.fileName().toString());
      json.name("changes").value(delta.shape().entries()).name("growth");
      if (delta.extras().isCounted()) {
        json.value(delta.extras().growth());
      } else {
        json.value(null);
      }
      json.name("bytes").value(delta.layout().fileBytes()).endObject();
    }
    json.endArray();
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
            + deadPercent(header)
            + "% of the lattice) left by overwritten and removed entries, until the next rewrite";
  }

  private static long deadPercent(LatticeHeader header) {
    return 100 * header.extras().deadBytes() / header.layout().fileBytes();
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
        + StoredEntries.countPages(header.schema(), pages())
        + (damaged == 0 ? "" : ", of which " + Wording.count(damaged) + " failed")
        + "; ferrers verify checks everything";
  }

  private long pages() {
    return index.examined().layers().stream().mapToLong(l -> l.header().layout().pages()).sum();
  }

  private String advice() {
    if (!index.findings().isEmpty()) {
      return "restore a backup, or save what is intact with ferrers salvage";
    }
    String reason = reasonToCompact(index.header());
    if (reason != null) {
      return "compacting would help, as " + reason + "; run ferrers compact";
    }
    return index.header().shape().isSorted()
        ? "compacting would not help, as the lattice is sorted"
        : "compacting would help little, as searches still make few jumps";
  }

  private @Nullable String reasonToCompact(LatticeHeader header) {
    Shape shape = header.shape();
    List<ExaminedLayer> deltas = index.examined().deltas();
    if (!deltas.isEmpty()) {
      return "reads must also look at " + StoredEntries.countChanges(deltas);
    }
    if (deadPercent(header) > HARMLESS_DEAD_PERCENT) {
      return "it would free " + Wording.bytes(header.extras().deadBytes());
    }
    if (shape.isSorted()) {
      return null;
    }
    if (survey.jumps().mean() > HARMLESS_JUMP_FACTOR) {
      return "searches make many jumps";
    }
    // Within a single block, no key is far from its fence.
    boolean moved =
        header.layout().blocks() > 1
            && header.changesSinceSort() > shape.h() / HEIGHT_PER_HARMLESS_CHANGE;
    return moved
        ? Wording.count(header.changesSinceSort()) + " changes in place have moved the keys"
        : null;
  }
}
