package dev.ferrers.bench.part;

import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Distribution;
import dev.ferrers.bench.report.Report;
import dev.ferrers.bench.report.Text;
import dev.ferrers.bench.store.StoreKind;
import dev.ferrers.bench.workload.BetweenBenchmark;
import dev.ferrers.bench.workload.Condition;
import java.io.IOException;
import java.util.List;

/** Ordered reads of a store that is being written, or has just been. */
final class Between extends Part {
  private enum Workload {
    FLOOR("`floor`, 5% of changes pending"),
    SCAN("20 entries, 5% of changes pending"),
    PUT_FLOOR("a put, then a `floor`"),
    PUT_RANK("a put, then a `rank`"),
    PUT_KEY_AT("a put, then a `keyAt`"),
    SCANS("scans of 20 with 5% inserts"),
    QUEUE("a queue: put, `first`, remove"),
    COUNTERS("100 counters: get, put");

    final String title;

    Workload(String title) {
      this.title = title;
    }

    /** Of the peers only MVStore has ranks. It gets its faster, weaker commits for them. */
    boolean appliesTo(StoreKind kind) {
      boolean ranks = this == PUT_RANK || this == PUT_KEY_AT;
      return ranks
          ? kind == StoreKind.FERRERS || kind == StoreKind.MVSTORE_TIMER
          : kind != StoreKind.MVSTORE_TIMER;
    }
  }

  Between(Settings settings) {
    super(settings);
  }

  @Override
  List<String> rows() {
    return ids(Workload.values());
  }

  @Override
  void prepare(Workspace workspace) throws IOException {
    for (StoreKind kind : columns()) {
      kind.loaded(dataset(workspace));
    }
  }

  @Override
  void measure(Workspace workspace, Report report) throws IOException {
    Dataset data = dataset(workspace);
    Contest contest = new Contest("Workload", columns());
    for (Workload row : Workload.values()) {
      if (settings.wants(id(row))) {
        List<StoreKind> stores = columns().stream().filter(row::appliesTo).toList();
        contest.add(row.title, job(row).runOn("between " + id(row), stores, data));
      }
    }
    contest.report(report, "Reads between writes", Text.count(data.size()) + " entries, no syncs.");
    workspace.release(data.folder());
  }

  private Dataset dataset(Workspace workspace) throws IOException {
    return workspace.longs(Distribution.UNIFORM, settings.sizeOr(5_000_000));
  }

  private List<StoreKind> columns() {
    return settings.storesAnd(StoreKind.MVSTORE_TIMER);
  }

  private Job job(Workload row) {
    return switch (row) {
      case FLOOR -> Row.read(settings, "floor").with("condition", Condition.PENDING);
      case SCAN -> Row.read(settings, "shortScan").with("condition", Condition.PENDING);
      case PUT_FLOOR -> writing("putThenFloor");
      case PUT_RANK -> writing("putThenRank");
      case PUT_KEY_AT -> writing("putThenKeyAt");
      case SCANS -> writing("scansAndInsert");
      case QUEUE -> writing("queue");
      case COUNTERS -> writing("counters");
    };
  }

  private Job writing(String method) {
    return new Job(settings, BetweenBenchmark.class, method).repeated(settings.seconds);
  }
}
