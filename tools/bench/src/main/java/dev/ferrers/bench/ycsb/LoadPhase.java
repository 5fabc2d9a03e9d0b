package dev.ferrers.bench.ycsb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ferrers.bench.data.ByteDataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import site.ycsb.BasicDB;
import site.ycsb.ByteIterator;
import site.ycsb.Status;
import site.ycsb.workloads.CoreWorkload;

/**
 * Collects the records that YCSB inserts before a run, so that every store can load them in bulk.
 */
public final class LoadPhase extends BasicDB {
  private final IdentityHashMap<byte[], byte[]> records = new IdentityHashMap<>();

  private LoadPhase() {}

  public static ByteDataset create(Path folder, int size) throws IOException {
    LoadPhase phase = new LoadPhase();
    CoreWorkload workload = Mix.A.workload(size);
    for (int i = 0; i < size; i++) {
      workload.doInsert(phase, null);
    }
    return ByteDataset.create(
        folder,
        new ByteDataset.Widths(ByteDataset.ANY_WIDTH, ByteDataset.ANY_WIDTH),
        phase.records.keySet().toArray(byte[][]::new),
        key -> Objects.requireNonNull(phase.records.get(key)));
  }

  @Override
  public Status insert(String table, String key, Map<String, ByteIterator> fields) {
    records.put(key.getBytes(ISO_8859_1), Fields.encode(fields));
    return Status.OK;
  }
}
