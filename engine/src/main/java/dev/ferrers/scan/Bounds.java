package dev.ferrers.scan;

import dev.ferrers.format.Slice;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The keys from {@code low} up to but not including {@code high}. A null end is no limit. */
public record Bounds(@Nullable Slice low, @Nullable Slice high) {
  public static final Bounds ALL = new Bounds(null, null);

  /** Returns the keys that start with some bytes. */
  public static Bounds prefix(byte[] prefix) {
    int length = prefix.length;
    while (length > 0 && prefix[length - 1] == (byte) 0xFF) {
      length--;
    }
    if (length == 0) {
      return new Bounds(Slice.of(prefix), null);
    }
    byte[] past = Arrays.copyOf(prefix, length);
    past[length - 1]++;
    return new Bounds(Slice.of(prefix), Slice.of(past));
  }

  public Range ascending() {
    return new Range(this, false);
  }

  public Range descending() {
    return new Range(this, true);
  }

  public boolean contains(Slice key) {
    return (low == null || low.compareTo(key) <= 0) && (high == null || key.compareTo(high) < 0);
  }
}
