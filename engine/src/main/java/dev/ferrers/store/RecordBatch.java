package dev.ferrers.store;

import dev.ferrers.format.DamageException;
import dev.ferrers.format.Slice;
import dev.ferrers.scan.Scan;
import dev.ferrers.scan.Values;
import dev.ferrers.view.ReadSlot;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Entries of any length. An entry's word holds where its key starts, the key's length and the
 * value's. A large value ends the batch, and is read only if it is asked for.
 */
final class RecordBatch implements EntryBatch {
  private static final int MAX_ENTRIES = 256;
  private static final int FULL_BYTES = 16 << 10;
  private static final int MAX_COPIED_VALUE = 256;
  private static final int NOT_COPIED = 0xFFFF;

  private final StoreReader reader;
  private final Runnable requireOpen;
  private final Slice key = new Slice();
  private byte[] bytes = {};
  private long[] words = {};
  private int count;
  private Values large = this;
  private long largePlace;
  private int largeLength;

  RecordBatch(StoreReader reader, Runnable requireOpen) {
    this.reader = reader;
    this.requireOpen = requireOpen;
  }

  @Override
  public int entryWords() {
    return 1;
  }

  @Override
  public int maxEntries() {
    return MAX_ENTRIES;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public long[] words() {
    return words;
  }

  @Override
  public boolean fill(Scan scan, @Nullable Slice limit, int wanted) {
    words = words.length < wanted ? new long[wanted] : words;
    count = 0;
    for (int at = 0; count < wanted && at < FULL_BYTES; ) {
      if (!scan.isBefore(limit)) {
        return false;
      }
      Slice next = scan.key();
      Values values = scan.values();
      int length = values.valueLength(scan.place());
      boolean copied = length <= MAX_COPIED_VALUE;
      int end = at + next.length() + (copied ? length : 0);
      bytes = end <= bytes.length ? bytes : Arrays.copyOf(bytes, 2 * end + MAX_COPIED_VALUE);
      next.copyTo(bytes, at);
      words[count++] =
          (long) at << Integer.SIZE
              | (long) next.length() << Short.SIZE
              | (copied ? length : NOT_COPIED);
      if (copied) {
        values.readValue(scan.place(), bytes, at + next.length());
      } else {
        large = values;
        largePlace = scan.place();
        largeLength = length;
      }
      at = copied ? end : FULL_BYTES;
      scan.next();
    }
    return true;
  }

  @Override
  public Slice key(int entry) {
    return key.wrap(bytes, keyStart(entry), keyLength(entry));
  }

  @Override
  public int valueLength(long entry) {
    return isCopied(entry) ? (char) words[(int) entry] : largeLength;
  }

  @Override
  public void readValue(long entry, byte[] target, int offset) {
    if (isCopied(entry)) {
      System.arraycopy(
          bytes, keyStart(entry) + keyLength(entry), target, offset, valueLength(entry));
    } else {
      ReadSlot slot = reader.takeSlot();
      try {
        requireOpen.run();
        large.readValue(largePlace, target, offset);
      } catch (DamageException e) {
        throw reader.translate(e);
      } finally {
        slot.close();
      }
    }
  }

  @Override
  public Slice value(long entry, Slice value) {
    return isCopied(entry)
        ? value.wrap(bytes, keyStart(entry) + keyLength(entry), valueLength(entry))
        : EntryBatch.super.value(entry, value);
  }

  private boolean isCopied(long entry) {
    return (char) words[(int) entry] != NOT_COPIED;
  }

  private int keyStart(long entry) {
    return (int) (words[(int) entry] >>> Integer.SIZE);
  }

  private int keyLength(long entry) {
    return (int) words[(int) entry] >>> Short.SIZE;
  }
}
