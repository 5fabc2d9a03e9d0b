package dev.ferrers.kafka;

import java.time.Duration;
import org.apache.kafka.streams.DslStoreFormat;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.SessionBytesStoreSupplier;
import org.apache.kafka.streams.state.WindowBytesStoreSupplier;

/**
 * Suppliers for the builders of Kafka's {@code Stores}, and for {@code Materialized.as}. The format
 * says what a value carries, and must suit the builder: {@code PLAIN} for the plain builders,
 * {@code TIMESTAMPED} for the timestamped ones, and {@code HEADERS} for those with headers.
 * Thread-safe, as the suppliers are.
 */
public final class FerrersStores {
  /**
   * The setting that bounds the memory of all the stores in a process, in bytes. The first store to
   * open fixes the bound, until every store is closed.
   */
  public static final String MEMORY_MAX_BYTES_CONFIG = "ferrers.memory.max.bytes";

  private FerrersStores() {}

  /** {@return a supplier of key-value stores} */
  public static KeyValueBytesStoreSupplier keyValueStore(String name, DslStoreFormat format) {
    return KeyValueSupplier.of(name, format);
  }

  /**
   * {@return a supplier of window stores}
   *
   * @param name the store's name
   * @param retention how long after its start, in stream time, a window is kept
   * @param windowSize at most the retention
   * @param retainDuplicates whether a put adds to a window's values, as joins need
   * @param format what a value carries
   */
  public static WindowBytesStoreSupplier windowStore(
      String name,
      Duration retention,
      Duration windowSize,
      boolean retainDuplicates,
      DslStoreFormat format) {
    return WindowSupplier.of(name, Retention.of(retention), windowSize, retainDuplicates, format);
  }

  /**
   * {@return a supplier of session stores}
   *
   * @param name the store's name
   * @param retention how long after its end, in stream time, a session is kept
   * @param format what a value carries; a session's end is its timestamp, so {@code TIMESTAMPED} is
   *     the same as {@code PLAIN}
   */
  public static SessionBytesStoreSupplier sessionStore(
      String name, Duration retention, DslStoreFormat format) {
    return SessionSupplier.of(name, Retention.of(retention), format);
  }

  /** {@return how many bytes count against {@link #MEMORY_MAX_BYTES_CONFIG} now} */
  public static long memoryInUse() {
    return ProcessMemory.bytesInUse();
  }
}
