package dev.ferrers.bench.part;

import dev.ferrers.Codecs;
import dev.ferrers.Index;
import dev.ferrers.Loader;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Folders;
import dev.ferrers.bench.report.Report;
import dev.ferrers.bench.report.Sample;
import dev.ferrers.bench.report.Table;
import dev.ferrers.bench.report.Text;
import dev.ferrers.bench.store.StoreKind;
import dev.ferrers.bench.workload.Figure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads and writes of random {@code long} keys. */
final class Basics extends RandomLongs {
  private static final String BYTES = "bytes";

  private final Map<Row, Map<StoreKind, Result>> results = new EnumMap<>(Row.class);

  Basics(Settings settings) {
    super(settings, 10_000_000);
  }

  @Override
  List<String> rows() {
    return Stream.concat(ids(Row.values()).stream(), Stream.of(BYTES)).toList();
  }

  @Override
  List<StoreKind> stores() {
    return settings.storesAnd(StoreKind.ARRAY);
  }

  @Override
  void measure(Workspace workspace, Report report) throws IOException {
    Dataset data = dataset(workspace);
    Contest contest = new Contest("Workload", stores());
    for (Row row : Row.values()) {
      if (isWanted(row)) {
        results.put(row, run(row, data));
        if (row.isContested()) {
          contest.add(row.title(), resultsOf(row));
        }
      }
    }
    contest.report(
        report,
        "Random long keys",
        Text.count(data.size())
            + " entries. † Stopped after "
            + Text.plain(settings.peerSeconds)
            + " s, and not charged for a final checkpoint. The bare array is not a peer.");
    report.add(
        "Size, allocation and scaling",
        otherMeasures(data),
        "Allocation is that of the calling thread, without the checkpoint that ends a run of puts.");
    report.add(
        "Latency of an ASYNC put",
        latencies(),
        "Each put of one sustained run is timed, and the next starts when it returns.");
    workspace.release(data.folder());
  }

  private boolean isWanted(Row row) {
    return settings.wants(id(row))
        || (row == Row.GET
            && Stream.of(Row.READERS, Row.RANK, Row.KEY_AT).anyMatch(this::isWanted));
  }

  private Map<StoreKind, Result> resultsOf(Row row) {
    return results.getOrDefault(row, Map.of());
  }

  private Table otherMeasures(Dataset data) throws IOException {
    Table table = new Table().row("Measure").add(Contest.titles(stores()));
    if (settings.wants(BYTES)) {
      Map<StoreKind, Sample> map = new EnumMap<>(StoreKind.class);
      for (StoreKind kind : stores()) {
        map.put(kind, bytesPerEntry(kind.loaded(data), data));
      }
      Function<Sample, String> bytes = sample -> Text.decimal(sample.median(), 3);
      add(table, "bytes an entry, map", map, bytes);
      if (map.containsKey(StoreKind.FERRERS)) {
        Map<StoreKind, Sample> set = Map.of(StoreKind.FERRERS, bytesPerEntry(loadSet(data), data));
        add(table, "bytes an entry, set", set, bytes);
      }
    }
    addAllocation(table, "get", Row.GET);
    addAllocation(table, "put", Row.PUT);
    addAllocation(table, "cursor step", Row.SCAN);
    add(table, Row.READERS.title(), timesOver(Row.GET, Row.READERS), Sample::asRatio);
    for (Row row : List.of(Row.RANK, Row.KEY_AT)) {
      add(table, row.title(), timesOver(row, Row.GET), Sample::asNumber);
    }
    return table;
  }

  private void addAllocation(Table table, String operation, Row row) {
    Map<StoreKind, Sample> bytes = new EnumMap<>(StoreKind.class);
    resultsOf(row).forEach((kind, result) -> bytes.put(kind, result.get(Figure.ALLOCATED)));
    add(table, "heap allocated by a " + operation, bytes, Sample::asBytes);
  }

  private void add(
      Table table, String title, Map<StoreKind, Sample> samples, Function<Sample, String> format) {
    if (!samples.isEmpty()) {
      table.row(title).add(Contest.cells(stores(), samples, format));
    }
  }

  private Map<StoreKind, Sample> timesOver(Row dividend, Row divisor) {
    Map<StoreKind, Sample> ratios = new EnumMap<>(StoreKind.class);
    resultsOf(dividend)
        .forEach(
            (kind, result) -> {
              Result other = resultsOf(divisor).get(kind);
              if (other != null) {
                ratios.put(kind, result.time().over(other.time()));
              }
            });
    return ratios;
  }

  private Table latencies() {
    Table table = new Table().row("Store", "Puts", "p50", "p99", "p99.9", "Slowest");
    resultsOf(Row.LATENCY)
        .forEach(
            (kind, result) -> {
              long puts = Math.round(result.get(Figure.OPERATIONS).median());
              table.row(kind.title(), Text.count(puts) + result.mark());
              for (Figure figure : List.of(Figure.P50, Figure.P99, Figure.P999, Figure.SLOWEST)) {
                table.add(result.get(figure).asTime());
              }
            });
    return table;
  }

  private static Sample bytesPerEntry(Path store, Dataset data) throws IOException {
    return Sample.of(List.of((double) Folders.bytes(store) / data.size()));
  }

  private static Path loadSet(Dataset data) throws IOException {
    Path folder = data.copyFolder();
    Folders.delete(folder);
    try (Index<Long, Boolean> set = Index.open(folder, Codecs.longs(), Codecs.none());
        Loader<Long, Boolean> loader = set.loader()) {
      for (int i = 0; i < data.size(); i++) {
        loader.add(data.key(i), true);
      }
      loader.commit();
    }
    return folder;
  }
}
