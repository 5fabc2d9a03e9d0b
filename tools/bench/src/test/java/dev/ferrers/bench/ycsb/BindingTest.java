package dev.ferrers.bench.ycsb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.ferrers.Durability;
import dev.ferrers.bench.data.ByteDataset;
import dev.ferrers.bench.data.Records;
import dev.ferrers.bench.store.ByteStore;
import dev.ferrers.bench.store.StoreKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import site.ycsb.StringByteIterator;
import site.ycsb.workloads.CoreWorkload;

class BindingTest {
  private static final int RECORDS = 200;

  @Test
  void everyWorkloadPassesTheIntegrityCheckUntilRecordsAreChanged(@TempDir Path folder)
      throws IOException {
    ByteDataset data = LoadPhase.create(folder, RECORDS);
    try (ByteStore store = StoreKind.FERRERS.open(folder.resolve("store"), data, Durability.ASYNC);
        ByteStore.Client client = store.client()) {
      store.load(data.entries(), RECORDS);
      Binding binding = new Binding(client);
      for (Mix mix : Mix.values()) {
        run(mix, binding);
      }
      assertThat(binding.inserts()).isPositive();
      IntegrityCheck.confirm();

      Records entries = data.entries();
      for (int i = 0; i < RECORDS; i++) {
        client.put(entries.next(), Fields.encode(Map.of("field0", new StringByteIterator("x"))));
      }
      run(Mix.C, binding);
      assertThatIllegalStateException().isThrownBy(IntegrityCheck::confirm);
    }
  }

  private static void run(Mix mix, Binding binding) {
    CoreWorkload workload = mix.workload(RECORDS + binding.inserts());
    for (int i = 0; i < 500; i++) {
      workload.doTransaction(binding, null);
    }
  }
}
