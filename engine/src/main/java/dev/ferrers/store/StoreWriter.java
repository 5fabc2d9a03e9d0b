package dev.ferrers.store;

import dev.ferrers.checkpoint.Background;
import dev.ferrers.checkpoint.Checkpointer;
import dev.ferrers.checkpoint.Compactor;
import dev.ferrers.checkpoint.Pacer;
import dev.ferrers.codec.Encoding;
import dev.ferrers.commit.Committer;
import dev.ferrers.commit.Health;
import dev.ferrers.commit.Journal;
import dev.ferrers.commit.Write;
import dev.ferrers.directory.Catalog;
import dev.ferrers.format.Changes;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.Schema;
import dev.ferrers.io.DiskLock;
import dev.ferrers.io.IoTask;
import dev.ferrers.load.BulkLoad;
import dev.ferrers.load.RangeRemoval;
import dev.ferrers.memory.Slots;
import dev.ferrers.scan.Bounds;
import dev.ferrers.view.States;
import java.io.Closeable;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The writes of an index, and the parts that serve them. Thread-safe. */
public final class StoreWriter {
  /** Each crash adds a log. Past this many, opening starts a checkpoint to be rid of them. */
  private static final int MAX_LOGS_AT_OPEN = 8;

  private static final int LARGE_COMMIT_CHANGES = 4096;

  private final Settings settings;
  private final Catalog catalog;
  private final States states;
  private final DiskLock lock;
  private final Health health = new Health();
  private final Journal journal;
  private final Committer committer;
  private final Checkpointer checkpointer;
  private final Compactor compactor;
  private final @Nullable Background background;
  private final Pacer pacer;
  private final Set<BulkLoad> loads = ConcurrentHashMap.newKeySet();

  /** These take turns, or each would find the same room and together they would overrun it. */
  private final ReentrantLock largeCommits = new ReentrantLock();

  private final Slots<Write> writes = new Slots<>(Write::new);

  /** What the writer has done since it was opened, and the size of its logs. */
  public record Counters(
      long logBytes,
      long logSyncs,
      long inPlaceCheckpoints,
      long rewriteCheckpoints,
      long sortCalls) {}

  private interface Action {
    void run() throws IOException;
  }

  /** Takes over the views and the writer's lock. */
  StoreWriter(Settings settings, Catalog catalog, States states, DiskLock lock, long sequence) {
    this.settings = settings;
    this.catalog = catalog;
    this.states = states;
    this.lock = lock;
    Schema schema = catalog.manifest().lattice().schema();
    long bufferBytes = settings.policy().bufferBytes();
    journal =
        new Journal(
            catalog,
            sequence,
            settings.syncsEachCommit(),
            bufferBytes > 0 ? bufferBytes : Long.MAX_VALUE);
    committer = new Committer(schema, states, journal, health);
    checkpointer = new Checkpointer(catalog, states, committer, health, settings.policy());
    compactor = new Compactor(checkpointer, states);
    String name = "ferrers " + catalog.directory().path();
    background =
        settings.backgroundThread()
            ? new Background(name, checkpointer, compactor, journal, settings.idleNanos())
            : null;
    pacer = new Pacer(states, committer, checkpointer, health, background);
  }

  public void commit(Changes changes) {
    boolean large = changes.count() >= LARGE_COMMIT_CHANGES;
    if (large) {
      largeCommits.lock();
    }
    try {
      pacer.makeRoom();
      committer.commit(changes);
    } catch (IOException | DamageException e) {
      throw settings.failures().apply(e);
    } finally {
      if (large) {
        largeCommits.unlock();
      }
    }
  }

  /** Returns a write to a key, for the caller to fill, commit and close. */
  public <K> Write newWrite(Encoding<K> keys, K key) {
    Write write = writes.take();
    try {
      keys.encode(key, write.key());
      return write;
    } catch (RuntimeException | Error e) {
      write.close();
      throw e;
    }
  }

  /** Returns a write to a {@code long} key, likewise. */
  public Write newWrite(long key) {
    Write write = writes.take();
    write.key().setLong(key);
    return write;
  }

  /** Makes a write if its key's entry is as it expects, and says whether it was. */
  public boolean commit(Write write) {
    try {
      pacer.makeRoom();
      return committer.commit(write);
    } catch (IOException | DamageException e) {
      throw settings.failures().apply(e);
    }
  }

  /** Removes a range in one commit, and returns how many entries it held. */
  public long removeRange(Bounds range) {
    return run(
        () -> {
          long removed;
          largeCommits.lock();
          try {
            pacer.makeRoom();
            removed = committer.removeRange(range, pacer.bound());
          } finally {
            largeCommits.unlock();
          }
          return removed == Committer.TOO_MANY ? RangeRemoval.run(checkpointer, range) : removed;
        });
  }

  /** Starts a bulk load, which closing the index ends if the caller has not. */
  public BulkLoad load() {
    BulkLoad load =
        new BulkLoad(
            catalog, checkpointer, settings.sortBytes(), loads::remove, settings.failures());
    loads.add(load);
    try {
      health.requireWritable();
      return load;
    } catch (IOException | RuntimeException e) {
      loads.remove(load);
      throw settings.failures().apply(e);
    }
  }

  public void sync() {
    perform(committer::sync);
  }

  public void checkpoint() {
    perform(checkpointer::checkpoint);
  }

  public void compact() {
    perform(checkpointer::compact);
  }

  public Compactor.Progress compact(Compactor.Budget budget, Predicate<Compactor.Progress> goOn) {
    return run(() -> compactor.compact(budget, goOn));
  }

  public Counters counters() {
    return new Counters(
        journal.bytes(),
        journal.syncs(),
        checkpointer.inPlaceCount(),
        checkpointer.rewriteCount(),
        compactor.calls());
  }

  /** Starts what runs without being called for. */
  void start() throws IOException {
    if (catalog.manifest().logs().size() > MAX_LOGS_AT_OPEN) {
      pacer.freeze(states.current().active());
    }
    if (background != null && settings.idleNanos() != Background.NEVER) {
      background.wake();
    }
  }

  /** Checkpoints, and releases everything whether that succeeds or not. */
  @SuppressWarnings("try") // The resources are there only to be closed.
  void close() throws IOException {
    committer.stop();
    states.closeToReaders();
    if (background != null) {
      background.stop();
    }
    // Resources close from the last to the first, each whatever the others throw.
    try (lock;
        Closeable unusedLog = committer::closeLog;
        Closeable unusedCheckpoint = () -> checkpointer.close(states::free)) {
      for (BulkLoad load : loads) {
        load.close();
      }
    }
    health.reportUnseen();
  }

  private void perform(Action action) {
    run(
        () -> {
          action.run();
          return true;
        });
  }

  private <T> T run(IoTask<T> work) {
    try {
      return work.run();
    } catch (IOException | DamageException e) {
      throw settings.failures().apply(e);
    }
  }
}
