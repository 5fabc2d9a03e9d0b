package dev.ferrers.kafka;

import java.util.Objects;
import org.apache.kafka.streams.DslStoreFormat;
import org.apache.kafka.streams.kstream.EmitStrategy;
import org.apache.kafka.streams.state.DslKeyValueParams;
import org.apache.kafka.streams.state.DslSessionParams;
import org.apache.kafka.streams.state.DslStoreSuppliers;
import org.apache.kafka.streams.state.DslWindowParams;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.SessionBytesStoreSupplier;
import org.apache.kafka.streams.state.WindowBytesStoreSupplier;

/**
 * Keeps the state of the DSL's operators in Ferrers. Name this class in the setting {@code
 * dsl.store.suppliers.class}, or pass an instance to one operator's {@code Materialized} or {@code
 * StreamJoined}. Stateless and thread-safe.
 */
public final class FerrersDslStoreSuppliers implements DslStoreSuppliers {
  /** Streams calls this when it reads the setting. */
  public FerrersDslStoreSuppliers() {}

  @Override
  public KeyValueBytesStoreSupplier keyValueStore(DslKeyValueParams params) {
    return FerrersStores.keyValueStore(params.name(), params.dslStoreFormat());
  }

  @Override
  public WindowBytesStoreSupplier windowStore(DslWindowParams params) {
    Retention retention = Retention.of(params.retentionPeriod());
    if (emitsOnClose(params.emitStrategy())) {
      retention =
          params.isSlidingWindow()
              ? retention.emittingSlidingWindows()
              : retention.emittingWindowsOf(params.windowSize());
    }
    return WindowSupplier.of(
        params.name(),
        retention,
        params.windowSize(),
        params.retainDuplicates(),
        Objects.requireNonNullElse(params.dslStoreFormat(), DslStoreFormat.TIMESTAMPED));
  }

  @Override
  public SessionBytesStoreSupplier sessionStore(DslSessionParams params) {
    Retention retention = Retention.of(params.retentionPeriod());
    return SessionSupplier.of(
        params.name(),
        emitsOnClose(params.emitStrategy()) ? retention.emittingSessions() : retention,
        params.storeFormat());
  }

  private static boolean emitsOnClose(EmitStrategy strategy) {
    return strategy.type() == EmitStrategy.StrategyType.ON_WINDOW_CLOSE;
  }
}
