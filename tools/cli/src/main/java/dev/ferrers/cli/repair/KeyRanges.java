package dev.ferrers.cli.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers ranges of keys, and joins those that overlap. */
final class KeyRanges {
  /** So many entries between two keys. A null bound is none. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  record Range(byte @Nullable [] low, byte @Nullable [] high, long entries) {}

  private static final Comparator<byte @Nullable []> LOWS =
      Comparator.nullsFirst(Arrays::compareUnsigned);
  private static final Comparator<byte @Nullable []> HIGHS =
      Comparator.nullsLast(Arrays::compareUnsigned);

  private final List<Range> ranges = new ArrayList<>();

  void add(byte @Nullable [] low, byte @Nullable [] high, long entries) {
    ranges.add(new Range(low, high, entries));
  }

  /** Returns disjoint ranges in key order. */
  List<Range> merged() {
    ranges.sort((a, b) -> LOWS.compare(a.low(), b.low()));
    List<Range> merged = new ArrayList<>();
    for (Range next : ranges) {
      Range open = merged.isEmpty() ? null : merged.get(merged.size() - 1);
      if (open == null || (next.low() != null && HIGHS.compare(next.low(), open.high()) >= 0)) {
        merged.add(next);
      } else {
        byte[] high = HIGHS.compare(open.high(), next.high()) < 0 ? next.high() : open.high();
        merged.set(merged.size() - 1, new Range(open.low(), high, open.entries() + next.entries()));
      }
    }
    return merged;
  }
}
