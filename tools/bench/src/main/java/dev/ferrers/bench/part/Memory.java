package dev.ferrers.bench.part;

import dev.ferrers.LongIndex;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Distribution;
import dev.ferrers.bench.report.Report;
import dev.ferrers.bench.report.Sample;
import dev.ferrers.bench.report.Table;
import dev.ferrers.bench.report.Text;
import dev.ferrers.bench.store.StoreKind;
import dev.ferrers.bench.workload.ChurnBenchmark;
import dev.ferrers.bench.workload.ChurnBenchmark.Churn;
import dev.ferrers.bench.workload.Figure;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The engine on {@code java.lang.foreign} beside the engine on Agrona, on one JDK. */
final class Memory extends RandomLongs {
  private static final List<Row> ROWS = List.of(Row.GET, Row.SCAN, Row.PUT);

  /** Small enough for a checkpoint to be mostly mapping, allocating and freeing. */
  private static final int CHURNED_ENTRIES = 100_000;

  private static final String VERSIONS = "-Djdk.util.jar.enableMultiRelease=";
  private static final List<String> BACK_ENDS = List.of(VERSIONS + true, VERSIONS + false);

  Memory(Settings settings) {
    super(settings, 10_000_000);
  }

  @Override
  List<String> rows() {
    return Stream.concat(ROWS.stream(), Stream.of(Churn.values())).map(Part::id).toList();
  }

  @Override
  List<StoreKind> stores() {
    return List.of(StoreKind.FERRERS);
  }

  @Override
  void measure(Workspace workspace, Report report) throws IOException {
    if (!String.valueOf(LongIndex.class.getResource("memory/Memory.class")).contains("versions/")) {
      report.add("This part needs JDK 24 or later, and the engine as a jar.");
      return;
    }
    Table table = new Table().row("Workload", "java.lang.foreign", "Agrona", "Time over Agrona's");
    Dataset data = dataset(workspace);
    for (Row row : ROWS) {
      if (settings.wants(id(row))) {
        add(table, row.title(), Figure.TIME.name(), onBoth(row, row.job(settings), data));
      }
    }
    workspace.release(data.folder());

    Dataset small = workspace.longs(Distribution.UNIFORM, CHURNED_ENTRIES);
    for (Churn churn : Churn.values()) {
      if (settings.wants(id(churn))) {
        Job job = new Job(settings, ChurnBenchmark.class, "get").repeated(settings.seconds);
        List<Result> results = onBoth(churn, job.with("churn", churn), small);
        add(table, "get, beside ceaseless " + id(churn), Figure.TIME.name(), results);
        add(table, "one of those " + id(churn), ChurnBenchmark.ROUND, results);
      }
    }
    workspace.release(small.folder());
    report.add(
        "The two memory back ends",
        table,
        Text.count(data.size())
            + " entries, and "
            + Text.count(small.size())
            + " beside opens and checkpoints.");
  }

  private static List<Result> onBoth(Enum<?> row, Job job, Dataset data) throws IOException {
    return job.on(StoreKind.FERRERS, data).runWithEach("memory " + id(row), BACK_ENDS);
  }

  private static void add(Table table, String title, String figure, List<Result> results) {
    Sample foreign = results.get(0).get(figure);
    Sample agrona = results.get(1).get(figure);
    table.row(title, foreign.asTime(), agrona.asTime(), foreign.over(agrona).asRatio());
  }
}
