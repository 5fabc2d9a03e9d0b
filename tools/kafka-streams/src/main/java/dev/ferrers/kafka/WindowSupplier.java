package dev.ferrers.kafka;

import java.time.Duration;
import java.util.Objects;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.DslStoreFormat;
import org.apache.kafka.streams.state.HeadersBytesStore;
import org.apache.kafka.streams.state.HeadersBytesStoreSupplier;
import org.apache.kafka.streams.state.TimestampedBytesStore;
import org.apache.kafka.streams.state.WindowBytesStoreSupplier;
import org.apache.kafka.streams.state.WindowStore;

/** Makes window stores, marked with the interfaces by which Streams tells their format. */
class WindowSupplier implements WindowBytesStoreSupplier {
  private final String name;
  private final Retention retention;
  private final long sizeMs;
  private final boolean duplicates;
  private final DslStoreFormat format;

  private WindowSupplier(
      String name, Retention retention, Duration size, boolean duplicates, DslStoreFormat format) {
    this.name = Objects.requireNonNull(name, "name");
    this.retention = retention;
    this.duplicates = duplicates;
    this.format = Objects.requireNonNull(format, "format");
    sizeMs = Retention.millis(size, "window size");
    if (sizeMs > retention.periodMs()) {
      throw new IllegalArgumentException(
          "store %s has windows of %d ms, but retains them for only %d ms; raise its retention"
              .formatted(name, sizeMs, retention.periodMs()));
    }
  }

  static WindowSupplier of(
      String name, Retention retention, Duration size, boolean duplicates, DslStoreFormat format) {
    class WithHeaders extends WindowSupplier implements HeadersBytesStoreSupplier {
      WithHeaders() {
        super(name, retention, size, duplicates, format);
      }
    }
    return format == DslStoreFormat.HEADERS
        ? new WithHeaders()
        : new WindowSupplier(name, retention, size, duplicates, format);
  }

  @Override
  public WindowStore<Bytes, byte[]> get() {
    String kind = (duplicates ? "windows with duplicates, " : "windows, ") + format;
    Segments segments = new Segments(name, kind, retention, duplicates ? 2 : 1);
    return switch (format) {
      case PLAIN -> new FerrersWindowStore(segments, this, IsolationLevel.READ_UNCOMMITTED);
      case TIMESTAMPED -> new TimestampedStore(segments, this);
      case HEADERS -> new HeadersStore(segments, this);
    };
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String metricsScope() {
    return "ferrers-window";
  }

  @Override
  public long windowSize() {
    return sizeMs;
  }

  @Override
  public boolean retainDuplicates() {
    return duplicates;
  }

  @Override
  public long segmentIntervalMs() {
    return retention.segmentMs();
  }

  @Override
  public long retentionPeriod() {
    return retention.periodMs();
  }

  private static class TimestampedStore extends FerrersWindowStore
      implements TimestampedBytesStore {
    TimestampedStore(Segments segments, WindowSupplier supplier) {
      super(segments, supplier, IsolationLevel.READ_UNCOMMITTED);
    }
  }

  private static final class HeadersStore extends TimestampedStore implements HeadersBytesStore {
    HeadersStore(Segments segments, WindowSupplier supplier) {
      super(segments, supplier);
    }
  }
}
