package dev.ferrers.store;

import dev.ferrers.codec.Encoding;
import dev.ferrers.codec.Types;
import dev.ferrers.codec.ValueReader;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.Schema;
import dev.ferrers.memory.Slots;
import dev.ferrers.scan.Bounds;
import dev.ferrers.scan.Range;
import dev.ferrers.scan.Scan;
import dev.ferrers.view.HeldState;
import dev.ferrers.view.LayerStack;
import dev.ferrers.view.OrderedState;
import dev.ferrers.view.ReadSet;
import dev.ferrers.view.ReadSlot;
import dev.ferrers.view.ReadSlot.KeyGroup;
import dev.ferrers.view.StateSource;
import dev.ferrers.view.States;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The reads of an index or of one of its snapshots. Each sees one committed state, and waits for no
 * writer. Thread-safe.
 */
public final class StoreReader {
  private final Schema schema;
  private final States states;
  private final Slots<ReadSlot> slots;
  private final StateSource source;

  /** Null unless this reads for a transaction. */
  private final @Nullable ReadSet reads;

  private final Function<Exception, RuntimeException> failures;

  /** How many entries a cursor should fetch at first. Threads race on it, as it is a guess. */
  int usualEntries = EntryCursor.MIN_ENTRIES;

  /** What a snapshot's state watches: it is unreachable once this reader is. */
  private final Object owner;

  StoreReader(States states, Function<Exception, RuntimeException> failures) {
    this(states, states, states, failures);
  }

  private StoreReader(
      States states,
      StateSource source,
      Object owner,
      Function<Exception, RuntimeException> failures) {
    this.schema = states.current().schema();
    this.states = states;
    this.slots = states.slots();
    this.source = source;
    reads = source.reads();
    this.owner = owner;
    this.failures = failures;
  }

  public Schema schema() {
    return schema;
  }

  public void requireOpen() {
    source.stack();
  }

  /** Looks up a {@code long} key with a {@code long} value. */
  public long getLong(long key, long fallback) {
    ReadSlot slot = slots.take();
    try {
      LayerStack stack = source.stack();
      long place = stack.find(source.mark(stack), slot.key.setLong(key));
      return place == LayerStack.ABSENT ? fallback : stack.longValue(place, slot.value);
    } catch (DamageException e) {
      throw failures.apply(e);
    } finally {
      leave(slot);
    }
  }

  public boolean containsLong(long key) {
    ReadSlot slot = slots.take();
    try {
      LayerStack stack = source.stack();
      return stack.find(source.mark(stack), slot.key.setLong(key)) != LayerStack.ABSENT;
    } catch (DamageException e) {
      throw failures.apply(e);
    } finally {
      leave(slot);
    }
  }

  /**
   * Looks up a key, and returns what {@code reader} makes of its value, or null if it is absent.
   */
  public <K, T> @Nullable T get(Encoding<K> keys, K key, ValueReader<T> reader) {
    ReadSlot slot = slots.take();
    try {
      LayerStack stack = source.stackFor(keys.encode(key, slot.key));
      long place = stack.find(source.mark(stack), slot.key);
      return place == LayerStack.ABSENT ? null : reader.read(stack, place, slot.value);
    } catch (DamageException e) {
      throw failures.apply(e);
    } finally {
      leave(slot);
    }
  }

  /** Copies a key's value if it fits, and returns its length, or -1 if the key is absent. */
  public <K> int copyValue(Encoding<K> keys, K key, byte[] buffer) {
    ReadSlot slot = slots.take();
    try {
      LayerStack stack = source.stackFor(keys.encode(key, slot.key));
      long place = stack.find(source.mark(stack), slot.key);
      return place == LayerStack.ABSENT ? -1 : stack.copyValue(place, buffer);
    } catch (DamageException e) {
      throw failures.apply(e);
    } finally {
      leave(slot);
    }
  }

  /** Looks up many {@code long} keys in one state, and returns how many are present. */
  public int getLongs(long[] keys, long[] values, long fallback) {
    ReadSlot slot = slots.take();
    try {
      LayerStack stack = source.stack();
      long mark = source.mark(stack);
      KeyGroup group = slot.group();
      int found = 0;
      for (int first = 0; first < keys.length; first += KeyGroup.SIZE) {
        int count = Math.min(KeyGroup.SIZE, keys.length - first);
        for (int i = 0; i < count; i++) {
          group.keys[i].setLong(keys[first + i]);
        }
        stack.approach(group, count);
        for (int i = 0; i < count; i++) {
          long place = stack.find(mark, group, i);
          values[first + i] =
              place == LayerStack.ABSENT ? fallback : stack.longValue(place, slot.value);
          found += place == LayerStack.ABSENT ? 0 : 1;
        }
      }
      return found;
    } catch (DamageException e) {
      throw failures.apply(e);
    } finally {
      leave(slot);
    }
  }

