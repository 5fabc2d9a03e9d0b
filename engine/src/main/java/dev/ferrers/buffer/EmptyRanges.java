package dev.ferrers.buffer;

import dev.ferrers.format.Slice;
import dev.ferrers.scan.Bounds;
import dev.ferrers.scan.Layer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A few ranges that readers have found to hold no entry as of some mark of a write buffer. One
 * holds for a later mark too, if no key was put in it since. Threads race on them, which loses only
 * time.
 */
public final class EmptyRanges {
  private static final int KEPT = 4;

  /** Testing more changes than this costs as much as finding the range again. */
  private static final int MAX_LATER_CHANGES = 256;

  private record Empty(Bounds bounds, long mark) {}

  private final WriteBuffer buffer;
  private volatile Empty[] known = {};

  EmptyRanges(WriteBuffer buffer) {
    this.buffer = buffer;
  }

  /** Returns a gap further on that no entry lies before, as of a mark, or null if none is known. */
  public @Nullable Slice past(@Nullable Slice gap, boolean reverse, long mark) {
    for (Empty empty : known) {
      Bounds bounds = empty.bounds();
      if (leadsOn(bounds, gap, reverse)
          && empty.mark() <= mark
          && WriteBuffer.count(mark) - WriteBuffer.count(empty.mark()) <= MAX_LATER_CHANGES
          && !buffer.anyChanged(
              empty.mark(),
              mark,
              key -> bounds.contains(key) && buffer.find(mark, key) != Layer.ABSENT)) {
        return reverse ? bounds.low() : bounds.high();
      }
    }
    return null;
  }

  /** Notes that no entry lies between a gap, null for the very first, and one further on. */
  public void note(@Nullable Slice gap, Slice reached, boolean reverse, long mark) {
    Slice from = gap == null ? null : Slice.of(gap.toArray());
    Slice to = Slice.of(reached.toArray());
    Empty[] older = known;
    Empty[] newer = new Empty[Math.min(KEPT, older.length + 1)];
    newer[0] = new Empty(reverse ? new Bounds(to, from) : new Bounds(from, to), mark);
    int count = 1;
    for (int i = 0; i < older.length && count < newer.length; i++) {
      if (!leadsOn(older[i].bounds(), gap, reverse)) {
        newer[count++] = older[i];
      }
    }
    known = Arrays.copyOf(newer, count);
  }

  private static boolean leadsOn(Bounds bounds, @Nullable Slice gap, boolean reverse) {
    Slice low = bounds.low();
    Slice high = bounds.high();
    if (gap == null) {
      return (reverse ? high : low) == null && (reverse ? low : high) != null;
    }
    return (reverse ? low : high) != null
        && (low == null || low.compareTo(gap) <= 0)
        && (high == null || gap.compareTo(high) <= 0);
  }
}
