package dev.ferrers.kafka;

import java.util.Objects;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.DslStoreFormat;
import org.apache.kafka.streams.state.HeadersBytesStore;
import org.apache.kafka.streams.state.HeadersBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.TimestampedBytesStore;

/** Makes key-value stores, marked with the interfaces by which Streams tells their format. */
class KeyValueSupplier implements KeyValueBytesStoreSupplier {
  private final String name;
  private final DslStoreFormat format;

  private KeyValueSupplier(String name, DslStoreFormat format) {
    this.name = Objects.requireNonNull(name, "name");
    this.format = Objects.requireNonNull(format, "format");
  }

  static KeyValueSupplier of(String name, DslStoreFormat format) {
    class WithHeaders extends KeyValueSupplier implements HeadersBytesStoreSupplier {
      WithHeaders() {
        super(name, format);
      }
    }
    return format == DslStoreFormat.HEADERS
        ? new WithHeaders()
        : new KeyValueSupplier(name, format);
  }

  @Override
  public KeyValueStore<Bytes, byte[]> get() {
    ByteStore bytes = new ByteStore(name, "key-value, " + format);
    return switch (format) {
      case PLAIN -> new FerrersKeyValueStore(bytes, IsolationLevel.READ_UNCOMMITTED);
      case TIMESTAMPED -> new TimestampedStore(bytes);
      case HEADERS -> new HeadersStore(bytes);
    };
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String metricsScope() {
    return "ferrers";
  }

  private static final class TimestampedStore extends FerrersKeyValueStore
      implements TimestampedBytesStore {
    TimestampedStore(ByteStore bytes) {
      super(bytes, IsolationLevel.READ_UNCOMMITTED);
    }
  }

  private static final class HeadersStore extends FerrersKeyValueStore
      implements HeadersBytesStore {
    HeadersStore(ByteStore bytes) {
      super(bytes, IsolationLevel.READ_UNCOMMITTED);
    }
  }
}