  /** Looks up many keys in one state. */
  public <K, V> List<@Nullable V> getAll(Types<K, V> types, List<? extends K> keys) {
    // A list's own code might write to the index, so it runs before a slot is taken.
    List<K> wanted = new ArrayList<>(keys);
    List<@Nullable V> found = new ArrayList<>(wanted.size());
    return read(
        slot -> {
          LayerStack stack = source.stack();
          long mark = source.mark(stack);
          KeyGroup group = slot.group();
          for (int first = 0; first < wanted.size(); first += KeyGroup.SIZE) {
            int count = Math.min(KeyGroup.SIZE, wanted.size() - first);
            for (int i = 0; i < count; i++) {
              // This notes the key as read. The stack, taken above, is right for every key.
              source.stackFor(types.keys().encode(wanted.get(first + i), group.keys[i]));
            }
            stack.approach(group, count);
            for (int i = 0; i < count; i++) {
              long place = stack.find(mark, group, i);
              found.add(
                  place == LayerStack.ABSENT
                      ? null
                      : types.values().read(stack, place, slot.value));
            }
          }
          return found;
        });
  }

  public long count(Bounds bounds) {
    if (reads != null) {
      reads.add(bounds);
    }
    return readCounted(slot -> source.ordered().count(bounds));
  }

  /** Returns what {@code entry} makes of the entry of a rank. */
  public <T> T entryAt(long rank, Function<Scan, T> entry) {
    return readCounted(
        slot -> {
          OrderedState state = source.ordered();
          if (rank < 0 || rank >= state.size()) {
            note(Range.ASCENDING, null);
            throw new IndexOutOfBoundsException(
                "no entry has rank " + rank + " among " + state.size() + " entries");
          }
          Scan scan = state.scanFrom(rank);
          note(Range.ASCENDING, scan);
          return entry.apply(scan);
        });
  }

  /** Returns what {@code entry} makes of a range's first entry in a direction, if it has one. */
  public <T> @Nullable T first(Range range, Function<Scan, T> entry) {
    ReadSlot slot = slots.take();
    try {
      Scan scan = source.ordered().scan(range.reverse()).seek(range.start());
      boolean found = scan.isBefore(range.stop());
      note(range, found ? scan : null);
      return found ? entry.apply(scan) : null;
    } catch (DamageException e) {
      throw failures.apply(e);
    } finally {
      leave(slot);
    }
  }

  public EntryCursor cursor(Range range) {
    return new EntryCursor(this, range);
  }

  /** Returns a reader of the present state, for the caller to close. */
  public StoreReader snapshot() {
    Object snapshotOwner = new Object();
    return new StoreReader(states, hold(snapshotOwner), snapshotOwner, failures);
  }

  /** Ends a snapshot. */
  public void close() {
    if (source instanceof HeldState held) {
      held.close();
    }
  }

  /** Runs a question with a slot. */
  <T> T read(Function<ReadSlot, T> question) {
    ReadSlot slot = slots.take();
    try {
      return question.apply(slot);
    } catch (DamageException e) {
      throw failures.apply(e);
    } finally {
      leave(slot);
    }
  }

  /**
   * Runs a question of sizes or ranks, after any looking beneath deltas, which takes many slots.
   */
  <T> T readCounted(Function<ReadSlot, T> question) {
    states.noteCounting();
    while (!source.stack().isCounted()) {
      read(slot -> source.stack().countSome());
    }
    return read(question);
  }

  /** Returns a reader of a transaction. */
  StoreReader through(StateSource transaction) {
    return new StoreReader(states, transaction, transaction, failures);
  }

  @Nullable ReadSet reads() {
    return reads;
  }

  ReadSlot takeSlot() {
    return slots.take();
  }

  RuntimeException translate(DamageException damage) {
    return failures.apply(damage);
  }

  StateSource source() {
    return source;
  }

  HeldState hold(Object holder) {
    states.closeAbandoned();
    return read(slot -> source.hold(holder));
  }

  private void note(Range range, @Nullable Scan reached) {
    if (reads != null) {
      reads.add(range, reached == null ? null : reached.key());
    }
  }

  @SuppressWarnings("ReachabilityFenceUsage") // Every caller is a finally block.
  private void leave(ReadSlot slot) {
    slot.close();
    Reference.reachabilityFence(owner);
  }
}
