package dev.ferrers.scan;

import dev.ferrers.format.Slice;

/** Holds values, each known by a place that a search or a scan of it has given. */
public interface Values {
  int valueLength(long place);

  /** Copies a value to where there is room for it. */
  void readValue(long place, byte[] target, int offset);

  /** Copies a value to the start of a buffer if it fits, and returns its length. */
  default int copyValue(long place, byte[] buffer) {
    int length = valueLength(place);
    if (length <= buffer.length) {
      readValue(place, buffer, 0);
    }
    return length;
  }

  default byte[] toArray(long place) {
    byte[] value = new byte[valueLength(place)];
    readValue(place, value, 0);
    return value;
  }

  /** Fills {@code value}, and returns it. */
  default Slice value(long place, Slice value) {
    readValue(place, value.resize(valueLength(place)), 0);
    return value;
  }
}
