package dev.ferrers.codec;

import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.scan.Scan;
import java.util.Map;

/** The encodings of an index's keys and values. */
public record Types<K, V>(Encoding<K> keys, Encoding<V> values) {
  public Types {
    keys = LimitedEncoding.of(keys, "key", Schema.MAX_KEY_LENGTH);
    values = LimitedEncoding.of(values, "value", Schema.MAX_VALUE_LENGTH);
  }

  public Schema schema() {
    return new Schema(keys.name(), keys.width(), values.name(), values.width());
  }

  /** Decodes the entry that a scan is on. */
  public Map.Entry<K, V> entry(Scan scan) {
    return Map.entry(
        keys.decode(scan.key()), values.read(scan.values(), scan.place(), new Slice()));
  }
}
