package dev.ferrers.bench.part;

import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.report.Report;
import dev.ferrers.bench.report.Text;
import dev.ferrers.bench.store.StoreKind;
import dev.ferrers.bench.workload.BetweenBenchmark;
import dev.ferrers.bench.workload.Condition;
import java.io.IOException;
import java.util.List;

/** Ordered reads of a store that is being written, or has just been. */
final class Between extends RandomLongs {
  private enum Reads implements Workload {
    FLOOR("`floor`, 5% of changes pending"),
    SCAN("20 entries, 5% of changes pending"),
    PUT_FLOOR("a put, then a `floor`"),
    PUT_RANK("a put, then a `rank`"),
    PUT_KEY_AT("a put, then a `keyAt`"),
    SCANS("scans of 20 with 5% inserts"),
    QUEUE("a queue: put, `first`, remove"),
    COUNTERS("100 counters: get, put");

    private final String title;

    Reads(String title) {
      this.title = title;
    }

    @Override
    public String title() {
      return title;
    }

    /** Of the peers only MVStore has ranks. It gets its faster, weaker commits for them. */
    @Override
    public boolean appliesTo(StoreKind kind) {
      boolean ranks = this == PUT_RANK || this == PUT_KEY_AT;
      return ranks
          ? kind == StoreKind.FERRERS || kind == StoreKind.MVSTORE_TIMER
          : kind != StoreKind.MVSTORE_TIMER;
    }

    @Override
    public Job job(Settings settings) {
      return switch (this) {
        case FLOOR -> Row.read(settings, "floor").with("condition", Condition.PENDING);
        case SCAN -> Row.read(settings, "shortScan").with("condition", Condition.PENDING);
        case PUT_FLOOR -> writing(settings, "putThenFloor");
        case PUT_RANK -> writing(settings, "putThenRank");
        case PUT_KEY_AT -> writing(settings, "putThenKeyAt");
        case SCANS -> writing(settings, "scansAndInsert");
        case QUEUE -> writing(settings, "queue");
        case COUNTERS -> writing(settings, "counters");
      };
    }

    private static Job writing(Settings settings, String method) {
      return new Job(settings, BetweenBenchmark.class, method).repeated(settings.seconds);
    }
  }

  Between(Settings settings) {
    super(settings, 5_000_000);
  }

  @Override
  List<String> rows() {
    return ids(Reads.values());
  }

  @Override
  List<StoreKind> stores() {
    return settings.storesAnd(StoreKind.MVSTORE_TIMER);
  }

  @Override
  void measure(Workspace workspace, Report report) throws IOException {
    Dataset data = dataset(workspace);
    Contest contest = new Contest("Workload", stores());
    for (Reads row : Reads.values()) {
      if (settings.wants(id(row))) {
        contest.add(row.title(), run(row, data));
      }
    }
    contest.report(report, "Reads between writes", Text.count(data.size()) + " entries, no syncs.");
    workspace.release(data.folder());
  }
}
