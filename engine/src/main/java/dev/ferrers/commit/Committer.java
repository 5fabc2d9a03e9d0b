package dev.ferrers.commit;

import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.format.Changes;
import dev.ferrers.format.Schema;
import dev.ferrers.io.IoTask;
import dev.ferrers.log.LogWriter;
import dev.ferrers.scan.Bounds;
import dev.ferrers.scan.Scan;
import dev.ferrers.view.Frozen;
import dev.ferrers.view.LayerStack;
import dev.ferrers.view.OrderedState;
import dev.ferrers.view.ReadSlot;
import dev.ferrers.view.States;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes commits, one at a time: log record, then write buffer. The sync comes after the commit lock
 * is released, so that commits share it, and only then do readers see the commit. Writers see it at
 * once, so a commit that depends on it waits for the same sync. Thread-safe.
 */
public final class Committer {
  /** What {@link #removeRange} returns for a range with too many entries for one log record. */
  public static final long TOO_MANY = -1;

  /** The removes of a range are gathered on the heap, up to this many bytes. */
  private static final int MAX_RANGE_BYTES = 2 << 20;

  private final Schema schema;
  private final States states;
  private final Journal journal;
  private final Health health;

  private final Changes single;

  private final AtomicLong directCommits = new AtomicLong();
  private final ReentrantLock lock = new ReentrantLock();

  public Committer(Schema schema, States states, Journal journal, Health health) {
    this.schema = schema;
    this.states = states;
    this.journal = journal;
    this.health = health;

    single = new Changes(schema);
  }

  /**
   * Commits changes if the latest state passes any test, which has a slot, and says whether it did.
   */
  @SuppressWarnings("try") // The slot is held, not used.
  public boolean commitIf(Changes changes, @Nullable Predicate<LayerStack> test)
      throws IOException {
    begin();
    boolean decided = false;
    try {
      boolean allowed;
      try (ReadSlot unused = states.slots().take()) {
        allowed = test == null || test.test(states.current());
      }
      if (allowed) {
        append(changes);
      }
      decided = true;
      return allowed;
    } finally {
      end(decided, false);
    }
  }

  /** Makes a write if its key's entry is as it expects, and says whether it was. */
  public boolean commit(Write write) throws IOException {
    begin();
    boolean decided = false;
    try {
      boolean allowed = !write.isConditional() || isAllowed(write);
      if (allowed) {
        write.addTo(single);
        append(single);
      }
      decided = true;
      return allowed;
    } finally {
      single.clear();
      end(decided, false);
    }
  }

  /** Removes a range of at most {@code limit} entries. Returns how many, or {@link #TOO_MANY}. */
  public long removeRange(Bounds bounds, int limit) throws IOException {
    Changes removes = new Changes(schema);
    return commitIf(removes, stack -> collectRemoves(stack.orderedLatest(), bounds, limit, removes))
        ? removes.count()
        : TOO_MANY;
  }

  /** Returns the sequence number of the last commit. */
  public long sequence() {
    return journal.sequence();
  }

  /** Returns once every commit so far is on disk. */
  public void sync() throws IOException {
    begin();
    end(true, true);
  }

  /**
   * Hands the active buffer over for a checkpoint, if it is due and no other buffer is waiting. Its
   * logs are synced and sealed, so that no later commit can outlive one of its own.
   */
  public void freeze(Predicate<WriteBuffer> due) throws IOException {
    lock.lock();
    try {
      health.requireNoFailure();
      LayerStack stack = states.current();
      WriteBuffer full = stack.active();
      if (stack.frozen() != null || !due.test(full)) {
        return;
      }
      WriteBuffer fresh = states.newBuffer();
      try {
        Frozen frozen = new Frozen(full, journal.sequence(), seal());
        full.publish(full.appended());
        states.freeze(frozen, fresh);
      } finally {
        fresh.release();
      }
    } finally {
      lock.unlock();
    }
  }

  /** Runs work that puts the next commit straight into a new file, and counts that commit. */
  public <T> T commitDirectly(IoTask<T> work) throws IOException {
    begin();
    try {
      T result = work.run();
      journal.count();
      return result;
    } finally {
      directCommits.incrementAndGet();
      lock.unlock();
    }
  }

  /** Returns how many of those have ended. No write buffer shows them. */
  public long directCommits() {
    return directCommits.get();
  }

  /** Waits for the commit under way, and refuses later ones. */
  public void stop() {
    lock.lock();
    try {
      health.beginClosing();
    } finally {
      lock.unlock();
    }
  }

  /** Closes any log that a failure has left open, syncing what was acknowledged without a sync. */
  public void closeLog() throws IOException {
    lock.lock();
    try {
      LogWriter log = journal.log();
      try {
        if (log != null && !journal.syncsEachCommit()) {
          log.syncThrough(journal.lastCommitEnd());
        }
      } finally {
        journal.close();
      }
    } finally {
      lock.unlock();
    }
  }

  private void begin() throws IOException {
    lock.lock();
    try {
      health.requireWritable();
    } catch (IOException | RuntimeException e) {
      lock.unlock();
      throw e;
    }
  }

  /**
   * Releases the lock, then makes all that has been appended as durable as it must be, and seen.
   */
  private void end(boolean succeeded, boolean forceSync) throws IOException {
    WriteBuffer active = states.current().active();
    long mark = active.appended();
    LogWriter log = journal.log();
    long offset = journal.lastCommitEnd();
    lock.unlock();
    if (!succeeded) {
      return;
    }
    if (log != null && (forceSync || journal.syncsEachCommit())) {
      try {
        log.syncThrough(offset);
      } catch (IOException | RuntimeException | Error e) {
        health.fail(e);
        throw e;
      }
    }
    active.publish(mark);
  }

  private void append(Changes changes) throws IOException {
    if (changes.count() == 0) {
      return;
    }
    // These two may run out of memory, and then have changed nothing.
    WriteBuffer active = states.current().active();
    active.reserve(changes);
    journal.prepare(changes);
    try {
      journal.append();
      active.append(changes);
    } catch (IOException | RuntimeException | Error e) {
      health.fail(e);
      throw e;
    }
  }

  private long seal() throws IOException {
    try {
      return journal.seal();
    } catch (IOException | RuntimeException | Error e) {
      health.fail(e);
      throw e;
    }
  }

  private boolean isAllowed(Write write) {
    try (ReadSlot slot = states.slots().take()) {
      return write.isAllowed(states.current(), slot.value);
    }
  }

  private static boolean collectRemoves(
      OrderedState state, Bounds bounds, int limit, Changes removes) {
    for (Scan scan = state.scan(false).seek(bounds.low());
        scan.isBefore(bounds.high());
        scan.next()) {
      if (removes.count() == limit || removes.end() > MAX_RANGE_BYTES) {
        return false;
      }
      removes.remove(scan.key());
    }
    return true;
  }
}
