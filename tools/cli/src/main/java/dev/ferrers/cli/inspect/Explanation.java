package dev.ferrers.cli.inspect;

import dev.ferrers.cells.StoredLattice;
import dev.ferrers.cli.repair.StoredEntries;
import dev.ferrers.cli.shell.JsonWriter;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.Slice;
import dev.ferrers.lattice.Jump;
import dev.ferrers.lattice.JumpSearchLds;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.lattice.SearchPath;
import dev.ferrers.lattice.SearchPath.Corner;
import dev.ferrers.recovery.LogRecord;
import dev.ferrers.recovery.LogVisitor;
import dev.ferrers.verify.ExaminedLayer;
import dev.ferrers.verify.UsableCells;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The path that JumpSearchLDS takes to a key, and what the deltas and the log add to its answer.
 */
final class Explanation implements LogVisitor {
  /** A longer path is written with counts, as in d120 D3. */
  private static final int MAX_SPELLED_MOVEMENTS = 60;

  private final Inspection index;
  private final StoredLattice lattice;
  private final StoredEntries entries;
  private final byte[] key;
  private SearchPath path = new SearchPath(List.of(), Lattice.ABSENT);
  private boolean stopped;
  private @Nullable String deltaChange;
  private @Nullable String loggedChange;

  private Explanation(Inspection index, byte[] key) {
    this.index = index;
    this.key = key;
    lattice = index.lattice();
    entries = index.entries();
  }

  static Explanation of(Inspection index, byte[] key) throws IOException {
    Explanation explanation = new Explanation(index, key);
    explanation.search();
    index.examined().deltas().forEach(explanation::searchDelta);
    index.examined().walkLogs(explanation);
    return explanation;
  }

  List<Corner> corners() {
    return path.corners();
  }

  String key() {
    return entries.showKey(key);
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    lines.add("Search for " + key() + ", from the head of the last diagonal:");
    List<Corner> corners = path.corners();
    for (int i = 0; i < corners.size(); i++) {
      Corner corner = corners.get(i);
      lines.add(
          String.format(
              "  %-20s diagonal %s, key %s: %s",
              i == 0 ? "start" : jump(corners.get(i - 1), corner),
              row(corner),
              place(corner),
              holding(corner)));
    }
    lines.add("Path:    " + shortPath() + "; " + Wording.count(path.jumpFactor(), "jump", "jumps"));
    lines.add("Lattice: " + outcome());
    if (deltaChange != null) {
      lines.add("Delta:   " + deltaChange + ", which is newer than the lattice");
    }
    if (loggedChange != null) {
      lines.add("Log:     " + loggedChange + ", which is newer and is what a lookup goes by");
    }
    return lines;
  }

  void write(JsonWriter json) {
    json.beginObject().name("key").value(entries.form().key().format(key)).name("inLattice");
    if (stopped) {
      json.value(null);
    } else {
      json.value(path.cell() != Lattice.ABSENT);
    }
    json.name("path").value(path.movements()).name("jumpFactor").value(path.jumpFactor());
    json.name("corners").beginArray();
    for (Corner corner : path.corners()) {
      json.beginArray().value(row(corner)).value(place(corner)).endArray();
    }
    json.endArray().name("loggedChange").value(loggedChange);
    json.name("deltaChange").value(deltaChange).endObject();
  }

  /** Counts diagonals of entries from 1, as h, alpha and the lines of --diagonals do. */
  static int row(Corner corner) {
    return corner.diagonal() - Geometry.FIRST_DIAGONAL + 1;
  }

  /** Counts a diagonal's entries from 1. */
  static int place(Corner corner) {
    return corner.column() - Geometry.FIRST_COLUMN + 1;
  }

  @Override
  public void damage(Finding finding) {
    index.note(finding);
  }

  @Override
  public void record(LogRecord record) throws IOException {
    record.forEachChange(
        (changed, value) -> {
          if (Arrays.equals(key, changed.toArray())) {
            loggedChange = LogListing.describe(entries, changed, value);
          }
        });
  }

  private void search() {
    List<Corner> corners = new ArrayList<>();
    long cell = Lattice.ABSENT;
    try {
      cell =
          JumpSearchLds.search(
              lattice,
              Slice.of(key),
              Jump.GALLOPING,
              (diagonal, column) -> corners.add(new Corner(diagonal, column)));
    } catch (DamageException e) {
      index.note(Finding.of(e));
      stopped = true;
    }
    path = new SearchPath(corners, cell);
  }

  /** Deltas come oldest first, and the newest that has the key decides. */
  private void searchDelta(ExaminedLayer delta) {
    StoredLattice cells = delta.stored();
    String change = "a change that damage may hide";
    try {
      if (cells != null) {
        long cell = JumpSearchLds.search(cells, Slice.of(key), Jump.GALLOPING, (row, place) -> {});
        if (cell == Lattice.ABSENT) {
          return;
        }
        change =
            UsableCells.of(cells).isRemove(cell)
                ? "remove " + key()
                : "put "
                    + key()
                    + (entries.form().isSet() ? "" : "=" + index.showValue(cells, cell));
      }
    } catch (DamageException e) {
      index.note(Finding.of(e));
    }
    deltaChange = change + " in " + delta.header().fileName();
  }

  private static String jump(Corner from, Corner to) {
    return to.diagonal() == from.diagonal()
        ? "d: " + (to.column() - from.column()) + " along, to"
        : "D: " + (from.diagonal() - to.diagonal()) + " back, to";
  }

  private String holding(Corner corner) {
    if (Lattice.isZero(corner.diagonal(), corner.column())) {
      return "the edge of the lattice";
    }
    if (lattice.isInfinite(corner.diagonal(), corner.column())) {
      return "empty, which counts as too high";
    }
    long cell = Geometry.cell(corner.diagonal(), corner.column());
    byte[] held = index.key(cell);
    if (held == null) {
      return "damaged";
    }
    int order = Arrays.compareUnsigned(held, key);
    return entries.showKey(held)
        + (order == 0 ? ", found" : order < 0 ? ", too low" : ", too high");
  }

  private String shortPath() {
    String movements = path.movements();
    if (movements.length() <= MAX_SPELLED_MOVEMENTS) {
      return movements.isEmpty() ? "no movement" : movements;
    }
    StringJoiner runs = new StringJoiner(" ");
    for (int i = 1; i < path.corners().size(); i++) {
      Corner from = path.corners().get(i - 1);
      Corner to = path.corners().get(i);
      int along = to.column() - from.column();
      runs.add(along > 0 ? "d" + along : "D" + (from.diagonal() - to.diagonal()));
    }
    return runs.toString();
  }

  private String outcome() {
    if (stopped) {
      return "unknown, as the search ran into a damaged block";
    }
    if (path.cell() == Lattice.ABSENT) {
      return "absent";
    }
    String value = index.showValue(lattice, path.cell());
    return "present in block "
        + lattice.blockOf(path.cell())
        + (entries.form().isSet() ? "" : ", with the value " + value);
  }
}
