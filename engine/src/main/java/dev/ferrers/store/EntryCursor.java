package dev.ferrers.store;

import dev.ferrers.codec.Types;
import dev.ferrers.codec.ValueReader;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.Slice;
import dev.ferrers.scan.CellBatch;
import dev.ferrers.scan.EntryBatch;
import dev.ferrers.scan.Range;
import dev.ferrers.scan.RecordBatch;
import dev.ferrers.scan.Scan;
import dev.ferrers.scan.Values;
import dev.ferrers.view.HeldState;
import dev.ferrers.view.ReadSet;
import dev.ferrers.view.ReadSlot;
import java.lang.ref.Reference;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Steps through a range of one state. Entries are copied to the heap some at a time, so a step is
 * an array access, and closing the index between steps cannot pull memory from under it.
 */
public final class EntryCursor implements HeldState.Owner, AutoCloseable {
  static final int MIN_ENTRIES = 8;
  private static final int GROWTH = 2;

  private final StoreReader reader;
  private final HeldState state;
  private final Range range;
  private final EntryBatch batch;
  private final Slice target = new Slice();
  private final Slice value = new Slice();
  private final Function<ReadSlot, Boolean> fetching = this::fetch;
  private final int entryWords;

  /** Where the next refill starts, if {@link #seeking}. */
  private @Nullable Slice gap;

  private boolean seeking = true;

  /** A scan that threw has lost its place, so it must not go on until the next seek. */
  private boolean lost;

  private @Nullable RuntimeException failure;
  private @Nullable Scan scan;

  /** The batch's words. The compiler makes far better code of a step through a field here. */
  private long[] words = {};

  private int wanted;

  /** The first word of the current entry. */
  private int at;

  /** The word after the last copied entry, or 0 if there is no current entry. */
  private int end;

  private long fetched;
  private boolean exhausted;

  EntryCursor(StoreReader reader, Range range) {
    this.reader = reader;
    this.range = range;
    batch =
        reader.schema().isFixedWidth()
            ? new CellBatch(reader.schema())
            : new RecordBatch(this::readLarge);
    entryWords = batch.entryWords();
    gap = range.start();
    wanted = reader.usualEntries;
    state = reader.hold(this);
  }

  public boolean next() {
    int next = at + entryWords;
    if (next >= end) {
      if (!refill()) {
        return false;
      }
      next = 0;
    }
    at = next; // One store on both paths, which the compiler turns into a tighter loop.
    return true;
  }

  /** Returns a word of the current entry, whose key and value are fixed-width. */
  public long word(int index) {
    return words[current() + index];
  }

  /** Returns what {@code keys} makes of the current key. */
  public <T> T key(ValueReader<T> keys) {
    return keys.read(batch.keys(), current(), value);
  }

  /** Copies the current key if it fits, and returns its length. */
  public int copyKey(byte[] buffer) {
    return batch.keys().copyValue(current(), buffer);
  }

  /** Returns what {@code values} makes of the current value. */
  public <T> T value(ValueReader<T> values) {
    return values.read(batch, current(), value);
  }

  /** Copies the current value if it fits, and returns its length. */
  public int copyValue(byte[] buffer) {
    return batch.copyValue(current(), buffer);
  }

  public <K, V> Map.Entry<K, V> entry(Types<K, V> types) {
    return Map.entry(key(types.keys()), value(types.values()));
  }

  /** Returns the slice to put a key in for {@link #seek}. */
  public Slice seekKey() {
    return target.spare();
  }

  /** Moves to just before a key, or to the start of the range if the key comes before that. */
  public void seek(Slice key) {
    state.requireOpen();
    Slice start = range.start();
    gap = range.reverse() ? target.setSuccessor(key) : target.set(key);
    gap = start != null && (gap.compareTo(start) < 0) != range.reverse() ? start : gap;
    learn();
    fetched = 0;
    end = 0;
    seeking = true;
    exhausted = false;
    lost = false;
    failure = null;
  }

  /** Returns the entries as a stream, which closes this at its end or when it is closed. */
  public <T> Stream<T> stream(Function<EntryCursor, T> current) {
    int traits = Spliterator.ORDERED | Spliterator.NONNULL | Spliterator.IMMUTABLE;
    Spliterator<T> entries =
        new Spliterators.AbstractSpliterator<>(Long.MAX_VALUE, traits) {
          private boolean ended;

          @Override
          public boolean tryAdvance(Consumer<? super T> action) {
            ended = ended || !next();
            if (ended) {
              close();
            } else {
              action.accept(current.apply(EntryCursor.this));
            }
            return !ended;
          }
        };
    markUnclosable();
    return StreamSupport.stream(entries, false).onClose(this::close);
  }

  /** Notes that the user cannot close this, or is likely not to. */
  public void markUnclosable() {
    state.markUnclosable();
  }

  @Override
  public void close() {
    learn();
    state.close();
  }

  /**
   * Drops the copied entries, so that a step need not ask the state. If a refill on another thread
   * overwrites this, the one after it finds the state closed.
   */
  @Override
  public void stateClosed() {
    end = 0;
  }

  private void readLarge(Values values, long place, byte[] buffer, int offset) {
    ReadSlot slot = reader.takeSlot();
    try {
      state.requireOpen();
      values.readValue(place, buffer, offset);
    } catch (DamageException e) {
      throw reader.translate(e);
    } finally {
      slot.close();
    }
  }

  /** Callers tend to read as many entries after each seek, so fetch that many in one go. */
  private void learn() {
    if (fetched > 0 && end > 0) {
      long read = fetched - ((end - at) / entryWords - 1);
      reader.usualEntries = (int) Math.min(read + 1, batch.maxEntries());
    }
    wanted = reader.usualEntries;
  }

  private int current() {
    if (at >= end) {
      state.requireOpen();
      throw new IllegalStateException("the cursor is on no entry; next() must return true first");
    }
    return at;
  }

  private boolean refill() {
    end = 0;
    state.requireOpen();
    if (lost) {
      throw failure != null
          ? failure
          : new IllegalStateException("an error has cost the cursor its place; seek a key");
    }
    if (exhausted) {
      return false;
    }
    lost = true;
    try {
      exhausted = !reader.read(fetching);
    } catch (RuntimeException e) {
      failure = e;
      throw e;
    } finally {
      Reference.reachabilityFence(this);
    }
    lost = false;
    wanted = Math.min(Math.max(MIN_ENTRIES, wanted * GROWTH), batch.maxEntries());
    fetched += batch.count();
    words = batch.words();
    end = batch.count() * entryWords;
    return end > 0;
  }

  /** Fills the batch, and says whether the range may hold more. */
  private boolean fetch(ReadSlot unused) {
    state.requireOpen();
    scan = scan == null ? state.ordered().scan(range.reverse()) : scan;
    if (seeking) {
      scan.seek(gap);
      seeking = false;
    }
    ReadSet reads = reader.reads();
    // A transaction must note just what its user has seen, so it reads no entry ahead.
    batch.clear(reads == null ? wanted : 1);
    scan.copyTo(batch, range.stop());
    boolean more = batch.room() == 0;
    if (reads != null) {
      reads.add(gap == null ? range : range.from(gap), more ? batch.keys().value(0, value) : null);
    }
    return more;
  }
}
