package dev.ferrers.buffer;

import dev.ferrers.format.Slice;
import java.util.Arrays;

/**
 * The ascending keys of one node of a {@link ChangeTree}, each known by a change to it. A search
 * skips the prefix that they share and compares the words after it, which are kept here, so it
 * seldom reads a key. Immutable.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed once made.
record KeyRow(int[] changes, long[] heads, int skip) {
  static KeyRow of(ChangeStore store, int[] changes) {
    int skip = 0;
    if (changes.length > 1) {
      Slice first = store.key(changes[0], new Slice());
      Slice last = store.key(changes[changes.length - 1], new Slice());
      skip = Math.max(first.length(), last.length()) > Long.BYTES ? first.commonPrefix(last) : 0;
    }
    long[] heads = new long[changes.length];
    for (int i = 0; i < heads.length; i++) {
      heads[i] = store.keyWord(changes[i], skip);
    }
    return new KeyRow(changes, heads, skip);
  }

  int size() {
    return changes.length;
  }

  /** Returns the key's index, or ~ the index that it would take. */
  int search(ChangeStore store, Slice key) {
    int outside = skip == 0 ? 0 : store.comparePrefix(changes[0], skip, key);
    if (outside != 0) {
      return outside > 0 ? ~0 : ~size();
    }
    long head = key.word(skip);
    int low = 0;
    for (long other : heads) {
      low += other < head ? 1 : 0; // All are read at once, and no branch depends on them.
    }
    int high = low;
    while (high < heads.length && heads[high] == head) {
      high++;
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      int order = store.compare(changes[middle], key);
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

  /** Returns this row with a later change to one of its keys. */
  KeyRow replace(int index, int change) {
    int[] replaced = changes.clone();
    replaced[index] = change;
    return new KeyRow(replaced, heads, skip);
  }

  KeyRow insert(ChangeStore store, int index, int change) {
    int[] longer = Arrays.copyOf(changes, size() + 1);
    System.arraycopy(changes, index, longer, index + 1, size() - index);
    longer[index] = change;
    if (skip > 0 && (index == 0 || index == size())) {
      return of(store, longer);
    }
    long[] longerHeads = Arrays.copyOf(heads, longer.length);
    System.arraycopy(heads, index, longerHeads, index + 1, size() - index);
    longerHeads[index] = store.keyWord(change, skip);
    return new KeyRow(longer, longerHeads, skip);
  }

  KeyRow part(ChangeStore store, int from, int to) {
    return of(store, Arrays.copyOfRange(changes, from, to));
  }
}
