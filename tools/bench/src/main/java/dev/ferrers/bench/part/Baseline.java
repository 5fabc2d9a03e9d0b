package dev.ferrers.bench.part;

import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.report.Report;
import dev.ferrers.bench.report.Table;
import dev.ferrers.bench.report.Text;
import dev.ferrers.bench.store.StoreKind;
import dev.ferrers.bench.workload.Figure;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Gets, puts and scans beside those of another build of the engine. */
final class Baseline extends RandomLongs {
  private static final List<Row> ROWS = List.of(Row.GET, Row.PUT, Row.SCAN);
  private static final List<StoreKind> BUILDS = List.of(StoreKind.FERRERS, StoreKind.BASELINE);

  Baseline(Settings settings) {
    super(settings, 10_000_000);
  }

  @Override
  List<String> rows() {
    return ROWS.stream().map(Part::id).toList();
  }

  @Override
  List<StoreKind> stores() {
    return BUILDS;
  }

  @Override
  void measure(Workspace workspace, Report report) throws IOException {
    if (settings.baseline == null) {
      report.add("Name the jars of another build with `--baseline`.");
      return;
    }
    Dataset data = dataset(workspace);
    Contest contest = new Contest("Workload", BUILDS);
    Table allocation = new Table().row("Workload").add(Contest.titles(BUILDS));
    for (Row row : ROWS) {
      if (settings.wants(id(row))) {
        Map<StoreKind, Result> results = run(row, data);
        contest.add(row.title(), results);
        allocation
            .row(row.title())
            .add(Contest.cells(BUILDS, results, result -> result.get(Figure.ALLOCATED).asBytes()));
      }
    }
    contest.reportAlone(report, "Beside the baseline", Text.count(data.size()) + " entries.");
    report.add("Heap allocated", allocation, "");
    workspace.release(data.folder());
  }
}
