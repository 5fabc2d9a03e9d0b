package dev.ferrers.bench.part;

import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.report.Report;
import dev.ferrers.bench.report.Sample;
import dev.ferrers.bench.report.Table;
import dev.ferrers.bench.report.Text;
import dev.ferrers.bench.store.StoreKind;
import dev.ferrers.bench.workload.Figure;
import dev.ferrers.bench.workload.GrowthBenchmark;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Sustained random puts into stores of several sizes, beside RocksDB. */
final class Growth extends Part {
  /** A peer's run is this many times as long as in the other parts. */
  private static final int PEER_TIME = 10;

  private final List<Result> columns = new ArrayList<>();
  private final Table table = new Table().row("Measure");

  Growth(Settings settings) {
    super(settings);
  }

  @Override
  List<String> rows() {
    return List.of();
  }

  @Override
  void prepare(Workspace workspace) throws IOException {
    for (int size : sizes()) {
      Dataset data = dataset(workspace, size);
      for (StoreKind kind : stores()) {
        kind.loaded(data);
      }
    }
  }

  @Override
  void measure(Workspace workspace, Report report) throws IOException {
    for (int size : sizes()) {
      Dataset data = dataset(workspace, size);
      Map<StoreKind, Result> results = new EnumMap<>(StoreKind.class);
      for (StoreKind kind : stores()) {
        results.putAll(job(size).runOn("growth " + size, List.of(kind), data));
      }
      results.keySet().forEach(kind -> table.add(kind.title() + ", " + Text.count(size)));
      columns.addAll(results.values());
      workspace.release(data.folder());
    }
    table.row("puts");
    columns.forEach(
        run -> table.add(Text.count(Math.round(run.get(Figure.OPERATIONS).median())) + run.mark()));
    add("a put, as it runs", Figure.PUT, Sample::asTime);
    add("a put, with the merging owed", Figure.SETTLED_PUT, Sample::asTime);
    add("written for each put", Figure.WRITTEN, Sample::asBytes);
    add("the slowest put", Figure.SLOWEST, Sample::asTime);
    add("a get during the puts", Figure.GET, Sample::asTime);
    add("peak memory", Figure.MEMORY, Sample::asBytes);
    add("`close()`", Figure.CLOSE, Sample::asTime);
    add("recovery after a kill", Figure.RECOVERY, Sample::asTime);
    add("cold: opening", Figure.COLD_OPEN, Sample::asTime);
    add("cold: a get", Figure.COLD_GET, Sample::asTime);
    add("cold: read for each get", Figure.COLD_GET_BYTES, Sample::asBytes);
    add("cold: a put", Figure.COLD_PUT, Sample::asTime);
    add("cold: read by each put", Figure.COLD_PUT_BYTES, Sample::asBytes);
    report.add(
        "Costs by number of entries",
        table,
        "Under `-Xmx256m`, without syncs. † Stopped after " + Text.plain(peerSeconds()) + " s.");
  }

  private List<Integer> sizes() {
    return settings.sizesOr(10_000_000, 100_000_000, 1_000_000_000);
  }

  /** A run uses up its store. RocksDB goes first, which leaves room for Ferrers' rewrite. */
  private List<StoreKind> stores() {
    return Stream.of(StoreKind.ROCKSDB, StoreKind.FERRERS)
        .filter(settings.stores::contains)
        .toList();
  }

  private double peerSeconds() {
    return PEER_TIME * settings.peerSeconds;
  }

  private static Dataset dataset(Workspace workspace, int size) throws IOException {
    Dataset data =
        Dataset.open(workspace.dataset("growth-" + size, to -> Dataset.computed(to, size)));
    data.presentKeys(0);
    return data;
  }

  /** The puts are enough to bear the rewrite of the whole lattice that ends Ferrers' run. */
  private Job job(int size) {
    return new Job(settings, GrowthBenchmark.class, "grow")
        .shots(1)
        .warmUps(0)
        .heap("-Xmx256m")
        .with(
            "puts",
            settings.puts > 0 ? settings.puts : Math.max(size / 8, Math.min(size, 10_000_000)))
        .with("peerSeconds", peerSeconds());
  }

  private void add(String title, Figure figure, Function<Sample, String> format) {
    table.row(title);
    columns.forEach(result -> table.add(format.apply(result.get(figure))));
  }
}
