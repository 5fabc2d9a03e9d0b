package dev.ferrers.kafka;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.apache.kafka.common.utils.Bytes;

/**
 * The stored keys of a window or session store. Numbers take 8 bytes, the highest first.
 *
 * <pre>
 * window                 segment | key | start
 * window with duplicates segment | key | start | number of the duplicate
 * session                segment | key | end   | start
 * </pre>
 *
 * The first number after the key is the entry's time, and the second its detail. Nothing ends the
 * key, so entries of a longer key can lie among those of a shorter one. That is the order of
 * Streams' cache, which it merges with the store's.
 *
 * @param numbers how many numbers follow the key
 */
record SegmentKeys(int numbers) {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final int SEGMENT_BYTES = Long.BYTES;

  static long readLong(byte[] bytes, int offset) {
    return (long) LONGS.get(bytes, offset);
  }

  static long segment(byte[] stored) {
    return readLong(stored, 0);
  }

  /** Returns what a segment's keys start with, which is below them all. */
  static byte[] start(long segment) {
    return start(segment, new byte[0]);
  }

  /** Returns a bound below the entries of a key and of every greater key. */
  static byte[] start(long segment, byte[] key) {
    return withRoom(segment, key, key.length, 0);
  }

  byte[] encode(long segment, byte[] key, long time, long detail) {
    byte[] stored = withRoom(segment, key, key.length, numbers * Long.BYTES);
    LONGS.set(stored, SEGMENT_BYTES + key.length, time);
    if (numbers > 1) {
      LONGS.set(stored, stored.length - Long.BYTES, detail);
    }
    return stored;
  }

  /** Returns a bound above the entries up to a time, of the first bytes of a key. */
  byte[] past(long segment, byte[] key, int length, long time) {
    byte[] bound = withRoom(segment, key, length, Long.BYTES);
    LONGS.set(bound, SEGMENT_BYTES + length, time + 1);
    return bound;
  }

  /** Returns a bound above the entries up to a time, of a key and of every smaller key. */
  byte[] pastAllUpTo(long segment, byte[] key, long time) {
    byte[] bound = past(segment, key, key.length, time);
    int firstOfTime = (int) ((time + 1) >>> 56);
    // Only a prefix of the key is smaller and can yet have entries beyond the key's own.
    for (int length = 0; length < key.length; length++) {
      if (Byte.toUnsignedInt(key[length]) <= firstOfTime) {
        byte[] ofPrefix = past(segment, key, length, time);
        bound = Arrays.compareUnsigned(ofPrefix, bound) > 0 ? ofPrefix : bound;
      }
    }
    return bound;
  }

  Bytes key(byte[] stored) {
    return Bytes.wrap(Arrays.copyOfRange(stored, SEGMENT_BYTES, keyEnd(stored)));
  }

  long time(byte[] stored) {
    return readLong(stored, keyEnd(stored));
  }

  long detail(byte[] stored) {
    return readLong(stored, stored.length - Long.BYTES);
  }

  int compareKey(byte[] stored, byte[] key) {
    return Arrays.compareUnsigned(stored, SEGMENT_BYTES, keyEnd(stored), key, 0, key.length);
  }

  /** Orders stored keys by time, then by detail, and only then by key. */
  int compareByTime(byte[] a, byte[] b) {
    int order = Arrays.compareUnsigned(a, keyEnd(a), a.length, b, keyEnd(b), b.length);
    return order != 0 ? order : Arrays.compareUnsigned(a, 0, keyEnd(a), b, 0, keyEnd(b));
  }

  private int keyEnd(byte[] stored) {
    return stored.length - numbers * Long.BYTES;
  }

  private static byte[] withRoom(long segment, byte[] key, int length, int room) {
    byte[] bytes = new byte[SEGMENT_BYTES + length + room];
    LONGS.set(bytes, 0, segment);
    System.arraycopy(key, 0, bytes, SEGMENT_BYTES, length);
    return bytes;
  }
}
