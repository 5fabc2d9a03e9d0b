package dev.ferrers.scan;

import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Steps through distinct keys in order, either way: the entries of a lattice, or the changes of
 * anything that lies over one. It is nowhere until its first {@link #seek}. Not thread-safe.
 *
 * <p>A key that is sought, or is a limit, stands for the gap just below it. So an ascending scan
 * meets that key after the gap, and a descending one before.
 */
public abstract class Scan {
  protected final Schema schema;
  protected final boolean reverse;
  private @Nullable Slice value;

  protected Scan(Schema schema, boolean reverse) {
    this.schema = schema;
    this.reverse = reverse;
  }

  /** Moves to the first key past a gap, or to the very first for null, and returns this scan. */
  public abstract Scan seek(@Nullable Slice gap);

  /** Says whether the scan is on a key. Everything below but {@link #copyTo} needs that. */
  public abstract boolean hasKey();

  /** Returns the key, in a slice that lasts until the scan moves. */
  public abstract Slice key();

  /** Says whether the key has a value, rather than being removed. */
  public abstract boolean isPut();

  /** Returns what the key adds to the number of entries beneath the scan: 1, 0 or -1. */
  public abstract int growth();

  /** Returns what holds the value, which outlasts the scan's next move. */
  public abstract Values values();

  /** Returns the value's place in {@link #values}. */
  public abstract long place();

  public abstract void next();

  /** Returns the value, in a slice that lasts until the next call. */
  public final Slice value() {
    value = value == null ? new Slice() : value;
    return values().value(place(), value);
  }

  /** Says whether the scan is on a key, and has not passed a gap. */
  public final boolean isBefore(@Nullable Slice limit) {
    return hasKey() && (limit == null || (key().compareTo(limit) < 0) != reverse);
  }

  /**
   * Moves over entries and copies them, until the batch is full or it meets a remove or the limit.
   */
  public void copyTo(EntryBatch batch, @Nullable Slice limit) {
    copyEach(batch, limit);
  }

  protected final void copyEach(EntryBatch batch, @Nullable Slice limit) {
    for (; batch.room() > 0 && isBefore(limit) && isPut(); next()) {
      batch.add(this);
    }
  }
}
