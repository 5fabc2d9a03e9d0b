package dev.ferrers.buffer;

import dev.ferrers.format.Schema;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import dev.ferrers.memory.RadixSort;
import dev.ferrers.memory.Shared;

/**
 * A stretch of a write buffer's changes in key order, the last for each key. Each carries the
 * growth in entries that it and those before it make, which is all that a rank needs. Immutable.
 *
 * <pre>
 * | key | value | growth so far (63 bits), is present (bit 0) |
 * </pre>
 */
public final class Run extends Shared {
  private final int from;
  private final int to;
  private final int entryBytes;
  private final int changeBytes;
  private final Memory changes;
  private final int size;

  Run(Schema schema, ChangeStore store, int from, int to) {
    this.from = from;
    this.to = to;
    entryBytes = schema.entryBytes();
    changeBytes = ChangeStore.changeBytes(schema);
    changes = NativeMemory.allocate((long) (to - from) * changeBytes);
    try {
      store.copy(from, to, changes);
      RadixSort.sort(changes, to - from, changeBytes, schema.keyWords());
    } catch (RuntimeException | Error e) {
      free();
      throw e;
    }
    size = keepLastOfEachKey(schema.keyWords());
  }

  /** Returns by how much the changes to keys below the key, and to it if asked, grow the index. */
  public long growthBelow(long head, long[] key, boolean orEqual) {
    return growthBefore(countBelow(head, key, orEqual));
  }

  int from() {
    return from;
  }

  int to() {
    return to;
  }

  int size() {
    return size;
  }

  int countBelow(long head, long[] key, boolean orEqual) {
    int low = 0;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (compare(middle, head, key) < (orEqual ? 1 : 0)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  int compare(int index, long head, long[] key) {
    return Memory.compare(changes, index * changeBytes, head, key);
  }

  long word(int index, int word) {
    return changes.getLong(index * changeBytes + word * Long.BYTES);
  }

  boolean isPresent(int index) {
    return ChangeStore.isPresent(state(index));
  }

  int growth(int index) {
    return (int) (growthBefore(index + 1) - growthBefore(index));
  }

  @Override
  protected void free() {
    NativeMemory.free(changes);
  }

  private long growthBefore(int index) {
    return index == 0 ? 0 : state(index - 1) >> 1;
  }

  private long state(int index) {
    return changes.getLong(index * changeBytes + entryBytes);
  }

  private int keepLastOfEachKey(int keyWords) {
    int count = to - from;
    int kept = 0;
    long growth = 0;
    for (int i = 0; i < count; i++) {
      int at = i * changeBytes;
      long state = state(i);
      growth += ChangeStore.growth(state);
      if (i + 1 == count || Memory.compare(changes, at, changes, at + changeBytes, keyWords) != 0) {
        Memory.copy(changes, at, changes, kept * changeBytes, entryBytes);
        changes.putLong(kept++ * changeBytes + entryBytes, growth << 1 | (state & 1));
      }
    }
    return kept;
  }
}
