package dev.ferrers.store;

import dev.ferrers.format.Slice;
import dev.ferrers.scan.Scan;
import dev.ferrers.scan.Values;
import org.jspecify.annotations.Nullable;

/** Some entries of a scan, copied to the heap. An entry is known by the first of its words. */
sealed interface EntryBatch extends Values permits CellBatch, RecordBatch {
  int entryWords();

  int maxEntries();

  int count();

  long[] words();

  /** Copies up to so many entries before a limit, and says whether there may be more. */
  boolean fill(Scan scan, @Nullable Slice limit, int wanted);

  /** Returns a key, in a slice that lasts until the next call. */
  Slice key(int entry);
}
