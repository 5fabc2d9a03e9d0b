package dev.ferrers.cli.repair;

import dev.ferrers.cli.shell.Wording;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.verify.ExaminedIndex;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * What a salvage kept, and what it may have lost.
 *
 * @param layers the lattice, and then the deltas
 */
record SalvageOutcome(ExaminedIndex examined, List<LayerSalvage> layers, LogSalvage log) {
  /** Tells whether nothing was kept of an index that may have held something. */
  boolean isTotalLoss() {
    return log.commits() == 0
        && layers.stream().allMatch(layer -> layer.kept() == 0)
        && (!isWhole() || mayLackCommits());
  }

  /** Words it, for a new index with so many entries. */
  List<String> lines(long saved, Path newPath) {
    LatticeHeader header = layers.get(0).header();
    StoredEntries entries = new StoredEntries(header.schema());
    List<String> summary = new ArrayList<>();
    summary.add("Salvaged " + Wording.count(saved, "entry", "entries") + " to " + newPath);
    summary.add(
        String.format(
            "Kept %s of the lattice's %s, and applied %s from the log",
            Wording.count(layers.get(0).kept()),
            Wording.count(header.shape().entries(), "entry", "entries"),
            Wording.count(log.commits(), "commit", "commits")));
    for (LayerSalvage delta : layers.subList(1, layers.size())) {
      long held = delta.header().shape().entries();
      summary.add(
          String.format(
              "Applied %s of the %s in %s",
              Wording.count(delta.kept()), count(delta, held), delta.header().fileName()));
    }
    for (List<Finding> findings : List.of(examined.files().findings(), log.findings())) {
      findings.forEach(finding -> summary.add("Damage: " + finding));
    }
    layers.forEach(layer -> describe(layer, entries, summary));
    if (mayLackCommits()) {
      summary.add("Commits may be lost: any key may be missing, have an older value, or be back");
    } else if (examined.files().manifestIfIntact() == null) {
      summary.add(
          "Without the manifest, a loss of the last commits or of a delta would go unnoticed");
    } else if (isWhole()) {
      summary.add("Nothing was lost");
    }
    return summary;
  }

  private boolean mayLackCommits() {
    return examined.missesCommits() || !log.findings().isEmpty();
  }

  private boolean isWhole() {
    return layers.stream().allMatch(l -> l.provenCount() == l.header().shape().entries());
  }

  private static void describe(LayerSalvage layer, StoredEntries entries, List<String> summary) {
    boolean isDelta = layer.header().extras().isDelta();
    String where = isDelta ? " of " + layer.header().fileName() : "";
    for (KeyRanges.Range range : layer.unprovenRanges()) {
      String keys = keys(range, "from ", " ", "to ", entries);
      summary.add("Unproven: " + count(layer, range.entries()) + where + keys);
    }
    for (KeyRanges.Range range : layer.lostRanges()) {
      String keys = keys(range, "above ", " and ", "below ", entries);
      String effect = isDelta ? "; such a key may be missing, have an older value, or be back" : "";
      summary.add("May be lost: " + count(layer, range.entries()) + where + keys + effect);
    }
  }

  private static String count(LayerSalvage layer, long cells) {
    return layer.header().extras().isDelta()
        ? Wording.count(cells, "change", "changes")
        : Wording.count(cells, "entry", "entries");
  }

  private static String keys(
      KeyRanges.Range range, String low, String between, String high, StoredEntries entries) {
    StringJoiner bounds =
        new StringJoiner(between, " with keys ", "").setEmptyValue(" with any key");
    if (range.low() != null) {
      bounds.add(low + entries.showKey(range.low()));
    }
    if (range.high() != null) {
      bounds.add(high + entries.showKey(range.high()));
    }
    return bounds.toString();
  }
}
