package dev.ferrers.view;

import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.cells.LatticeFile;
import dev.ferrers.lattice.Search;
import dev.ferrers.memory.Account;
import dev.ferrers.memory.Slots;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The current state of an index, and the older ones that are still in use.
 *
 * <p>A replaced stack is retired, and stays whole until {@link #reclaim} has waited for the
 * readers. So a stack is safe to use with a {@link ReadSlot}, or on the one thread at a time that
 * may reclaim: the holder of the maintenance lock.
 */
public final class States implements StateSource {
  /** How many old stacks may wait for a collection that would end the iterators over them. */
  private static final int FEW_OLD_STACKS = 3;

  /** Old stacks that hold less than this between them are not worth a collection. */
  private static final long TRIFLING_BYTES = 512 << 10;

  private final Search search;
  private final Account account;
  private final Slots<ReadSlot> slots = new Slots<>(ReadSlot::new);
  private final Set<HeldState> held = ConcurrentHashMap.newKeySet();
  private final ReferenceQueue<Object> abandoned = new ReferenceQueue<>();

  // Both guarded by this.
  private final ArrayList<Version> live = new ArrayList<>();
  private final ArrayList<Version> retired = new ArrayList<>();

  private volatile Version current;
  private volatile boolean closed;
  private volatile boolean counting;
  private long toleratedOldStacks = FEW_OLD_STACKS;

  /** Retains the files and the buffer. */
  public States(Search search, SortedFiles files, WriteBuffer active, Account account) {
    this.search = search;
    this.account = account;
    live.ensureCapacity(1);
    current = new Version(this, new LayerStack(search, files, null, active));
    live.add(current);
    account.add(files.tableBytes());
  }

  /** Returns what counts the index's memory. */
  public Account account() {
    return account;
  }

  /** Returns an empty buffer, for the caller to release. */
  public WriteBuffer newBuffer() {
    return new WriteBuffer(current().schema(), account);
  }

  /** Notes that someone has asked for a size or a rank. */
  public void noteCounting() {
    if (!counting) {
      counting = true;
    }
  }

  /** Says whether someone has, since the last call. */
  public boolean pollCounting() {
    boolean was = counting;
    counting = false;
    return was;
  }

  public Slots<ReadSlot> slots() {
    return slots;
  }

  /** Returns the current stack, even while the index is closing. */
  public LayerStack current() {
    return current.stack();
  }

  @Override
  public LayerStack stack() {
    requireOpen();
    return current.stack();
  }

  @Override
  public long mark(LayerStack stack) {
    return stack.active().published();
  }

  @Override
  public OrderedState ordered() {
    LayerStack stack = stack();
    return stack.ordered(stack.active().tree(), mark(stack));
  }

  @Override
  public HeldState hold(Object owner) {
    requireOpen();
    Version version = current;
    WriteBuffer active = version.stack().active();
    return register(
        new HeldState(owner, version, version.stack(), active.tree(), active.published()));
  }

  public void requireOpen() {
    if (closed) {
      throw new IllegalStateException("the index is closed");
    }
  }

  /** Turns the active buffer into the frozen one, of which there is none. */
  public synchronized void freeze(Frozen frozen, WriteBuffer active) {
    replace(current().files(), frozen, active);
  }

  /** Replaces what lies under the active buffer. */
  public synchronized void install(SortedFiles files, @Nullable Frozen frozen) {
    replace(files, frozen, current().active());
  }

  /** Replaces the files by others with the same entries. */
  public synchronized void reshape(SortedFiles files) {
    install(files, current().frozen());
  }

  /** Replaces everything, and retains the new parts. */
  public synchronized void replace(SortedFiles files, @Nullable Frozen frozen, WriteBuffer active) {
    live.ensureCapacity(live.size() + 1);
    retired.ensureCapacity(retired.size() + 1);
    Version next = new Version(this, new LayerStack(search, files, frozen, active));
    account.add(files.tableBytes() - current().files().tableBytes());
    live.add(next);
    retired.add(current);
    current = next;
  }

  /** Frees what no reader can reach any more. The caller must have no slot. */
  public void reclaim() {
    closeAbandoned();
    collectIterators();
    List<Version> unreachable;
    synchronized (this) {
      unreachable = List.copyOf(retired);
      retired.clear();
    }
    if (!unreachable.isEmpty()) {
      slots.awaitReleases();
      unreachable.forEach(Version::release);
    }
  }

  /** Closes the held states whose owners were collected. The caller must have no slot. */
  public void closeAbandoned() {
    for (Reference<?> state = abandoned.poll(); state != null; state = abandoned.poll()) {
      ((HeldState) state).close();
    }
  }

  /** Says whether a snapshot or cursor holds any state of the current lattice's file. */
  public boolean isFileHeld() {
    closeAbandoned();
    LatticeFile file = current().lattice();
    return held.stream().anyMatch(state -> sameFile(state.version().stack().lattice(), file));
  }

  /** Says whether any stack still reads the current lattice's file in an earlier state. */
  public synchronized boolean isEarlierStateHeld() {
    LatticeFile file = current().lattice();
    return live.stream()
        .map(version -> version.stack().lattice())
        .anyMatch(other -> other != file && sameFile(other, file));
  }

  /** Refuses new reads, waits for those under way, and ends every snapshot and cursor. */
  public void closeToReaders() {
    closed = true;
    slots.awaitReleases();
    held.forEach(HeldState::close);
  }

  /** Frees everything, once readers and writers are done. */
  public void free() {
    reclaim();
    account.add(-current().files().tableBytes());
    current.release();
  }

  ReferenceQueue<Object> abandoned() {
    return abandoned;
  }

  HeldState register(HeldState state) {
    held.add(state);
    state.version().retain();
    return state;
  }

  void forget(HeldState state) {
    held.remove(state);
  }

  synchronized void forget(Version version) {
    live.remove(version);
  }

  private static boolean sameFile(LatticeFile a, LatticeFile b) {
    return a.header().id().equals(b.header().id());
  }

  /**
   * An iterator cannot be closed, and only the collector knows whether it is still in use. So once
   * iterators hold more than a few old stacks, ask it. If they are in use, ask ever more rarely.
   */
  private void collectIterators() {
    List<LayerStack> old = stacksOfIterators();
    if (old.size() > toleratedOldStacks
        && old.stream().mapToLong(stack -> stack.files().bytes() + stack.active().memory()).sum()
            > TRIFLING_BYTES) {
      System.gc();
      held.stream().filter(state -> state.refersTo(null)).forEach(HeldState::close);
      toleratedOldStacks = FEW_OLD_STACKS + 2L * stacksOfIterators().size();
    }
  }

  private List<LayerStack> stacksOfIterators() {
    return held.stream()
        .filter(HeldState::isUnclosable)
        .map(state -> state.version().stack())
        .distinct()
        .toList();
  }
}
