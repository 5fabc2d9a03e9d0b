package dev.ferrers.bench.part;

import dev.ferrers.bench.report.Comparison;
import dev.ferrers.bench.report.Report;
import dev.ferrers.bench.report.Sample;
import dev.ferrers.bench.report.Table;
import dev.ferrers.bench.report.Text;
import dev.ferrers.bench.store.StoreKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A table of workloads, each with the stores' times and Ferrers' lead over the fastest peer. */
final class Contest {
  private final List<StoreKind> columns;
  private final Table table = new Table();
  private final List<Comparison> comparisons = new ArrayList<>();

  Contest(String subject, List<StoreKind> columns) {
    this.columns = columns;
    table.row(subject).add(titles(columns)).add("Ratio");
  }

  static List<String> titles(List<StoreKind> stores) {
    return stores.stream().map(StoreKind::title).toList();
  }

  /** Returns a cell for each column, which is blank if its store has no result. */
  static <T> List<String> cells(
      List<StoreKind> columns, Map<StoreKind, T> results, Function<T, String> cell) {
    return columns.stream()
        .map(kind -> Optional.ofNullable(results.get(kind)).map(cell).orElse(Text.NONE))
        .toList();
  }

  void add(String workload, Map<StoreKind, Result> results) {
    add(workload, results, Result::time, Sample::asTime);
  }

  /** Adds a row of any figure of which less is better. */
  void add(
      String workload,
      Map<StoreKind, Result> results,
      Function<Result, Sample> figure,
      Function<Sample, String> format) {
    Map<StoreKind, Sample> samples = new EnumMap<>(StoreKind.class);
    results.forEach((kind, result) -> samples.put(kind, figure.apply(result)));
    Optional<Comparison> comparison = Comparison.of(workload, samples);
    comparison.ifPresent(comparisons::add);
    table
        .row(workload)
        .add(cells(columns, results, result -> format.apply(figure.apply(result)) + result.mark()))
        .add(comparison.map(row -> row.ratio().asRatio()).orElse(Text.NONE));
  }

  /** Reports a table of times, whose ratios the summary takes up. */
  void report(Report report, String heading, String note) throws IOException {
    reportAlone(report, heading, note);
    report.save(heading, comparisons);
  }

  void reportAlone(Report report, String heading, String note) throws IOException {
    report.add(heading, table, note);
  }
}
