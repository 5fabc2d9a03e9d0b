package dev.ferrers.cli.compact;

import dev.ferrers.CheckpointStrategy;
import dev.ferrers.CompactionPlan;
import dev.ferrers.Index;
import dev.ferrers.IndexStats;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.OutputClosedException;
import dev.ferrers.cli.shell.Progress;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.store.IndexCommand;
import dev.ferrers.cli.store.IndexPath;
import dev.ferrers.cli.store.RewriteWatch;
import dev.ferrers.cli.store.StrategyOption;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sorts the lattice, by a rewrite or by batches of SortLDS calls. */
@Command(
    name = "compact",
    description = "Sort an index again after changes, so that lookups are fastest.",
    footer = {
      "",
      "An index has h rows of keys, its diagonals, of which the first alpha are sorted.",
      "The jump factor measures the work of a lookup, and is at most 2 when all are.",
      "",
      "A rewrite sorts everything at once, and needs room for a second copy. In place,",
      "small steps (calls of SortLDS) are committed in crash-safe batches. Ctrl-C stops",
      "after the batch, and the next run goes on from there. Any of --steps, --time,",
      "--target and --batch-size implies in place. Otherwise compact takes the faster",
      "way that the free disk space allows.",
      "",
      "Examples:",
      "  ferrers compact offsets",
      "  ferrers compact offsets --dry-run",
      "  ferrers compact offsets --time 30s --target 0.9"
    })
public final class CompactCommand extends IndexCommand {
  @Mixin Budget budget = new Budget();
  @Mixin StrategyOption strategy = new StrategyOption();

  @Option(names = "--dry-run", description = "Print the plan and an estimate, and change nothing.")
  boolean dryRun;

  /** For the list of commands. */
  public CompactCommand() {}

  @Override
  public ExitCode run(Shell shell) throws IOException {
    budget.validate();
    if (budget.firstOption() != null && strategy.value() == CheckpointStrategy.REWRITE) {
      throw CommandFailure.badInput(
          budget.firstOption() + " works in place, so it cannot go with --strategy rewrite");
    }
    IndexPath target = IndexPath.existing(path());
    if (!dryRun) {
      target.requireIntact();
    }
    // Should a crash have left changes in the log, only a chosen rewrite may copy the file.
    try (Index<byte[], byte[]> index =
        dryRun ? target.openReadOnly() : target.open(CheckpointStrategy.IN_PLACE)) {
      IndexStats before = index.stats();
      Costs costs = Costs.of(before, target.form());
      long freeBytes = Files.getFileStore(path()).getUsableSpace();
      Choice choice = Choice.of(costs, budget, strategy.value(), freeBytes);
      List<String> report = new ArrayList<>();
      report.add("Before:   " + describe(before));
      report.add("Plan:     " + choice.describe());
      if (dryRun) {
        report.add("Estimate: " + choice.estimate());
      } else {
        if (choice.way() == Choice.Way.IN_PLACE) {
          shell.interruption().deferUntilEnd();
        }
        printEarly(report, shell);
        if (choice.way() != Choice.Way.NOTHING) {
          report.add("Done:     " + compact(index, target, costs, choice, shell));
        }
        report.add("After:    " + describe(index.stats()));
      }
      report.forEach(shell.out()::line);
    }
    return ExitCode.DONE;
  }

  /** A reader that has gone, as in "compact | head -1", must not call the compaction off. */
  private static void printEarly(List<String> report, Shell shell) {
    try {
      report.forEach(shell.out()::line);
      shell.out().flush();
    } catch (OutputClosedException e) {
      // The last lines will meet the same end.
    }
    report.clear();
  }

  private String compact(
      Index<byte[], byte[]> index, IndexPath target, Costs costs, Choice choice, Shell shell) {
    long startNanos = System.nanoTime();
    if (choice.way() == Choice.Way.REWRITE) {
      RewriteWatch.during(
          shell,
          target,
          index.size(),
          () -> {
            index.compact();
            return true;
          });
      return "rewritten in " + Wording.seconds(secondsSince(startNanos));
    }
    CompactionPlan.Progress reached;
    try (Progress bar = shell.progress("Sorting", "steps", Progress.UNKNOWN)) {
      CompactionPlan plan =
          budget
              .plan(choice.stepsPerBatch())
              .withListener(
                  now -> {
                    bar.update(now.steps(), expectedSteps(costs, now, secondsSince(startNanos)));
                    return !shell.interruption().requested();
                  });
      reached = index.compact(plan);
    }
    String work =
        Wording.count(reached.steps(), "step", "steps")
            + " in "
            + Wording.seconds(secondsSince(startNanos));
    if (reached.alpha() == reached.h()) {
      return work + "; the index is sorted";
    }
    String cause = shell.interruption().requested() ? "interrupted" : "stopped at the limit";
    return work + "; " + cause + ", and the next run goes on from here";
  }

  private long expectedSteps(Costs costs, CompactionPlan.Progress now, double seconds) {
    long toTarget = now.steps() + costs.at(now).stepsTo(budget.share());
    long inTime = (long) (now.steps() / seconds * budget.maxSeconds());
    return Math.min(budget.maxSteps(), Math.min(toTarget, inTime));
  }

  private static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  private static String describe(IndexStats stats) {
    // Rounded down, so that only a sorted lattice shows 100%.
    long percent = stats.h() == 0 ? 100 : 100L * stats.alpha() / stats.h();
    long pending = stats.pendingChanges();
    return String.format(
        Locale.ROOT,
        "alpha=%d of h=%d (%d%%), mean jump factor %.2f, size %s%s%s",
        stats.alpha(),
        stats.h(),
        percent,
        stats.jumpFactor(),
        Wording.bytes(stats.latticeBytes() + stats.deltaBytes() + stats.logBytes()),
        stats.deltas() == 0 ? "" : ", " + Wording.count(stats.deltas(), "delta", "deltas"),
        pending == 0 ? "" : ", " + Wording.count(pending, "change", "changes") + " to merge");
  }
}
