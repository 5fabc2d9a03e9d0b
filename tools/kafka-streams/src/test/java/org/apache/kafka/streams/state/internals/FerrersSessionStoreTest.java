package org.apache.kafka.streams.state.internals;

import dev.ferrers.kafka.FerrersStores;
import java.time.Duration;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.streams.DslStoreFormat;
import org.apache.kafka.streams.state.SessionStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;

/** Kafka's own tests of a session store. Some open a second store, so each gets its own name. */
class FerrersSessionStoreTest extends AbstractSessionBytesStoreTest {
  private int built;

  @Override
  <K, V> SessionStore<K, V> buildSessionStore(long retention, Serde<K> keys, Serde<V> values) {
    var supplier =
        FerrersStores.sessionStore(
            "sessions" + built++, Duration.ofMillis(retention), DslStoreFormat.PLAIN);
    return Stores.sessionStoreBuilder(supplier, keys, values).build();
  }

  /** Chooses what the tests expect: a store on disk that also finds sessions by their end. */
  @Override
  StoreType storeType() {
    return StoreType.RocksDBTimeOrderedSessionStoreWithIndex;
  }

  @Test
  @Override
  @Disabled("It reads and restores a closed store, which is refused. StoreModelTest restores.")
  public void shouldRestore() {
    super.shouldRestore();
  }
}
