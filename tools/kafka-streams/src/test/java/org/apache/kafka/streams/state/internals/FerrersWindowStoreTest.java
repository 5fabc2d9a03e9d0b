package org.apache.kafka.streams.state.internals;

import static java.time.Duration.ofMillis;

import dev.ferrers.kafka.FerrersStores;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.streams.DslStoreFormat;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.WindowStore;

/** Kafka's own tests of a window store. Some open a second store, so each gets its own name. */
class FerrersWindowStoreTest extends AbstractWindowBytesStoreTest {
  private int built;

  @Override
  <K, V> WindowStore<K, V> buildWindowStore(
      long retention, long size, boolean duplicates, Serde<K> keys, Serde<V> values) {
    var supplier =
        FerrersStores.windowStore(
            "windows" + built++,
            ofMillis(retention),
            ofMillis(size),
            duplicates,
            DslStoreFormat.PLAIN);
    return Stores.windowStoreBuilder(supplier, keys, values).build();
  }
}
