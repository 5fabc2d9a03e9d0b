package dev.ferrers.bench.data;

import org.agrona.DirectBuffer;

/**
 * Keys and values that are computed, so that checking an answer touches no memory. The last two
 * bits keep the random keys apart: loaded ones end in 0, fresh ones in 01 and absent ones in 11.
 */
public final class Entries {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private Entries() {}

  /** Returns the value that every store holds for a key. */
  public static long value(long key) {
    return key * GOLDEN + 1;
  }

  /** Returns the n-th random key that a workload adds. */
  public static long fresh(long n) {
    return (scramble(n) & ~3L) | 1;
  }

  /** Returns the n-th random key that is never added. */
  public static long absent(long n) {
    return scramble(~n) | 3;
  }

  /** Returns an entry's share of the checksum of a scan. */
  public static long checksum(long key, long value) {
    return key ^ value;
  }

  /** Returns the checksum of some bytes, which covers their length and both their ends. */
  public static long checksum(DirectBuffer bytes) {
    int length = bytes.capacity();
    return length < Long.BYTES
        ? length + bytes.getByte(length - 1)
        : length + bytes.getLong(0) * GOLDEN + bytes.getLong(length - Long.BYTES);
  }

  /** Maps signed order to unsigned order, and back. */
  public static long unsigned(long key) {
    return key ^ Long.MIN_VALUE;
  }

  /** Fails the benchmark if a store has answered wrongly. */
  public static void check(long found, long expected) {
    if (found != expected) {
      throw new IllegalStateException("wrong answer: expected " + expected + ", found " + found);
    }
  }

  /** The finalizer of MurmurHash3, over a Weyl sequence. */
  static long scramble(long n) {
    long bits = (n + 1) * GOLDEN;
    bits = (bits ^ (bits >>> 33)) * 0xFF51AFD7ED558CCDL;
    bits = (bits ^ (bits >>> 33)) * 0xC4CEB9FE1A85EC53L;
    return bits ^ (bits >>> 33);
  }
}
