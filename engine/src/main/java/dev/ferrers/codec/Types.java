package dev.ferrers.codec;

import dev.ferrers.format.Schema;
import dev.ferrers.scan.Scan;
import java.util.Map;

/** The encodings of an index's keys and values. */
public record Types<K, V>(Encoding<K> keys, Encoding<V> values) {
  public Schema schema() {
    return new Schema(keys.name(), keys.width(), values.name(), values.width());
  }

  /** Decodes the entry that a scan is on. */
  public Map.Entry<K, V> entry(Scan scan) {
    return Map.entry(keys.decode(scan.key()), values.decode(scan.value()));
  }
}
