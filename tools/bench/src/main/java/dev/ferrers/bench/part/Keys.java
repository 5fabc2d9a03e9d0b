package dev.ferrers.bench.part;

import dev.ferrers.bench.data.ByteDataset;
import dev.ferrers.bench.data.ByteKeys;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Distribution;
import dev.ferrers.bench.data.Folders;
import dev.ferrers.bench.data.KeyFile;
import dev.ferrers.bench.report.Report;
import dev.ferrers.bench.report.Sample;
import dev.ferrers.bench.report.Text;
import dev.ferrers.bench.store.StoreKind;
import dev.ferrers.bench.workload.Figure;
import dev.ferrers.bench.workload.KeysBenchmark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;

/** Gets, seeks, loads and sizes on the kinds of keys that applications have. */
final class Keys extends Part {
  /** A kind of keys. Those from a file are read anew for each run, as the file may change. */
  private record Source(String id, String title, Form form, Workspace.Maker maker) {}

  private enum Form {
    LONGS,
    BYTES
  }

  private static final List<String> FILES = List.of("file", "ipv6", "lines");

  Keys(Settings settings) {
    super(settings);
  }

  @Override
  List<String> rows() {
    return sources().stream().map(Source::id).toList();
  }

  @Override
  void prepare(Workspace workspace) throws IOException {
    for (Source source : wanted()) {
      dataset(workspace, source);
    }
  }

  @Override
  void measure(Workspace workspace, Report report) throws IOException {
    List<StoreKind> stores = settings.stores();
    Contest gets = new Contest("Keys", stores);
    Contest seeks = new Contest("Keys", stores);
    Contest loads = new Contest("Keys", stores);
    Contest sizes = new Contest("Keys", stores);
    for (Source source : wanted()) {
      Path data = dataset(workspace, source);
      boolean longs = source.form() == Form.LONGS;
      int size = longs ? Dataset.open(data).size() : ByteDataset.open(data).size();
      String title = source.title() + (size == size() ? "" : " (" + Text.count(size) + ")");
      Map<StoreKind, Result> results =
          new Job(
                  settings,
                  longs ? KeysBenchmark.OfLongs.class : KeysBenchmark.OfBytes.class,
                  "read")
              .shots(5)
              .warmUps(settings.warmUps)
              .with("seconds", settings.seconds)
              .runOn("keys " + source.id(), stores, data);
      gets.add(title, results, result -> result.get(Figure.GET), Sample::asTime);
      seeks.add(title, results, result -> result.get(Figure.SEEK), Sample::asTime);
      loads.add(title, results, result -> result.get(Figure.LOAD), Sample::asTime);
      sizes.add(title, results, result -> result.get(Figure.STORED), Sample::asNumber);
      workspace.release(data);
    }
    gets.report(report, "Real keys: get", Text.count(size()) + " entries, or as in brackets.");
    seeks.report(report, "Real keys: seek and read 100 entries", "");
    loads.report(report, "Real keys: sorted load", "The time is for each entry.");
    sizes.reportAlone(report, "Real keys: bytes an entry", "");
  }

  private int size() {
    return settings.sizeOr(5_000_000);
  }

  private Path dataset(Workspace workspace, Source source) throws IOException {
    String name = source.id() + "-" + size();
    if (FILES.contains(source.id())) {
      Folders.delete(workspace.root().resolve(name));
    }
    return workspace.dataset(name, source.maker());
  }

  private List<Source> wanted() {
    return sources().stream().filter(source -> settings.wants(source.id())).toList();
  }

  private List<Source> sources() {
    List<Source> all = new ArrayList<>();
    for (Distribution keys : EnumSet.complementOf(EnumSet.of(Distribution.UNIFORM))) {
      all.add(
          new Source(id(keys), keys.title(), Form.LONGS, to -> Dataset.create(to, keys, size())));
    }
    for (ByteKeys keys : ByteKeys.values()) {
      all.add(new Source(id(keys), keys.title(), Form.BYTES, to -> keys.create(to, size())));
    }
    Path longs = settings.keyFile;
    if (longs != null) {
      all.add(
          new Source(
              "file", name(longs), Form.LONGS, to -> Dataset.create(to, KeyFile.read(longs))));
    }
    Path blocks = settings.ipv6File;
    if (blocks != null) {
      all.add(new Source("ipv6", name(blocks), Form.BYTES, to -> KeyFile.addresses(blocks, to)));
    }
    Path lines = settings.lineFile;
    if (lines != null) {
      all.add(new Source("lines", name(lines), Form.BYTES, to -> KeyFile.lines(lines, to)));
    }
    return all;
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
