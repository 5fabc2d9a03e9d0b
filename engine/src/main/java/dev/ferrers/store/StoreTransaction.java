package dev.ferrers.store;

import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.format.Changes;
import dev.ferrers.format.Slice;
import dev.ferrers.scan.Bounds;
import dev.ferrers.scan.Layer;
import dev.ferrers.scan.Scan;
import dev.ferrers.view.HeldState;
import dev.ferrers.view.LayerStack;
import dev.ferrers.view.OrderedState;
import dev.ferrers.view.ReadSet;
import dev.ferrers.view.StateSource;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot with private writes over it, and a note of all that is read through it. The writes are
 * put in a buffer only once a read may meet them. Not thread-safe.
 */
public final class StoreTransaction implements StateSource {
  private final StoreWriter writer;
  private final StoreReader index;
  private final StoreReader reader;
  private final long directCommits;
  private final HeldState snapshot;
  private final Changes changes;
  private final ReadSet reads = new ReadSet();

  /** A bit for the hash of each key that is written. */
  private long written;

  /** The snapshot beneath a buffer of the changes before {@link #buffered}. */
  private @Nullable LayerStack over;

  private int buffered;
  private boolean ended;

  StoreTransaction(StoreReader index, StoreWriter writer) {
    this.index = index;
    this.writer = writer;
    changes = new Changes(index.schema());
    reader = index.through(this);
    directCommits = writer.directCommits();
    snapshot = index.hold(this);
  }

  public StoreReader reader() {
    return reader;
  }

  /** Adds a put, or for a null value a remove. If that fails, nothing has changed. */
  public void write(Slice key, @Nullable Slice value) {
    requireOpen();
    if (value == null) {
      changes.remove(key);
    } else {
      changes.put(key, value);
    }
    written |= bit(key);
  }

  /** Reads a range, removes its entries, and returns how many there were. */
  public long removeRange(Bounds bounds) {
    Changes removes = new Changes(index.schema());
    reader.read(
        slot -> {
          for (Scan scan = ordered().scan(false).seek(bounds.low());
              scan.isBefore(bounds.high());
              scan.next()) {
            removes.remove(scan.key());
          }
          return true;
        });
    changes.requireRoom(removes.count(), removes.end());
    reads.add(bounds);
    Slice key = new Slice();
    boolean whole = false;
    try {
      for (int at = 0; at < removes.end(); at = removes.next(at)) {
        write(removes.key(at, key), null);
      }
      whole = true;
    } finally {
      if (!whole) {
        close();
      }
    }
    return removes.count();
  }

  /** Ends the transaction, and returns false if it conflicts and so has changed nothing. */
  public boolean commit() {
    requireOpen();
    try (Validation validation = new Validation(index, writer, reads, snapshot, directCommits)) {
      return changes.count() == 0 || validation.commit(changes);
    } finally {
      close();
    }
  }

  public boolean isEnded() {
    return ended;
  }

  public void close() {
    ended = true;
    snapshot.close();
  }

  @Override
  public LayerStack stack() {
    requireOpen();
    LayerStack stack =
        over == null ? snapshot.beneath(new WriteBuffer(index.schema(), null)) : over;
    over = stack;
    WriteBuffer own = stack.active();
    for (; buffered < changes.end(); buffered = changes.next(buffered)) {
      own.add(
          changes.key(buffered, new Slice()),
          changes.isPut(buffered) ? changes.value(buffered, new Slice()) : null);
      own.publish(own.appended());
    }
    return stack;
  }

  /** Notes that the key is read, unless the transaction will find its own write there. */
  @Override
  public LayerStack stackFor(Slice key) {
    requireOpen();
    boolean mayBeWritten = (written & bit(key)) != 0;
    LayerStack stack = mayBeWritten ? stack() : snapshot.stack();
    if (!mayBeWritten || stack.active().find(mark(stack), key) == Layer.UNCHANGED) {
      reads.add(key);
    }
    return stack;
  }

  @Override
  public long mark(LayerStack stack) {
    return stack == over ? stack.active().published() : snapshot.mark(stack);
  }

  @Override
  public OrderedState ordered() {
    LayerStack stack = stack();
    return stack.ordered(stack.active().tree(), mark(stack));
  }

  @Override
  public HeldState hold(Object owner) {
    return snapshot.hold(owner, stack());
  }

  @Override
  public ReadSet reads() {
    return reads;
  }

  private void requireOpen() {
    if (ended) {
      throw new IllegalStateException("the transaction has ended");
    }
    snapshot.requireOpen();
  }

  private static long bit(Slice key) {
    return 1L << key.hash(0);
  }
}
