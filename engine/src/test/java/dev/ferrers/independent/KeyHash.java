package dev.ferrers.independent;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The section "The hash of a key". */
final class KeyHash {
  private KeyHash() {}

  static long of(byte[] key) {
    long hash = key.length;
    ByteBuffer padded = ByteBuffer.wrap(Arrays.copyOf(key, (key.length + 7) / 8 * 8));
    while (padded.hasRemaining()) {
      hash = mix(hash ^ padded.getLong() ^ Long.MIN_VALUE);
    }
    return mix(hash);
  }

  private static long mix(long x) {
    BigInteger product = BigInteger.valueOf(x).multiply(BigInteger.valueOf(0x9E3779B97F4A7C15L));
    return product.longValue() ^ product.shiftRight(64).longValue();
  }
}
