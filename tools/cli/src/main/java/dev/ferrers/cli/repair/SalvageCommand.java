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
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.verify.ExaminedIndex;
import dev.ferrers.verify.ExaminedLayer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
    SalvageOutcome outcome = new SalvageOutcome(examined, layers, log);
    if (outcome.isTotalLoss()) {
      throw nothingLeft();
    }

    return outcome.lines(target.index().size(), newPath);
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
