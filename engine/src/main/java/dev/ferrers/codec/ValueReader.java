package dev.ferrers.codec;

import dev.ferrers.format.Slice;
import dev.ferrers.scan.Values;

/** Makes something of a stored value, which it need not read. */
@FunctionalInterface
public interface ValueReader<T> {
  T read(Values values, long place, Slice scratch);
}
