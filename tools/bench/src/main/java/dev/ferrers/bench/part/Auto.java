package dev.ferrers.bench.part;

import dev.ferrers.CheckpointStrategy;
import dev.ferrers.LongIndex;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Distribution;
import dev.ferrers.bench.report.Report;
import dev.ferrers.bench.report.Table;
import dev.ferrers.bench.report.Text;
import dev.ferrers.bench.store.StoreKind;
import dev.ferrers.bench.workload.CheckpointBenchmark;
import dev.ferrers.bench.workload.Figure;
import java.io.IOException;
import java.util.List;

/** Checkpoints in place against rewrites, which shows where AUTO should change between them. */
final class Auto extends Part {
  private static final List<Integer> CHANGES = List.of(1, 3, 10, 30, 100, 300, 1000, 3000);

  Auto(Settings settings) {
    super(settings);
  }

  @Override
  List<String> rows() {
    return CHANGES.stream().map(String::valueOf).toList();
  }

  @Override
  void measure(Workspace workspace, Report report) throws IOException {
    for (int size : settings.sizesOr(1_000_000, 10_000_000)) {
      Dataset data = workspace.longs(Distribution.UNIFORM, size);
      Table table = new Table().row("Inserts", "In place", "Rewrite", "In place / rewrite");
      table.add(
          "Written in place", "α/h", "Jump factor", "Get after in place", "Get after rewrite");
      for (int changes : CHANGES) {
        if (settings.wants(String.valueOf(changes))) {
          Result inPlace = run(data, CheckpointStrategy.IN_PLACE, changes);
          Result rewrite = run(data, CheckpointStrategy.REWRITE, changes);
          table.row(
              Text.count(changes),
              inPlace.time().asTime(),
              rewrite.time().asTime(),
              inPlace.time().over(rewrite.time()).asRatio(),
              inPlace.get(Figure.WRITTEN).asBytes(),
              Text.decimal(inPlace.get(Figure.SORTEDNESS).median(), 2),
              Text.decimal(inPlace.get(Figure.JUMP_FACTOR).median(), 1),
              inPlace.get(Figure.GET).asTime(),
              rewrite.get(Figure.GET).asTime());
        }
      }
      try (LongIndex index = LongIndex.openReadOnly(StoreKind.FERRERS.loaded(data))) {
        report.add(
            "One checkpoint at " + Text.count(size) + " entries, h = " + index.stats().h(),
            table,
            "The lattice starts sorted, and takes "
                + Text.count(index.stats().latticeBytes())
                + " bytes. α/h and the jump factor are those after the checkpoint in place.");
      }
      workspace.release(data.folder());
    }
  }

  private Result run(Dataset data, CheckpointStrategy strategy, int changes) throws IOException {
    return new Job(settings, CheckpointBenchmark.class, "checkpoint")
        .shots(3)
        .with("strategy", strategy)
        .with("changes", changes)
        .on(StoreKind.FERRERS, data)
        .run("auto " + data.size() + " " + strategy + " " + changes);
  }
}
