package dev.ferrers.bench.part;

import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Distribution;
import dev.ferrers.bench.store.StoreKind;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A part whose workloads all run on one dataset of random {@code long} keys. */
abstract class RandomLongs extends Part {
  private final int defaultSize;

  RandomLongs(Settings settings, int defaultSize) {
    super(settings);
    this.defaultSize = defaultSize;
  }

  /** Returns the stores that the part measures, in the order of its tables' columns. */
  abstract List<StoreKind> stores();

  @Override
  final void prepare(Workspace workspace) throws IOException {
    Dataset data = dataset(workspace);
    for (StoreKind kind : stores()) {
      kind.loaded(data);
    }
  }

  final Dataset dataset(Workspace workspace) throws IOException {
    return workspace.longs(Distribution.UNIFORM, settings.sizeOr(defaultSize));
  }

  /** Runs a workload on each store that it applies to. */
  final Map<StoreKind, Result> run(Workload workload, Dataset data) throws IOException {
    List<StoreKind> stores = stores().stream().filter(workload::appliesTo).toList();
    return workload.job(settings).runOn(name() + " " + id(workload.name()), stores, data);
  }
}
