package dev.ferrers.format;

/**
 * The header's fields for records and for deltas. Each is zero where it does not apply.
 *
 * @param bodyBytes the length of the records and the blocks of cells among them
 * @param deadBytes how much of that changes in place have left unused
 * @param fenceBytes the length of all the fences, if they have any length
 * @param filterPages the size of a delta's filter
 * @param growth the entries that a delta adds to what lies beneath it, or {@link #UNCOUNTED}
 */
public record Extras(long bodyBytes, long deadBytes, int fenceBytes, int filterPages, long growth) {
  public static final Extras NONE = new Extras(0, 0, 0, 0, 0);

  /** The growth of a delta that was written without looking beneath it. */
  public static final long UNCOUNTED = Long.MIN_VALUE;

  public static final int BODY_BYTES_OFFSET = 72;
  public static final int DEAD_BYTES_OFFSET = 480;
  public static final int FENCE_BYTES_OFFSET = 488;
  public static final int FILTER_PAGES_OFFSET = 492;
  public static final int GROWTH_OFFSET = 496;

  public Extras {
    if (deadBytes < 0
        || deadBytes > bodyBytes
        || bodyBytes > EntryRecord.MAX_POSITION - LatticeLayout.CELLS_OFFSET
        || fenceBytes < 0
        || filterPages < 0) {
      throw new IllegalArgumentException("a length in the lattice header is impossible");
    }
  }

  public boolean isDelta() {
    return filterPages > 0;
  }

  public boolean isCounted() {
    return growth != UNCOUNTED;
  }

  void encode(byte[] header) {
    Words.put(header, BODY_BYTES_OFFSET, bodyBytes);
    Words.put(header, DEAD_BYTES_OFFSET, deadBytes);
    Fields.putInt(header, FENCE_BYTES_OFFSET, fenceBytes);
    Fields.putInt(header, FILTER_PAGES_OFFSET, filterPages);
    Words.put(header, GROWTH_OFFSET, growth);
  }

  /** Reads the fields that the header's flags give a meaning to. */
  static Extras decode(byte[] header) {
    boolean records = (Preamble.flags(header) & Preamble.RECORDS) != 0;
    boolean delta = (Preamble.flags(header) & Preamble.DELTAS) != 0;
    return new Extras(
        records ? Words.get(header, BODY_BYTES_OFFSET) : 0,
        records ? Words.get(header, DEAD_BYTES_OFFSET) : 0,
        records ? Fields.getInt(header, FENCE_BYTES_OFFSET) : 0,
        delta ? Fields.getInt(header, FILTER_PAGES_OFFSET) : 0,
        delta ? Words.get(header, GROWTH_OFFSET) : 0);
  }
}
