package org.apache.kafka.streams.state.internals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ferrers.kafka.FerrersStores;
import java.time.Duration;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.DslStoreFormat;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.state.SessionStore;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.test.MockRecordCollector;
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

  /**
   * Kafka's test cannot apply as it is: it reads and restores a store that it has closed, and
   * expects the closing to have emptied it. So it must get as far as that refusal, and what it has
   * logged by then is restored into a new store.
   */
  @Test
  @Override
  public void shouldRestore() {
    assertThatThrownBy(super::shouldRestore).isInstanceOf(InvalidStateStoreException.class);
    var changelog =
        ((MockRecordCollector) context.recordCollector())
            .collected().stream()
                .map(sent -> KeyValue.pair(((Bytes) sent.key()).get(), (byte[]) sent.value()))
                .toList();
    sessionStore = buildSessionStore(RETENTION_PERIOD, Serdes.String(), Serdes.Long());
    sessionStore.init(context, sessionStore);
    context.restore(sessionStore.name(), changelog);
    try (var sessions = sessionStore.fetch("a")) {
      assertThat(sessions)
          .toIterable()
          .extracting(session -> session.key.window().start() + "=" + session.value)
          .containsExactly("0=1", "10=2", "100=3", "1000=4");
    }
  }
}
