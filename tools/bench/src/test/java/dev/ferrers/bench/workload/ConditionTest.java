package dev.ferrers.bench.workload;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Distribution;
import dev.ferrers.bench.store.FerrersStore;
import dev.ferrers.bench.store.Store;
import dev.ferrers.bench.store.StoreKind;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConditionTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"CHANGED_IN_PLACE", "PENDING"})
  void isConfirmedUntilACompactionEndsIt(Condition condition) throws IOException {
    Dataset data = Dataset.create(folder, Distribution.UNIFORM, 2000);
    try (Store store = condition.open(StoreKind.FERRERS, data)) {
      condition.confirm(store, data);
      ((FerrersStore) store).index().compact();
      assertThatIllegalStateException().isThrownBy(() -> condition.confirm(store, data));
    }
  }

  @Test
  void aWrongValueOrALostInsertFailsTheRun() throws IOException {
    Dataset data = Dataset.create(folder, Distribution.UNIFORM, 2000);
    try (Store store = Condition.LOADED.open(StoreKind.FERRERS, data)) {
      store.put(data.key(1000), 0);
      assertThatIllegalStateException().isThrownBy(() -> Subject.warm(store, data, 0, 0));
      Inserts.commit(store, 0, 9);
      Inserts.confirm(store, 0, 9);
      assertThatIllegalStateException().isThrownBy(() -> Inserts.confirm(store, 0, 10));
    }
  }
}
