package dev.ferrers.cli.repair;

import dev.ferrers.Loader;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.Progress;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.stage.Stage;
import dev.ferrers.cli.stage.StagedIndex;
import dev.ferrers.cli.store.RewriteWatch;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.verify.ExaminedIndex;
import dev.ferrers.verify.ExaminedLayer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.LongConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Saves what is intact in a damaged index. */
@Command(
    name = "salvage",
    description = "Copy what is provably intact in a damaged index to a new one.",
    footer = {
      "",
      "Only entries that a checksum vouches for are copied, and the summary names the",
      "key ranges that may be lost. The damaged index is left as it is.",
      "",
      "Examples:",
      "  ferrers salvage offsets offsets-saved",
      "  ferrers salvage offsets offsets-guessed --unproven"
    })
public final class SalvageCommand extends ExaminingCommand {
  @Parameters(index = "1", paramLabel = "NEW_INDEX", description = "A new or an empty directory.")
  Path newPath = Path.of("");

  @Option(
      names = "--unproven",
      description =
          "Also copy entries that look sound though no checksum vouches for them, and name their"
              + " key ranges. They may be wrong.")
  boolean unproven;

  /** For the list of commands. */
  public SalvageCommand() {}

  @Override
  public ExitCode run(Shell shell) throws IOException {
    List<String> summary;
    try (ExaminedIndex examined = examine()) {
      StagedIndex.requireFree(newPath);
      Stage.requireOutside(path(), newPath);
      LatticeHeader header = examined.header();
      if (header == null) {
        throw nothingLeft();
      }
      try (StagedIndex target = new StagedIndex(shell, newPath, header.schema())) {
        summary = salvage(examined, header, target, shell);
        Stage.stopIfInterrupted(shell);
        target.publish();
      }
    }
    summary.forEach(line -> shell.out().line(Wording.printable(line)));
    return ExitCode.DONE;
  }

  private List<String> salvage(
      ExaminedIndex examined, LatticeHeader header, StagedIndex target, Shell shell)
      throws IOException {
    StoredEntries entries = new StoredEntries(header.schema());
    List<LayerSalvage> layers = new ArrayList<>();
    LogSalvage log;
    try (Loader<byte[], byte[]> loader = target.index().loader()) {
      for (ExaminedLayer layer : examined.layers()) {
        layers.add(copy(layer, loader, shell));
      }
      log = new LogSalvage(shell, loader);
      examined.walkLogs(log);
      RewriteWatch.during(shell, target.staged(), header.shape().entries(), loader::commit);
    }
    boolean commitsLost = examined.missesCommits() || !log.findings().isEmpty();
    boolean whole = layers.stream().allMatch(l -> l.provenCount() == l.header().shape().entries());
    if (log.commits() == 0
        && layers.stream().allMatch(layer -> layer.kept() == 0)
        && (!whole || commitsLost)) {
      throw nothingLeft();
    }

    List<String> summary = new ArrayList<>();
    summary.add(
        "Salvaged " + Wording.count(target.index().size(), "entry", "entries") + " to " + newPath);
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
    if (commitsLost) {
      summary.add("Commits may be lost: any key may be missing, have an older value, or be back");
    } else if (examined.files().manifestIfIntact() == null) {
      summary.add(
          "Without the manifest, a loss of the last commits or of a delta would go unnoticed");
    } else if (whole) {
      summary.add("Nothing was lost");
    }
    return summary;
  }

  private LayerSalvage copy(ExaminedLayer layer, Loader<byte[], byte[]> loader, Shell shell)
      throws IOException {
    LayerSalvage salvage = new LayerSalvage(layer);
    try (Progress shown =
        shell.progress("Salvaging", "entries", layer.header().shape().entries())) {
      LongConsumer progress =
          done -> {
            shown.update(done);
            Stage.stopIfInterrupted(shell);
          };
      if (unproven) {
        salvage.copyUnproven(loader, progress);
      }
      salvage.copyProven(loader, progress);
    }
    return salvage;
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

  private CommandFailure nothingLeft() {
    return new CommandFailure(
        ExitCode.DAMAGED,
        "no entry of "
            + path()
            + (unproven
                ? " is left; ferrers verify shows why"
                : " can be proven intact; ferrers verify shows why, and --unproven may save some"));
  }
}
