package dev.ferrers.bench.part;

import dev.ferrers.bench.report.Report;
import dev.ferrers.bench.report.Sample;
import dev.ferrers.bench.report.Text;
import dev.ferrers.bench.store.StoreKind;
import dev.ferrers.bench.ycsb.LoadPhase;
import dev.ferrers.bench.ycsb.Mix;
import dev.ferrers.bench.ycsb.YcsbBenchmark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** YCSB's workloads A to F. */
final class Ycsb extends Part {
  Ycsb(Settings settings) {
    super(settings);
  }

  @Override
  List<String> rows() {
    return ids(Mix.values());
  }

  @Override
  void prepare(Workspace workspace) throws IOException {
    dataset(workspace);
  }

  @Override
  void measure(Workspace workspace, Report report) throws IOException {
    List<Mix> mixes =
        Arrays.stream(Mix.values())
            .filter(mix -> settings.wants(id(mix)))
            .sorted(Comparator.comparing(Mix::name))
            .toList();
    Map<StoreKind, Result> results =
        new Job(settings, YcsbBenchmark.class, "run")
            .shots(3)
            .with("mixes", mixes.stream().map(Mix::name).collect(Collectors.joining()))
            .with("seconds", settings.seconds)
            .runOn("ycsb", settings.stores(), dataset(workspace));
    Contest contest = new Contest("Workload", settings.stores());
    for (int threads = 1; threads <= YcsbBenchmark.MAX_THREADS; threads++) {
      for (Mix mix : mixes) {
        String figure = mix.figure(threads);
        String title = threads == 1 ? mix.title() : mix.name() + ", " + threads + " threads";
        contest.add(title, results, result -> result.get(figure), Sample::asTime);
      }
    }
    contest.report(report, "YCSB", Text.count(size()) + " records of 1 kB, no syncs.");
  }

  private int size() {
    return settings.sizeOr(1_000_000);
  }

  private Path dataset(Workspace workspace) throws IOException {
    return workspace.dataset("ycsb-" + size(), folder -> LoadPhase.create(folder, size()));
  }
}
