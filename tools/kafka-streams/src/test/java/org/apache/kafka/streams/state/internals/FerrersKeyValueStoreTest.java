package org.apache.kafka.streams.state.internals;

import dev.ferrers.kafka.FerrersStores;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.streams.DslStoreFormat;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** Kafka's own tests of a key-value store. */
class FerrersKeyValueStoreTest extends AbstractKeyValueStoreTest {
  @Override
  @SuppressWarnings("unchecked") // The context's serdes are those of the test's types.
  protected <K, V> KeyValueStore<K, V> createKeyValueStore(StateStoreContext context) {
    KeyValueStore<K, V> built =
        Stores.keyValueStoreBuilder(
                FerrersStores.keyValueStore("my-store", DslStoreFormat.PLAIN),
                (Serde<K>) context.keySerde(),
                (Serde<V>) context.valueSerde())
            .build();
    built.init(context, built);
    return built;
  }
}
