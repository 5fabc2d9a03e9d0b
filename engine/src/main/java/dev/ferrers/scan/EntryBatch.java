package dev.ferrers.scan;

/**
 * Some entries that a scan has copied to the heap. An entry is known by the first of its words,
 * which is also the place of its value. Not thread-safe.
 */
public abstract sealed class EntryBatch implements Values permits CellBatch, RecordBatch {
  private final Values keys =
      new Values() {
        @Override
        public int valueLength(long entry) {
          return keyLength((int) entry);
        }

        @Override
        public void readValue(long entry, byte[] target, int offset) {
          readKey((int) entry, target, offset);
        }
      };

  int count;
  int wanted;

  public abstract int entryWords();

  public abstract int maxEntries();

  public abstract long[] words();

  public final int count() {
    return count;
  }

  /** Returns how many more entries it takes at most. */
  public final int room() {
    return wanted - count;
  }

  /** Empties the batch, for up to so many entries. */
  public void clear(int entries) {
    count = 0;
    wanted = entries;
  }

  /** Returns the keys, as if they were values. */
  public final Values keys() {
    return keys;
  }

  /** Copies the entry that a scan is on. */
  public abstract void add(Scan scan);

  abstract int keyLength(int entry);

  abstract void readKey(int entry, byte[] target, int offset);
}
