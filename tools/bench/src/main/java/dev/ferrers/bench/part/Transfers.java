package dev.ferrers.bench.part;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.Distribution;
import dev.ferrers.bench.report.Report;
import dev.ferrers.bench.report.Text;
import dev.ferrers.bench.store.StoreKind;
import dev.ferrers.bench.workload.TransferBenchmark;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Transactions that move an amount between two accounts, of many or of few. */
final class Transfers extends Part {
  private static final int FEW = 10;

  private record Case(boolean many, int threads, Durability durability) {
    String id() {
      return (many ? "million-" : "ten-")
          + threads
          + (durability == Durability.SYNC ? "-sync" : "");
    }
  }

  Transfers(Settings settings) {
    super(settings);
  }

  @Override
  List<String> rows() {
    return cases().stream().map(Case::id).toList();
  }

  @Override
  void measure(Workspace workspace, Report report) throws IOException {
    List<StoreKind> stores =
        settings.stores().stream().filter(kind -> kind != StoreKind.MVSTORE).toList();
    Contest contest = new Contest("Accounts, threads, durability", stores);
    for (Case row : cases()) {
      if (settings.wants(row.id())) {
        int accounts = row.many() ? settings.sizeOr(1_000_000) : FEW;
        contest.add(
            Text.count(accounts) + ", " + row.threads() + ", " + row.durability(),
            new Job(settings, TransferBenchmark.class, "transfer")
                .repeated(settings.seconds)
                .threads(row.threads())
                .with("durability", row.durability())
                .runOn(row.id(), stores, workspace.longs(Distribution.SEQUENTIAL, accounts)));
      }
    }
    contest.report(report, "Transfers", "The time is for each transfer, over all threads.");
  }

  private static List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (Durability durability : List.of(Durability.ASYNC, Durability.SYNC)) {
      for (boolean many : List.of(true, false)) {
        cases.add(new Case(many, 1, durability));
        cases.add(new Case(many, 8, durability));
      }
    }
    return cases;
  }
}
