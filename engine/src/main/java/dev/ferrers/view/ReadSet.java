package dev.ferrers.view;

import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.format.Slice;
import dev.ferrers.scan.Bounds;
import dev.ferrers.scan.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The keys and ranges that a transaction has read. Not thread-safe. */
public final class ReadSet {
  private static final int COMPACTED_KEYS = 1 << 10;

  private final List<Slice> keys = new ArrayList<>();

  /** Ranges that neither overlap nor touch, from each one's low end to its high end or null. */
  private final TreeMap<Slice, @Nullable Slice> ranges = new TreeMap<>();

  private int distinctKeys;

  public void add(Slice key) {
    keys.add(Slice.of(key.toArray()));
    if (keys.size() > COMPACTED_KEYS + 2 * distinctKeys) {
      Set<Slice> distinct = new TreeSet<>(keys);
      keys.clear();
      keys.addAll(distinct);
      distinctKeys = keys.size();
    }
  }

  public void add(Bounds bounds) {
    Slice low = bounds.low() == null ? new Slice() : Slice.of(bounds.low().toArray());
    Slice high = bounds.high() == null ? null : Slice.of(bounds.high().toArray());
    if (high != null && low.compareTo(high) >= 0) {
      return;
    }
    while (true) {
      Map.Entry<Slice, @Nullable Slice> last =
          high == null ? ranges.lastEntry() : ranges.floorEntry(high);
      Slice end = last == null ? null : last.getValue();
      if (last == null || (end != null && end.compareTo(low) < 0)) {
        ranges.put(low, high);
        return;
      }
      low = last.getKey().compareTo(low) < 0 ? last.getKey() : low;
      high = end == null || high == null ? null : end.compareTo(high) > 0 ? end : high;
      ranges.remove(last.getKey());
    }
  }

  /** Notes that a range was read up to and including a key, or for null to its end. */
  public void add(Range range, @Nullable Slice reached) {
    add((reached == null ? range : range.upTo(range.gapAt(reached, false))).bounds());
  }

  public boolean isEmpty() {
    return keys.isEmpty() && ranges.isEmpty();
  }

  public List<Slice> keys() {
    return keys;
  }

  public List<Bounds> ranges() {
    return ranges.entrySet().stream()
        .map(range -> new Bounds(range.getKey(), range.getValue()))
        .toList();
  }

  /** Says whether a buffer changes anything that was read, after one mark and up to another. */
  public boolean isChangedBy(WriteBuffer buffer, long from, long to) {
    for (Slice key : keys) {
      if (buffer.hasChanged(key, from, to)) {
        return true;
      }
    }
    return !ranges.isEmpty() && buffer.anyChanged(from, to, this::isInRange);
  }

  private boolean isInRange(Slice key) {
    Map.Entry<Slice, @Nullable Slice> range = ranges.floorEntry(key);
    return range != null && new Bounds(null, range.getValue()).contains(key);
  }
}
