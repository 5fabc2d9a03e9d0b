package dev.ferrers.kafka;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The writes of one transaction, in key order on the heap. Writes are numbered, and a scan shows
 * those before it began. Its store's lock guards writing and starting a scan; reading needs none.
 */
final class StagedWrites {
  /** A node and its share of the skip list's levels, a {@link Write}, and two array headers. */
  private static final int OVERHEAD_BYTES = 112;

  /** A null value is a delete. */
  static final class Write {
    final byte @Nullable [] value;
    private final long number;
    private @Nullable Write earlier;

    private Write(byte @Nullable [] value, long number) {
      this.value = value;
      this.number = number;
    }
  }

  private final ConcurrentSkipListMap<byte[], Write> writes =
      new ConcurrentSkipListMap<>(Arrays::compareUnsigned);
  private long count;
  private long countAtLastScan;
  private long bytes;

  boolean isEmpty() {
    return writes.isEmpty();
  }

  long bytes() {
    return bytes;
  }

  @Nullable Write get(byte[] key) {
    return writes.get(key);
  }

  /** Stages a copy of a write, and returns by how many bytes the transaction has grown. */
  long put(byte[] key, byte @Nullable [] value) {
    long before = bytes;
    Write write = new Write(value == null ? null : value.clone(), ++count);
    bytes += size(key, write);
    writes.merge(
        key.clone(),
        write,
        (old, latest) -> {
          if (old.number <= countAtLastScan) {
            latest.earlier = old;
          } else {
            latest.earlier = old.earlier;
            bytes -= size(key, old);
          }
          return latest;
        });
    return bytes - before;
  }

  void forEach(BiConsumer<byte[], byte @Nullable []> action) {
    writes.forEach((key, write) -> action.accept(key, write.value));
  }

  /** Lays the writes from one key to just before another over a scan of the same range. */
  Scan over(Scan stored, byte[] from, byte @Nullable [] to, Direction direction) {
    NavigableMap<byte[], Write> range =
        to == null ? writes.tailMap(from, true) : writes.subMap(from, true, to, false);
    boolean forward = direction == Direction.FORWARD;
    Iterator<Map.Entry<byte[], Write>> staged =
        (forward ? range : range.descendingMap()).entrySet().iterator();
    if (!staged.hasNext()) {
      return stored;
    }
    countAtLastScan = count;
    return new Merge(stored, staged, count, forward ? 1 : -1);
  }

  private static long size(byte[] key, Write write) {
    return OVERHEAD_BYTES + (long) key.length + (write.value == null ? 0 : write.value.length);
  }

  private static final class Merge implements Scan {
    private final Scan stored;
    private final Iterator<Map.Entry<byte[], Write>> staged;
    private final long lastNumber;
    private final int sign;

    /** The next key of each side, or null once it is used up. */
    private byte @Nullable [] storedKey;

    private byte @Nullable [] stagedKey;
    private byte @Nullable [] stagedValue;

    /** Which sides the last step took from: at most 0 for the stored, at least 0 for the staged. */
    private int order;

    private byte[] key = {};

    Merge(Scan stored, Iterator<Map.Entry<byte[], Write>> staged, long lastNumber, int sign) {
      this.stored = stored;
      this.staged = staged;
      this.lastNumber = lastNumber;
      this.sign = sign;
    }

    @Override
    public boolean next() {
      do {
        if (order <= 0) {
          storedKey = stored.next() ? stored.key() : null;
        }
        if (order >= 0) {
          nextStaged();
        }
        if (stagedKey == null) {
          order = -1;
        } else {
          order = storedKey == null ? 1 : sign * Arrays.compareUnsigned(storedKey, stagedKey);
        }
      } while (order >= 0 && stagedValue == null);
      byte[] found = order < 0 || stagedKey == null ? storedKey : stagedKey.clone();
      if (found != null) {
        key = found;
      }
      return found != null;
    }

    @Override
    public byte[] key() {
      return key;
    }

    @Override
    public byte[] value() {
      return order < 0 || stagedValue == null ? stored.value() : stagedValue.clone();
    }

    @Override
    public void close() {
      stored.close();
    }

    private void nextStaged() {
      stagedKey = null;
      while (stagedKey == null && staged.hasNext()) {
        Map.Entry<byte[], Write> entry = staged.next();
        Write write = entry.getValue();
        while (write != null && write.number > lastNumber) {
          write = write.earlier;
        }
        if (write != null) {
          stagedKey = entry.getKey();
          stagedValue = write.value;
        }
      }
    }
  }
}
