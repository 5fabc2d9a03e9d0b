package dev.ferrers.kafka;

import java.util.Objects;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.DslStoreFormat;
import org.apache.kafka.streams.state.HeadersBytesStore;
import org.apache.kafka.streams.state.HeadersBytesStoreSupplier;
import org.apache.kafka.streams.state.SessionBytesStoreSupplier;
import org.apache.kafka.streams.state.SessionStore;

/** Makes session stores, marked with the interface by which Streams tells their format. */
class SessionSupplier implements SessionBytesStoreSupplier {
  private final String name;
  private final Retention retention;

  private SessionSupplier(String name, Retention retention) {
    this.name = Objects.requireNonNull(name, "name");
    this.retention = retention;
  }

  static SessionSupplier of(String name, Retention retention, DslStoreFormat format) {
    class WithHeaders extends SessionSupplier implements HeadersBytesStoreSupplier {
      WithHeaders() {
        super(name, retention);
      }

      @Override
      public SessionStore<Bytes, byte[]> get() {
        return new HeadersStore(segments(DslStoreFormat.HEADERS));
      }
    }
    return format == DslStoreFormat.HEADERS
        ? new WithHeaders()
        : new SessionSupplier(name, retention);
  }

  @Override
  public SessionStore<Bytes, byte[]> get() {
    return new FerrersSessionStore(segments(DslStoreFormat.PLAIN), IsolationLevel.READ_UNCOMMITTED);
  }

  @Override
  public String metricsScope() {
    return "ferrers-session";
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public long retentionPeriod() {
    return retention.periodMs();
  }

  @Override
  public long segmentIntervalMs() {
    return retention.segmentMs();
  }

  final Segments segments(DslStoreFormat format) {
    return new Segments(name, "sessions, " + format, retention, 2);
  }

  private static final class HeadersStore extends FerrersSessionStore implements HeadersBytesStore {
    HeadersStore(Segments segments) {
      super(segments, IsolationLevel.READ_UNCOMMITTED);
    }
  }
}
