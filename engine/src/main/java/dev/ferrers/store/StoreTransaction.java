package dev.ferrers.store;

import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.format.Changes;
import dev.ferrers.format.Slice;
import dev.ferrers.scan.Bounds;
import dev.ferrers.scan.Scan;
import dev.ferrers.view.HeldState;
import dev.ferrers.view.LayerStack;
import dev.ferrers.view.OrderedState;
import dev.ferrers.view.ReadSet;
import dev.ferrers.view.StateSource;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot with a private buffer of writes over it, and a note of all that is read through it.
 * Not thread-safe.
 */
public final class StoreTransaction implements StateSource {
  private final StoreWriter writer;
  private final StoreReader index;
  private final StoreReader reader;
  private final long directCommits;
  private final HeldState snapshot;
  private final WriteBuffer own;
  private final LayerStack stack;
  private final Changes changes;
  private final ReadSet reads = new ReadSet();
  private boolean ended;

  StoreTransaction(StoreReader index, StoreWriter writer) {
    this.index = index;
    this.writer = writer;
    own = new WriteBuffer(index.schema(), null);
    changes = new Changes(index.schema());
    reader = index.through(this);
    directCommits = writer.directCommits();
    snapshot = index.hold(this);
    stack = snapshot.beneath(own);
  }

  public StoreReader reader() {
    return reader;
  }

  /** Adds a put, or for a null value a remove. If that fails, nothing has changed. */
  public void write(Slice key, @Nullable Slice value) {
    stack();
    own.reserve(key, value);
    if (value == null) {
      changes.remove(key);
    } else {
      changes.put(key, value);
    }
    own.add(key, value);
    own.publish(own.appended());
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
    stack();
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
    if (ended) {
      throw new IllegalStateException("the transaction has ended");
    }
    snapshot.requireOpen();
    return stack;
  }

  @Override
  public long mark(LayerStack unused) {
    return own.published();
  }

  @Override
  public OrderedState ordered() {
    return stack().ordered(own.tree(), own.published());
  }

  @Override
  public HeldState hold(Object owner) {
    return snapshot.hold(owner, stack());
  }

  @Override
  public ReadSet reads() {
    return reads;
  }
}
