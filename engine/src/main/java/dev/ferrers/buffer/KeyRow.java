package dev.ferrers.buffer;

import dev.ferrers.format.Slice;
import java.util.Arrays;

/**
 * The ascending keys of one node of a {@link ChangeTree}, each known by a change to it. A search
 * skips the prefix that they share and compares the words after it, their heads, so it seldom reads
 * a key. A row is one array, never changed once made. In a leaf, bits say which changes are puts
 * and which keys are present beneath.
 *
 * <pre>
 * | skip, is short, size | puts | beneath | heads | changes, two to a word |
 * </pre>
 */
final class KeyRow {
  static final long[] EMPTY = new long[3];

  private static final int PUTS = 1;
  private static final int BENEATH = 2;
  private static final int HEADS = 3;

  /** Set if every key is exactly one word, and so is its head. */
  private static final long SHORT = 1 << Byte.SIZE;

  private KeyRow() {}

  static long[] of(ChangeStore store, int[] changes, long puts, long beneath) {
    boolean isShort = store.hasOneWordKeys();
    int skip = 0;
    if (changes.length > 1 && !isShort) {
      skip =
          store
              .key(changes[0], new Slice())
              .commonPrefix(store.key(changes[changes.length - 1], new Slice()));
    }
    long[] row =
        start(changes.length, (long) skip << Integer.SIZE | (isShort ? SHORT : 0), puts, beneath);
    for (int i = 0; i < changes.length; i++) {
      row[HEADS + i] = store.keyWord(changes[i], skip);
      setChange(row, i, changes[i]);
    }
    return row;
  }

  static int size(long[] row) {
    return (byte) row[0];
  }

  static int change(long[] row, int index) {
    return (int) (row[HEADS + size(row) + (index >> 1)] >>> (index << 5));
  }

  static int[] changes(long[] row, int from, int to) {
    int[] changes = new int[to - from];
    Arrays.setAll(changes, i -> change(row, from + i));
    return changes;
  }

  /** Fills {@code key}, and returns it. */
  static Slice key(long[] row, ChangeStore store, int index, Slice key) {
    return (row[0] & SHORT) != 0
        ? key.setLong(row[HEADS + index])
        : store.key(change(row, index), key);
  }

  static boolean isPut(long[] row, int index) {
    return (row[PUTS] >>> index & 1) != 0;
  }

  /** Returns the {@linkplain TreeNode tally} of a leaf's changes before an index. */
  static long tallyBefore(long[] row, int index) {
    long before = (1L << index) - 1;
    return ((long) index << Integer.SIZE)
        + Long.bitCount(row[PUTS] & before)
        - Long.bitCount(row[BENEATH] & before);
  }

  /** Returns the key's index, or ~ the index that it would take. */
  static int search(long[] row, ChangeStore store, Slice key) {
    int skip = skip(row);
    int end = HEADS + size(row);
    int outside = skip == 0 ? 0 : store.comparePrefix(change(row, 0), skip, key);
    if (outside != 0) {
      return outside > 0 ? ~0 : ~size(row);
    }
    long head = key.word(skip);
    int low = 0;
    for (int i = HEADS; i < end; i++) {
      long other = row[i];
      long difference = other - head; // All are read at once, and no branch depends on them.
      low += (int) ((difference ^ ((other ^ head) & (difference ^ other))) >>> (Long.SIZE - 1));
    }
    int high = low;
    while (HEADS + high < end && row[HEADS + high] == head) {
      high++;
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      int order =
          (row[0] & SHORT) != 0
              ? Long.BYTES - key.length()
              : store.compare(change(row, middle), key);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return ~low;
  }

  /** Returns a row with a later change to one of its keys. */
  static long[] replace(long[] row, ChangeStore store, int index, int change) {
    long[] replaced = row.clone();
    setChange(replaced, index, change);
    replaced[PUTS] = (row[PUTS] & ~(1L << index)) | (store.isPut(change) ? 1L : 0) << index;
    return replaced;
  }

  static long[] insert(long[] row, ChangeStore store, int index, int change, boolean isBeneath) {
    int size = size(row);
    long puts = insertBit(row[PUTS], index, store.isPut(change));
    long beneath = insertBit(row[BENEATH], index, isBeneath);
    long[] longer = start(size + 1, row[0] - size, puts, beneath);
    System.arraycopy(row, HEADS, longer, HEADS, index);
    System.arraycopy(row, HEADS + index, longer, HEADS + index + 1, size - index);
    longer[HEADS + index] = store.keyWord(change, skip(row));
    System.arraycopy(row, HEADS + size, longer, HEADS + size + 1, (index + 1) / 2);
    for (int i = size; i > index; i--) {
      setChange(longer, i, change(row, i - 1));
    }
    setChange(longer, index, change);
    boolean sharesPrefix = size > 0 && (skip(row) == 0 || (index > 0 && index < size));
    return sharesPrefix ? longer : of(store, changes(longer, 0, size + 1), puts, beneath);
  }

  static long[] part(long[] row, ChangeStore store, int from, int to) {
    long kept = (1L << (to - from)) - 1;
    long puts = row[PUTS] >>> from & kept;
    long beneath = row[BENEATH] >>> from & kept;
    if ((row[0] & SHORT) == 0) {
      return of(store, changes(row, from, to), puts, beneath);
    }
    long[] part = start(to - from, SHORT, puts, beneath);
    System.arraycopy(row, HEADS + from, part, HEADS, to - from);
    for (int i = from; i < to; i++) {
      setChange(part, i - from, change(row, i));
    }
    return part;
  }

  private static int skip(long[] row) {
    return (int) (row[0] >>> Integer.SIZE);
  }

  private static long[] start(int size, long form, long puts, long beneath) {
    long[] row = new long[HEADS + size + (size + 1) / 2];
    row[0] = form | size;
    row[PUTS] = puts;
    row[BENEATH] = beneath;
    return row;
  }

  private static void setChange(long[] row, int index, int change) {
    int at = HEADS + size(row) + (index >> 1);
    row[at] = (row[at] & ~(0xFFFFFFFFL << (index << 5))) | (long) change << (index << 5);
  }

  private static long insertBit(long bits, int index, boolean bit) {
    return (bits & ((1L << index) - 1)) | (bit ? 1L : 0) << index | bits >>> index << (index + 1);
  }
}
