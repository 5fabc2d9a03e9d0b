package dev.ferrers.bench.part;

import dev.ferrers.bench.report.Sample;
import dev.ferrers.bench.workload.Figure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.IterationResult;

/** The figures of all measured iterations of one workload on one store. */
final class Result {
  private final Map<String, List<Double>> figures = new HashMap<>();

  /** Adds an iteration whose unit of time is the nanosecond. */
  void add(IterationResult iteration) {
    var noted = iteration.getSecondaryResults();
    noted.forEach((name, figure) -> add(name, figure.getScore()));
    if (noted.containsKey(Figure.TIME.name())) {
      return;
    }
    var operations = noted.get(Figure.OPERATIONS.name());
    double score = iteration.getPrimaryResult().getScore();
    double call = iteration.getBenchmarkParams().getMode() == Mode.Throughput ? 1 / score : score;
    add(Figure.TIME.name(), operations == null ? call : call / operations.getScore());
  }

  private void add(String name, double value) {
    figures.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
  }

  Sample get(String name) {
    return Sample.of(figures.getOrDefault(name, List.of()));
  }

  Sample get(Figure figure) {
    return get(figure.name());
  }

  Sample time() {
    return get(Figure.TIME);
  }

  /** Returns the mark of a write run that the clock stopped, or nothing. */
  String mark() {
    return figures.getOrDefault(Figure.CUT_SHORT.name(), List.of()).contains(1.0) ? " †" : "";
  }
}
