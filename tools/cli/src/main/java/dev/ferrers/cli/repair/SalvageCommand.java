package dev.ferrers.cli.repair;

import static dev.ferrers.lattice.Lattice.ABSENT;

import dev.ferrers.Loader;
import dev.ferrers.cells.StoredLattice;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.Progress;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.stage.Stage;
import dev.ferrers.cli.stage.StagedIndex;
import dev.ferrers.cli.store.RewriteWatch;
import dev.ferrers.directory.Finding;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.verify.ExaminedIndex;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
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
      "  ferrers salvage offsets offsets-saved"
    })
public final class SalvageCommand extends ExaminingCommand {
  @Parameters(index = "1", paramLabel = "NEW_INDEX", description = "A new or an empty directory.")
  Path newPath = Path.of("");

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
    StoredLattice lattice = examined.lattice();
    long held = header.shape().entries();
    long kept = lattice == null ? 0 : copyBlocks(lattice, entries, target, shell);
    LogSalvage log = new LogSalvage(shell, target.index());
    examined.walkLogs(log);
    if (log.commits() > 0) {
      log.flush();
    } else if (kept == 0 && (held > 0 || examined.missesCommits() || !log.findings().isEmpty())) {
      throw nothingLeft();
    }

    List<String> summary = new ArrayList<>();
    summary.add(
        "Salvaged " + Wording.count(target.index().size(), "entry", "entries") + " to " + newPath);
    summary.add(
        String.format(
            "Kept %s of the lattice's %s, and applied %s from the log",
            Wording.count(kept),
            Wording.count(held, "entry", "entries"),
            Wording.count(log.commits(), "commit", "commits")));
    for (List<Finding> findings : List.of(examined.files().findings(), log.findings())) {
      findings.forEach(finding -> summary.add("Damage: " + finding));
    }
    if (lattice != null) {
      LostRanges.of(lattice).forEach(range -> summary.add(describe(range, lattice, entries)));
    } else if (held > 0) {
      summary.add(describe(held, "with any key"));
    }
    if (examined.missesCommits() || !log.findings().isEmpty()) {
      summary.add("Commits may be lost: any key may be missing, have an older value, or be back");
    } else if (examined.files().manifestIfIntact() == null) {
      summary.add("Without the manifest, a loss of the last commits would go unnoticed");
    } else if (kept == held) {
      summary.add("Nothing was lost");
    }
    return summary;
  }

  private static long copyBlocks(
      StoredLattice lattice, StoredEntries entries, StagedIndex target, Shell shell) {
    LatticeLayout layout = lattice.header().layout();
    try (Loader<byte[], byte[]> loader = target.index().loader()) {
      try (Progress progress = shell.progress("Salvaging", "entries", lattice.entries())) {
        for (int block = 0; block < layout.blocks(); block++) {
          long end = Math.min(lattice.entries(), layout.firstOrdinal(block + 1));
          boolean intact = lattice.check(block) == null;
          for (long ordinal = layout.firstOrdinal(block); intact && ordinal < end; ordinal++) {
            long cell = Geometry.cellOfOrdinal(ordinal);
            loader.add(entries.key(lattice, cell), entries.value(lattice, cell));
          }
          progress.update(end);
          Stage.stopIfInterrupted(shell);
        }
      }
      return RewriteWatch.during(shell, target.staged(), lattice.entries(), loader::commit).size();
    }
  }

  private static String describe(
      LostRanges.Range range, StoredLattice lattice, StoredEntries entries) {
    List<String> bounds = new ArrayList<>();
    if (range.below() != ABSENT) {
      bounds.add("above " + entries.showKey(entries.key(lattice, range.below())));
    }
    if (range.above() != ABSENT) {
      bounds.add("below " + entries.showKey(entries.key(lattice, range.above())));
    }
    String keys = bounds.isEmpty() ? "with any key" : "with keys " + String.join(" and ", bounds);
    return describe(range.entries(), keys);
  }

  private static String describe(long lost, String keys) {
    return "May be lost: " + Wording.count(lost, "entry", "entries") + " " + keys;
  }

  private CommandFailure nothingLeft() {
    return new CommandFailure(
        ExitCode.DAMAGED,
        "no entry of " + path() + " can be proven intact; ferrers verify shows why");
  }
}
