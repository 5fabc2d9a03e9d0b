package dev.ferrers.bench.workload;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Entries;
import dev.ferrers.bench.store.Reader;
import dev.ferrers.bench.store.Store;
import dev.ferrers.bench.store.StoreKind;
import java.io.IOException;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The store and the dataset that a fork measures. */
@State(Scope.Benchmark)
public abstract class Subject {
  @Param("")
  public String dataset = "";

  @Param("FERRERS")
  public StoreKind kind = StoreKind.FERRERS;

  final Dataset openDataset() throws IOException {
    if (kind == StoreKind.BASELINE
        && ClassLoader.getSystemClassLoader().resources("dev/ferrers/LongIndex.class").count()
            < 2) {
      throw new IOException("--baseline holds no engine");
    }
    return Dataset.open(Path.of(dataset));
  }

  /** Opens a store that holds just the dataset, and warms it. */
  final Store openWarm(Path folder, Dataset data, Durability durability) throws IOException {
    Store store = kind.open(folder, data, durability);
    warm(store, data, 0, 0);
    return store;
  }

  /** Reads and checks every entry, which fills the store's cache and maps its pages. */
  static void warm(Store store, Dataset data, long firstInsert, int inserts) {
    long expected = data.checksum(0, data.size());
    for (long n = firstInsert; n < firstInsert + inserts; n++) {
      expected += Entries.checksum(Entries.fresh(n), Entries.value(Entries.fresh(n)));
    }
    try (Reader reader = store.reader()) {
      Entries.check(reader.scan(Long.MIN_VALUE, Integer.MAX_VALUE), expected);
    }
  }
}
