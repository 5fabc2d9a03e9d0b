package dev.ferrers.format;

/**
 * What a delta adds to a lattice: a state word at the end of each cell, and a Bloom filter in its
 * last pages, of which a key sets five bits in one word.
 *
 * <pre>
 * state word, from its highest bit:  | growth of this change and all before it: 63 | is a put: 1 |
 * </pre>
 *
 * <p>In an uncounted delta every growth is 0.
 */
public final class DeltaLayout {
  private static final int FILTER_BITS_PER_KEY = 12;

  private DeltaLayout() {}

  public static long state(long growthSoFar, boolean isPut) {
    return growthSoFar << 1 | (isPut ? 1 : 0);
  }

  public static long growthSoFar(long state) {
    return state >> 1;
  }

  public static boolean isPut(long state) {
    return (state & 1) != 0;
  }

  public static int filterPages(long keys, int pageBytes) {
    return Math.toIntExact(keys * FILTER_BITS_PER_KEY / Byte.SIZE / pageBytes + 1);
  }

  /** Returns the page of the filter for a key's hash with the seed 0. */
  public static int filterPage(long hash, int pages) {
    return (int) (((hash >>> Integer.SIZE) * pages) >>> Integer.SIZE);
  }

  /** Returns where in that page its word lies. */
  public static int filterOffset(long hash, int pages, int pageBytes) {
    long fraction = Integer.toUnsignedLong((int) (hash >>> Integer.SIZE) * pages);
    return (int) ((fraction * (pageBytes / Long.BYTES)) >>> Integer.SIZE) * Long.BYTES;
  }

  /** Returns the bits that it sets, each named by six of its lowest thirty. */
  public static long filterBits(long hash) {
    return 1L << hash
        | 1L << (hash >>> 6)
        | 1L << (hash >>> 12)
        | 1L << (hash >>> 18)
        | 1L << (hash >>> 24);
  }
}
