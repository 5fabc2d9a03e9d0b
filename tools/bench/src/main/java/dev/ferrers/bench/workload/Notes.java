package dev.ferrers.bench.workload;

import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/** A JMH profiler that adds to an iteration's result what the benchmark noted during it. */
public final class Notes implements InternalProfiler {
  private static final List<ScalarResult> NOTED = new ArrayList<>();

  static void add(Figure figure, double value) {
    add(figure.name(), value);
  }

  /** Notes a figure under a name that the benchmark and its reader agree on. */
  public static void add(String name, double value) {
    synchronized (NOTED) {
      NOTED.add(new ScalarResult(name, value, "", AggregationPolicy.AVG));
    }
  }

  @Override
  public String getDescription() {
    return "Figures that the benchmark measures itself";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {}

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    synchronized (NOTED) {
      List<ScalarResult> noted = List.copyOf(NOTED);
      NOTED.clear();
      return noted;
    }
  }
}
