package dev.ferrers.bench.part;

import dev.ferrers.bench.data.Longs;
import dev.ferrers.bench.paper.Experiments;
import dev.ferrers.bench.paper.Experiments.Deleted;
import dev.ferrers.bench.paper.Published;
import dev.ferrers.bench.paper.SearchBenchmark;
import dev.ferrers.bench.report.Report;
import dev.ferrers.bench.report.Table;
import dev.ferrers.bench.report.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The paper's three tables, measured, beside its published figures. */
final class Paper extends Part {
  private static final String TIMING = "timing";
  private static final String BETA = "beta";
  private static final String GAMMA = "gamma";

  /** Small lattices vary, so they are averaged over as many seeds as make this many keys. */
  private static final int KEYS_PER_FIGURE = 100_000;

  private final Table timing = new Table().row("h", "N", "Source", "SearchLDS", "Skip list");
  private final Table byBeta = new Table().row("h", "Source");
  private final Table byGamma = new Table().row("h", "Source");

  Paper(Settings settings) {
    super(settings);
    for (int percent : Published.BETA_PERCENTS) {
      timing.add("JumpSearchLDS, β = " + percent / 100.0);
      byBeta.add("β = " + percent / 100.0);
    }
    Published.GAMMAS.forEach(gamma -> byGamma.add("γ = " + gamma));
  }

  @Override
  List<String> rows() {
    return List.of(TIMING, BETA, GAMMA);
  }

  @Override
  void measure(Workspace workspace, Report report) throws IOException {
    for (Published row : Published.ROWS) {
      if (row.entries() > settings.sizeOr(Integer.MAX_VALUE)) {
        break;
      }
      if (settings.wants(TIMING) || settings.wants(BETA)) {
        List<List<long[]>> lattices =
            forEachSeed(row, seed -> Experiments.sortToEachBeta(row.entries(), seed));
        if (settings.wants(TIMING)) {
          addTimes(row, lattices.get(0), workspace.root());
        }
        if (settings.wants(BETA)) {
          addBetas(row, lattices);
        }
      }
      if (settings.wants(GAMMA)) {
        addGammas(row);
      }
    }
    report.add(
        "Time to find a present key",
        timing,
        "The paper timed C on a Core i5-2400 with Pugh's skip list, so compare within a row. Here"
            + " the engine's algorithms run on 64-bit keys on the heap, with binary jumps, and the"
            + " skip list is `ConcurrentSkipListMap`.");
    report.add(
        "Mean jump factor by β = α/h",
        byBeta,
        "Random keys are inserted one by one, and SortLDS is called until α reaches βh. Small"
            + " lattices are averaged over many seeds.");
    report.add(
        "Mean jump factor by γ, the SortLDS calls for each insert or delete",
        byGamma,
        "A sorted lattice takes 0.1N inserts and 0.05N deletes, and is then sorted for a while. The"
            + " paper does not say which keys it deletes, so both readings are given: keys that are"
            + " present, and random keys, nearly all of them absent. The second is near the paper"
            + " at γ = 0. Neither reproduces its other columns, and neither was tuned to them.");
  }

  private void addTimes(Published row, List<long[]> stages, Path scratch) throws IOException {
    String h = String.valueOf(row.h());
    timing.row(h, Text.count(row.entries()), "paper");
    row.micros().forEach(micros -> timing.add(Text.count(Math.round(1000 * micros)) + " ns"));
    timing.row(h, Text.count(row.entries()), "measured");
    for (int i = 0; i < stages.size(); i++) {
      long[] keys = stages.get(i);
      Path file = scratch.resolve(h + "-" + Published.BETA_PERCENTS.get(i));
      Longs.write(file, keys.length, ordinal -> keys[ordinal]);
      if (i == 0) {
        timing.add(time("searchLds", file), time("skipList", file));
      }
      timing.add(time("jumpSearchLds", file));
      Files.delete(file);
    }
  }

  private String time(String search, Path file) throws IOException {
    return new Job(settings, SearchBenchmark.class, search)
        .repeated(settings.seconds / 2)
        .with("file", file)
        .with("withSkipList", search.equals("skipList"))
        .run("paper " + file.getFileName() + " " + search)
        .time()
        .asTime();
  }

  private void addBetas(Published row, List<List<long[]>> lattices) {
    addMeans(byBeta, row, "paper", List.of(row.byBeta()));
    List<List<Double>> factors =
        lattices.stream()
            .map(stages -> stages.stream().map(Experiments::jumpFactor).toList())
            .toList();
    addMeans(byBeta, row, "measured", factors);
  }

  private void addGammas(Published row) {
    addMeans(byGamma, row, "paper", List.of(row.byGamma()));
    for (Deleted deleted : Deleted.values()) {
      addMeans(
          byGamma,
          row,
          deleted == Deleted.PRESENT_KEYS ? "deleting present keys" : "deleting random keys",
          forEachSeed(row, seed -> Experiments.jumpFactorsByGamma(row.entries(), deleted, seed)));
    }
  }

  private static void addMeans(Table table, Published row, String source, List<List<Double>> runs) {
    table.row(String.valueOf(row.h()), source);
    for (int i = 0; i < runs.get(0).size(); i++) {
      int column = i;
      double sum = runs.stream().mapToDouble(run -> run.get(column)).sum();
      table.add(Text.decimal(sum / runs.size(), 2));
    }
  }

  private static <T> List<T> forEachSeed(Published row, IntFunction<T> experiment) {
    int seeds = Math.max(1, KEYS_PER_FIGURE / row.entries());
    return IntStream.rangeClosed(1, seeds).mapToObj(experiment).toList();
  }
}
