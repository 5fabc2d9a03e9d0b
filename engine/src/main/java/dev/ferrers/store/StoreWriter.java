package dev.ferrers.store;

import dev.ferrers.checkpoint.Budget;
import dev.ferrers.checkpoint.BulkChange;
import dev.ferrers.checkpoint.Checkpointer;
import dev.ferrers.checkpoint.Compactor;
import dev.ferrers.checkpoint.Pacer;
import dev.ferrers.checkpoint.Upkeep;
import dev.ferrers.codec.Encoding;
import dev.ferrers.commit.Committer;
import dev.ferrers.commit.Health;
import dev.ferrers.commit.Journal;
import dev.ferrers.commit.Turns;
import dev.ferrers.commit.Write;
import dev.ferrers.directory.Catalog;
import dev.ferrers.format.Changes;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.Schema;
import dev.ferrers.io.DiskLock;
import dev.ferrers.io.IoTask;
import dev.ferrers.load.BulkLoad;
import dev.ferrers.load.LoadTarget;
import dev.ferrers.load.RangeRemoval;
import dev.ferrers.load.SortMemory;
import dev.ferrers.memory.Slots;
import dev.ferrers.scan.Bounds;
import dev.ferrers.view.LayerStack;
import dev.ferrers.view.OrderedState;
import dev.ferrers.view.States;
import java.io.Closeable;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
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
  private final Upkeep upkeep;
  private final Turns turns = new Turns();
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

  /** Takes over the states and the writer's lock. */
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
    upkeep =
        new Upkeep(
            checkpointer,
            compactor,
            journal,
            settings.idleNanos(),
            settings.budget(),
            catalog.directory().path());
    pacer = new Pacer(states, committer, checkpointer, health, settings.budget(), this::wake);
  }

  public void commit(Changes changes) {
    commitIf(changes, null);
  }

  /** Commits changes if the latest state passes any test, and says whether it did. */
  boolean commitIf(Changes changes, @Nullable Predicate<LayerStack> test) {
    boolean large = changes.count() >= LARGE_COMMIT_CHANGES;
    if (large) {
      largeCommits.lock();
    }
    try {
      makeRoom();
      return committer.commitIf(changes, test);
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
      makeRoom();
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
            makeRoom();
            removed = committer.removeRange(range, pacer.changesAllowed());
          } finally {
            largeCommits.unlock();
          }
          if (removed == Committer.TOO_MANY) {
            removed = RangeRemoval.run(checkpointer, range);
            wakeForMerges();
          }
          return removed;
        });
  }

  /** Starts a bulk load, which closing the index ends if the caller has not. */
  public BulkLoad load() {
    Budget budget = settings.budget();
    BulkLoad load =
        new BulkLoad(
            new Target(),
            catalog,
            new SortMemory(
                Math.min(settings.sortBytes(), budget.share()), states.account(), budget));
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
    if (settings.idleNanos() != Upkeep.NEVER) {
      wake();
    }
    pacer.join();
    wakeForMerges();
  }

  /** Checkpoints, and releases everything whether that succeeds or not. */
  @SuppressWarnings("try") // The resources are there only to be closed.
  void close() throws IOException {
    committer.stop();
    states.closeToReaders();
    pacer.leave();
    upkeep.stop();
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

  public Turns turns() {
    return turns;
  }

  long directCommits() {
    return committer.directCommits();
  }

  private void makeRoom() throws IOException {
    turns.giveWay();
    pacer.makeRoom();
  }

  private void wake() {
    if (settings.backgroundThread()) {
      upkeep.wake();
    }
  }

  private void wakeForMerges() {
    if (!states.current().files().deltas().isEmpty()) {
      wake();
    }
  }

  /** This index, as its bulk loads see it. */
  private final class Target implements LoadTarget {
    @Override
    public boolean isTrivial() {
      return settings.policy().isTrivial(states.current().files());
    }

    @Override
    public void commit(Changes changes, Consumer<OrderedState> before) throws IOException {
      commitIf(
          changes,
          stack -> {
            before.accept(stack.orderedLatest());
            return true;
          });
      committer.sync();
    }

    @Override
    public long commit(BulkChange change) throws IOException {
      turns.giveWay();
      long entries = checkpointer.commit(change);
      wakeForMerges();
      return entries;
    }

    @Override
    public void forget(BulkLoad load) {
      loads.remove(load);
    }

    @Override
    public RuntimeException translate(Exception failure) {
      return settings.failures().apply(failure);
    }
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
