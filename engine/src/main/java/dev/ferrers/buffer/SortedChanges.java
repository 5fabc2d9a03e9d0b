package dev.ferrers.buffer;

import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import dev.ferrers.scan.Scan;
import java.util.Arrays;
import java.util.function.Predicate;

/**
 * The last change to each key of a {@link ChangeStore}, sorted outside the heap.
 *
 * <p>An item is a change and one word of its key. A stable radix sort splits items on the highest
 * bits in which their words differ, and gives those that agree their keys' next words. So it does
 * not matter where in a key the differences lie.
 */
public final class SortedChanges implements AutoCloseable {
  /** The memory that sorting takes for each change. */
  public static final int BYTES_PER_CHANGE = 24;

  private static final int ITEM_BYTES = BYTES_PER_CHANGE / 2;
  private static final int DIGIT_BITS = 8;
  private static final int DIGITS = 1 << DIGIT_BITS;
  private static final int INSERTION_SORT_BYTES = 24 * ITEM_BYTES;

  /** How many changes a scan reads ahead, so that their cache misses overlap. */
  private static final int LOOKAHEAD = 32;

  private final Schema schema;
  private final ChangeStore store;
  private final Memory items;
  private final int spare;
  private final int[] ends = new int[DIGITS];
  private int count;

  /** The parts still to be sorted: where each starts and ends, and the key offset of its words. */
  private int[] parts = new int[48];

  private int partsEnd;

  /** Sorts the first {@code changes} changes of a store, which the caller holds meanwhile. */
  public SortedChanges(Schema schema, ChangeStore store, int changes) {
    this.schema = schema;
    this.store = store;
    spare = Math.multiplyExact(changes, ITEM_BYTES);
    items = NativeMemory.allocate(2L * spare);
    try {
      for (int at = 0, position = 0; at < spare; at += ITEM_BYTES) {
        int change = store.from(position);
        put(at, store.keyWord(change, 0), change);
        position = store.endOf(change);
      }
      for (push(0, spare, 0); partsEnd > 0; ) {
        partsEnd -= 3;
        sort(parts[partsEnd], parts[partsEnd + 1], parts[partsEnd + 2]);
      }
    } catch (RuntimeException | Error e) {
      close();
      throw e;
    }
    for (int at = 0; at < spare; at += ITEM_BYTES) {
      if (change(at) != ChangeStore.NONE) {
        put(count++ * ITEM_BYTES, 0, change(at));
      }
    }
  }

  /** Returns the number of distinct keys. */
  public int count() {
    return count;
  }

  /** Returns an ascending scan, whose growth comes from asking which keys are beneath it. */
  public Scan scan(Predicate<Slice> presentBeneath) {
    return new ChangeScan(schema, false, store, count) {
      @SuppressWarnings("UnusedVariable") // Storing the sum keeps the reads from being dropped.
      private int touched;

      @Override
      int countBelow(Slice gap) {
        int low = 0;
        for (int high = count; low < high; ) {
          int middle = (low + high) >>> 1;
          if (store.compare(change(middle * ITEM_BYTES), gap) < 0) {
            low = middle + 1;
          } else {
            high = middle;
          }
        }
        return low;
      }

      @Override
      int moveTo(int index) {
        for (int i = index; index % LOOKAHEAD == 0 && i < Math.min(count, index + LOOKAHEAD); i++) {
          touched += store.keyLength(change(i * ITEM_BYTES));
        }
        return change(index * ITEM_BYTES);
      }

      @Override
      public int growth() {
        return (isPut() ? 1 : 0) - (presentBeneath.test(key()) ? 1 : 0);
      }
    };
  }

  @Override
  public void close() {
    NativeMemory.free(items);
  }

  private void sort(int from, int to, int keyOffset) {
    long differing = 0;
    for (int at = from; at < to; at += ITEM_BYTES) {
      differing |= items.getLong(at) ^ items.getLong(from);
    }
    if (differing == 0) {
      goDeeper(from, to, keyOffset);
    } else if (to - from <= INSERTION_SORT_BYTES) {
      sortByInsertion(from, to, keyOffset);
    } else {
      int highest = Long.SIZE - Long.numberOfLeadingZeros(differing);
      distribute(from, to, keyOffset, Math.max(0, highest - DIGIT_BITS));
    }
  }

  /** Of keys with equal words, takes the next words; after the last, the lengths decide. */
  private void goDeeper(int from, int to, int keyOffset) {
    if (keyOffset < 0) {
      for (int at = from; at < to - ITEM_BYTES; at += ITEM_BYTES) {
        put(at, 0, ChangeStore.NONE);
      }
      return;
    }
    int next = keyOffset + Long.BYTES;
    boolean more = false;
    for (int at = from; at < to && !more; at += ITEM_BYTES) {
      more = store.keyLength(change(at)) > next;
    }
    for (int at = from; at < to; at += ITEM_BYTES) {
      items.putLong(at, more ? store.keyWord(change(at), next) : store.keyLength(change(at)));
    }
    push(from, to, more ? next : -1);
  }

  private void distribute(int from, int to, int keyOffset, int shift) {
    Arrays.fill(ends, 0);
    for (int at = from; at < to; at += ITEM_BYTES) {
      ends[digit(at, shift)] += ITEM_BYTES;
    }
    for (int digit = 0, start = from; digit < DIGITS; digit++) {
      int end = start + ends[digit];
      push(start, end, keyOffset);
      ends[digit] = start;
      start = end;
    }
    for (int at = from; at < to; at += ITEM_BYTES) {
      int digit = digit(at, shift);
      put(spare + ends[digit], items.getLong(at), change(at));
      ends[digit] += ITEM_BYTES;
    }
    items.putBytes(from, items, spare + from, to - from);
  }

  private void sortByInsertion(int from, int to, int keyOffset) {
    for (int at = from + ITEM_BYTES; at < to; at += ITEM_BYTES) {
      long word = items.getLong(at);
      int change = change(at);
      int hole = at;
      for (; hole > from && items.getLong(hole - ITEM_BYTES) > word; hole -= ITEM_BYTES) {
        put(hole, items.getLong(hole - ITEM_BYTES), change(hole - ITEM_BYTES));
      }
      put(hole, word, change);
    }
    for (int start = from, at = from + ITEM_BYTES; at <= to; at += ITEM_BYTES) {
      if (at == to || items.getLong(at) != items.getLong(start)) {
        push(start, at, keyOffset);
        start = at;
      }
    }
  }

  private void push(int from, int to, int keyOffset) {
    if (to - from > ITEM_BYTES) {
      parts = partsEnd < parts.length ? parts : Arrays.copyOf(parts, 2 * parts.length);
      parts[partsEnd++] = from;
      parts[partsEnd++] = to;
      parts[partsEnd++] = keyOffset;
    }
  }

  private int digit(int at, int shift) {
    return (int) ((items.getLong(at) ^ Long.MIN_VALUE) >>> shift) & (DIGITS - 1);
  }

  private int change(int at) {
    return items.getInt(at + Long.BYTES);
  }

  private void put(int at, long word, int change) {
    items.putLong(at, word);
    items.putInt(at + Long.BYTES, change);
  }
}
