package dev.ferrers.buffer;

import dev.ferrers.format.Changes;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.memory.Account;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import dev.ferrers.memory.Shared;
import dev.ferrers.scan.Layer;
import dev.ferrers.scan.OrderedChanges;
import dev.ferrers.scan.Values;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Committed changes that are in no sorted file yet.
 *
 * <p>Changes are only ever appended, so a state of the buffer is a <em>mark</em>: one long that
 * holds the number of changes and the position after the last. Publishing a mark shows a whole
 * commit at once, and keeping one is a snapshot. Lookups go through a hash table. A writer neither
 * orders its changes nor looks beneath them: readers who need that keep a {@link ChangeTree} up to
 * date.
 *
 * <p>One thread appends at a time, and any number read.
 */
public final class WriteBuffer extends Shared {
  private final Schema schema;
  private final @Nullable Account account;
  private final ChangeStore store;
  private final KeyTable table;
  private final AtomicLong published = new AtomicLong();
  private final AtomicReference<ChangeTree> tree;
  private final Slice key = new Slice();
  private final Slice value = new Slice();
  private final EmptyRanges gaps = new EmptyRanges(this);
  private volatile long memory;

  /**
   * Makes an empty buffer outside the heap that an account pays for, or without one on the heap.
   */
  public WriteBuffer(Schema schema, @Nullable Account account) {
    this.schema = schema;
    this.account = account;
    LongFunction<Memory> allocator = this::allocate;
    store = new ChangeStore(schema, allocator);
    table = new KeyTable(store, allocator);
    tree = new AtomicReference<>(new ChangeTree(schema, store));
  }

  public static int count(long mark) {
    return (int) (mark >>> Integer.SIZE);
  }

  /** Returns the memory that the changes up to a mark take. */
  public static long bytes(long mark) {
    return (long) position(mark) * Long.BYTES;
  }

  static int position(long mark) {
    return (int) mark;
  }

  /** Returns the memory that it has taken. */
  public long memory() {
    return memory;
  }

  /** Returns the mark that readers see. */
  public long published() {
    return published.get();
  }

  /** Returns the mark of everything appended. For the appending thread only. */
  public long appended() {
    return store.count() == 0 ? 0 : (long) store.count() << Integer.SIZE | store.end();
  }

  /** Shows readers a mark, unless they already see a later one. */
  public void publish(long mark) {
    for (long seen = published.get(); seen < mark; seen = published.get()) {
      if (published.compareAndSet(seen, mark)) {
        return;
      }
    }
  }

  /** Takes the memory for some changes, after which appending them cannot fail. */
  public void reserve(Changes changes) {
    long bytes = 0;
    table.reserve(changes.count());
    for (int at = 0; at < changes.end(); at = changes.next(at)) {
      table.prefetch(changes.key(at, key));
      bytes += ChangeStore.bytes(key.length(), changes.value(at, value).length());
    }
    store.reserve(bytes);
  }

  /** Appends the changes that memory was just taken for. */
  public void append(Changes changes) {
    for (int at = 0; at < changes.end(); at = changes.next(at)) {
      table.append(changes.key(at, key), changes.isPut(at) ? changes.value(at, value) : null);
    }
    key.clear();
    value.clear();
  }

  /** Takes the memory for a put, or for a null value a remove. */
  public void reserve(Slice changed, @Nullable Slice newValue) {
    table.reserve(1);
    store.reserve(ChangeStore.bytes(changed.length(), newValue == null ? 0 : newValue.length()));
  }

  /** Appends a put, or for a null value a remove. If that fails, nothing has changed. */
  public void add(Slice changed, @Nullable Slice newValue) {
    reserve(changed, newValue);
    table.append(changed, newValue);
  }

  /** Looks a key up as of a mark, and answers as {@link Layer#find} does. */
  public long find(long mark, Slice wanted) {
    int change =
        mark == 0 ? ChangeStore.NONE : store.lastBelow(table.latest(wanted), position(mark));
    return change == ChangeStore.NONE
        ? Layer.UNCHANGED
        : store.isPut(change) ? change : Layer.ABSENT;
  }

  /** Says whether a key has a change after one mark and up to another. */
  public boolean hasChanged(Slice changed, long from, long to) {
    return from != to && store.lastBelow(table.latest(changed), position(to)) >= position(from);
  }

  /** Says whether the key of any change after one mark and up to another passes a test. */
  public boolean anyChanged(long from, long to, Predicate<Slice> test) {
    Slice changed = new Slice();
    for (int left = count(to) - count(from), position = position(from); left > 0; left--) {
      int change = store.from(position);
      if (test.test(store.key(change, changed))) {
        return true;
      }
      position = store.endOf(change);
    }
    return false;
  }

  public Values values() {
    return store;
  }

  /** Returns the latest tree that a reader has made. A mark that is read after it is no earlier. */
  public ChangeTree tree() {
    return Objects.requireNonNull(tree.get());
  }

  /** Returns the tree of a mark, starting from one that is no later, and shares it if it can. */
  public ChangeTree order(ChangeTree earlier, long mark, Predicate<Slice> presentBeneath) {
    ChangeTree shared = tree();
    ChangeTree from = shared.mark() > earlier.mark() && shared.mark() <= mark ? shared : earlier;
    if (from.mark() == mark) {
      return from;
    }
    ChangeTree made = from.advance(mark, presentBeneath);
    while (mark <= published() && shared.mark() < mark && !tree.compareAndSet(shared, made)) {
      shared = tree();
    }
    return made;
  }

  /** Returns a buffer that takes no more changes as a layer. */
  public Layer whole() {
    return asOf(published(), tree());
  }

  /** Returns the buffer as of a mark, given a tree that is no later. */
  public Layer asOf(long mark, ChangeTree earlier) {
    return new Layer() {
      private volatile ChangeTree ordered = earlier;

      @Override
      public long find(Slice wanted) {
        return WriteBuffer.this.find(mark, wanted);
      }

      @Override
      public OrderedChanges ordered(Predicate<Slice> presentBeneath) {
        ChangeTree made = ordered;
        if (made.mark() != mark) {
          made = order(made, mark, presentBeneath);
          ordered = made;
        }
        return made;
      }

      @Override
      public int valueLength(long place) {
        return store.valueLength(place);
      }

      @Override
      public void readValue(long place, byte[] target, int offset) {
        store.readValue(place, target, offset);
      }
    };
  }

  public EmptyRanges gaps() {
    return gaps;
  }

  /** Sorts the published changes outside the heap, for the caller to close. */
  public SortedChanges sort() {
    return new SortedChanges(schema, store, count(published()));
  }

  @Override
  protected void free() {
    table.free();
    store.free();
    if (account != null) {
      account.add(-memory);
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the appending thread allocates.
  private Memory allocate(long bytes) {
    if (account == null) {
      return new Memory(new byte[Math.toIntExact(bytes)]);
    }
    Memory taken = NativeMemory.allocate(bytes);
    memory += bytes;
    account.add(bytes);
    return taken;
  }
}
