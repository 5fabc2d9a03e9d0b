package dev.ferrers.bench.part;

import dev.ferrers.bench.report.Comparison;
import dev.ferrers.bench.report.Report;
import dev.ferrers.bench.report.Sample;
import dev.ferrers.bench.report.Table;
import dev.ferrers.bench.report.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One line for each table that earlier runs have saved, with the range of its ratios. */
final class Summary extends Part {
  Summary(Settings settings) {
    super(settings);
  }

  @Override
  List<String> rows() {
    return List.of();
  }

  @Override
  void measure(Workspace workspace, Report report) throws IOException {
    Table table = new Table().row("Table", "Rows", "Median", "Worst", "Best");
    List<Comparison> bars = new ArrayList<>();
    report
        .saved()
        .forEach(
            (heading, rows) -> {
              Sample all = Sample.of(rows.stream().map(row -> row.ratio().median()).toList());
              table.row(heading, Text.count(rows.size()));
              Stream.of(all.median(), all.low(), all.high())
                  .forEach(ratio -> table.add(Text.decimal(ratio, 2) + "×"));
              bars.add(new Comparison(heading, "", all));
            });
    if (table.hasBody()) {
      String title = "The fastest peer's time over Ferrers'";
      report.add(title, table, "");
      report.chart(
          title, "A bar is a table's median row. Its whiskers are the worst and best.", bars);
    }
  }
}
