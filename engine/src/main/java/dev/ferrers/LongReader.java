package dev.ferrers;

import dev.ferrers.format.Slice;
import dev.ferrers.scan.Bounds;
import dev.ferrers.scan.Range;
import dev.ferrers.scan.Scan;
import dev.ferrers.store.StoreReader;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The reads of a {@link LongIndex} or a {@link LongSnapshot}. Keys are in signed order, and every
 * {@code long} is a legal key. Each call sees one committed state and waits for no writer.
 * Thread-safe, and usable until what it reads is closed.
 */
@SuppressWarnings("exports") // Users need not have JSpecify, so the module does not pass it on.
public abstract sealed class LongReader permits LongIndex, LongSnapshot {
  final StoreReader reader;

  private final IndexReader<Long, Long> typed;

  LongReader(IndexReader<Long, Long> typed) {
    this.typed = typed;
    reader = typed.reader;
  }

  /** {@return the number of entries} */
  public final long size() {
    return typed.size();
  }

  /** {@return whether there are no entries} */
  public final boolean isEmpty() {
    return size() == 0;
  }

  /** {@return whether the key is present} Allocates nothing. */
  public final boolean containsKey(long key) {
    return reader.containsLong(key);
  }

  /** {@return the key's value, or {@code fallback} if the key is absent} Allocates nothing. */
  public final long getOrDefault(long key, long fallback) {
    return reader.getLong(key, fallback);
  }

  /** {@return the key's value, if the key is present} */
  public final OptionalLong get(long key) {
    Long value = typed.get(key);
    return value == null ? OptionalLong.empty() : OptionalLong.of(value);
  }

  /**
   * Looks up many keys in one state, faster than one by one as their cache misses overlap.
   * Allocates nothing. Both arrays may be the same one.
   *
   * @param keys the keys, in any order
   * @param values receives each key's value at the same position
   * @param fallback what an absent key receives
   * @return how many of the keys are present
   * @throws IllegalArgumentException if {@code values} is shorter than {@code keys}
   */
  public final int getAll(long[] keys, long[] values, long fallback) {
    if (values.length < keys.length) {
      throw new IllegalArgumentException(
          "there are " + keys.length + " keys but room for " + values.length + " values");
    }
    return reader.getLongs(keys, values, fallback);
  }

  /** {@return the entry with the least key, or null if there is none} */
  public final @Nullable LongEntry first() {
    return nearest(Bounds.ALL.ascending());
  }

  /** {@return the entry with the greatest key, or null if there is none} */
  public final @Nullable LongEntry last() {
    return nearest(Bounds.ALL.descending());
  }

  /** {@return the entry with the greatest key not above {@code key}, or null if there is none} */
  public final @Nullable LongEntry floor(long key) {
    return nearest(new Bounds(null, gap(key).successor()).descending());
  }

  /** {@return the entry with the least key not below {@code key}, or null if there is none} */
  public final @Nullable LongEntry ceiling(long key) {
    return nearest(new Bounds(gap(key), null).ascending());
  }

  /** {@return the entry with the greatest key below {@code key}, or null if there is none} */
  public final @Nullable LongEntry lower(long key) {
    return nearest(new Bounds(null, gap(key)).descending());
  }

  /** {@return the entry with the least key above {@code key}, or null if there is none} */
  public final @Nullable LongEntry higher(long key) {
    return nearest(new Bounds(gap(key).successor(), null).ascending());
  }

  /** {@return how many keys are smaller than {@code key}, which need not be present} */
  public final long rank(long key) {
    return reader.count(new Bounds(null, gap(key)));
  }

  /**
   * {@return the key that {@code rank} keys are smaller than}
   *
   * @throws IndexOutOfBoundsException unless the rank is from 0 to {@code size() - 1}
   */
  public final long keyAt(long rank) {
    return entryAt(rank).key();
  }

  /**
   * {@return the entry that {@code rank} entries come before}
   *
   * @throws IndexOutOfBoundsException unless the rank is from 0 to {@code size() - 1}
   */
  public final LongEntry entryAt(long rank) {
    return reader.entryAt(rank, LongReader::entry);
  }

  /** {@return the number of keys in a range} It costs two ranks, however many there are. */
  public final long count(KeyRange<Long> range) {
    return typed.count(range);
  }

  /** {@return an ascending cursor over every entry, which the caller must close} */
  public final LongCursor cursor() {
    return cursor(KeyRange.all());
  }

  /** {@return an ascending cursor over a range, which the caller must close} */
  public final LongCursor cursor(KeyRange<Long> range) {
    return new LongCursor(reader.cursor(typed.ascending(range)));
  }

  /** {@return a descending cursor over a range, which the caller must close} */
  public final LongCursor reverseCursor(KeyRange<Long> range) {
    return new LongCursor(reader.cursor(typed.descending(range)));
  }

  /**
   * {@return the entries of a range in ascending order, as of this call} Close the stream unless it
   * is read to its end.
   */
  public final Stream<LongEntry> stream(KeyRange<Long> range) {
    return stream(typed.ascending(range));
  }

  /** {@return the entries of a range in descending order} Otherwise it is as {@link #stream}. */
  public final Stream<LongEntry> reverseStream(KeyRange<Long> range) {
    return stream(typed.descending(range));
  }

  /**
   * {@return a live view as a thread-safe map in natural order} It behaves as {@link
   * IndexReader#asMap} describes.
   */
  public final ConcurrentNavigableMap<Long, Long> asMap() {
    return typed.asMap();
  }

  private Stream<LongEntry> stream(Range range) {
    return reader.cursor(range).stream(cursor -> new LongEntry(cursor.word(0), cursor.word(1)));
  }

  private @Nullable LongEntry nearest(Range range) {
    return reader.first(range, LongReader::entry);
  }

  private static Slice gap(long key) {
    return new Slice().setLong(key);
  }

  private static LongEntry entry(Scan scan) {
    return new LongEntry(scan.key().word(0), scan.value().word(0));
  }
}
