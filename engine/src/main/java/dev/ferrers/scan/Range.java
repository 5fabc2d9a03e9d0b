package dev.ferrers.scan;

import dev.ferrers.format.Slice;
import org.jspecify.annotations.Nullable;

/** Some keys, and a direction to go through them in. */
public record Range(Bounds bounds, boolean reverse) {
  public static final Range ASCENDING = Bounds.ALL.ascending();

  /** Returns the gap that a scan starts from, or null for the very first key. */
  public @Nullable Slice start() {
    return reverse ? bounds.high() : bounds.low();
  }

  public @Nullable Slice stop() {
    return reverse ? bounds.low() : bounds.high();
  }

  public Range reversed() {
    return new Range(bounds, !reverse);
  }

  /** Returns the gap just before a key in this direction, or just after it. */
  public Slice gapAt(Slice key, boolean before) {
    return before == reverse ? key.successor() : key;
  }

  /** Returns the part of this range that comes after a gap. */
  public Range from(Slice gap) {
    Slice start = start();
    if (start != null && (gap.compareTo(start) < 0) != reverse) {
      return this;
    }
    return new Range(
        reverse ? new Bounds(bounds.low(), gap) : new Bounds(gap, bounds.high()), reverse);
  }

  /** Returns the part of this range that comes before a gap. */
  public Range upTo(Slice gap) {
    return reversed().from(gap).reversed();
  }
}
