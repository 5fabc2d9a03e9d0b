package dev.ferrers;

import dev.ferrers.checkpoint.Budget;
import dev.ferrers.checkpoint.Policy;
import dev.ferrers.checkpoint.Upkeep;
import dev.ferrers.io.Disk;
import dev.ferrers.io.RealDisk;
import dev.ferrers.store.Settings;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How an open index behaves. Nothing here is stored, so each opening may choose anew. Immutable:
 * each {@code with} method returns a changed copy.
 */
public final class IndexOptions {
  private static final IndexOptions DEFAULTS = new IndexOptions(new Values());

  /** Never changed once it is in an IndexOptions, whose final field publishes it safely. */
  private static final class Values implements Cloneable {
    Durability durability = Durability.SYNC;
    CheckpointStrategy checkpointStrategy = CheckpointStrategy.AUTO;
    SearchStrategy searchStrategy = SearchStrategy.FENCES;
    long writeBufferBytes;
    long idleNanos = Upkeep.NEVER;
    @Nullable Budget budget;
    Disk disk = RealDisk.INSTANCE;
    boolean backgroundThread = true;
    long overlayBytes = 256L << 20;
    long quickBytes = 256L << 20;
    long sortBytes = 64L << 20;
    LongSupplier indexIds = () -> new SecureRandom().nextLong();

    Values copy() {
      try {
        return (Values) super.clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private final Values values;

  private IndexOptions(Values values) {
    this.values = values;
  }

  /** {@return the defaults: every commit durable, and automatic checkpoints} */
  public static IndexOptions defaults() {
    return DEFAULTS;
  }

  /** {@return what a commit has survived when it returns} */
  public Durability durability() {
    return values.durability;
  }

  /** {@return these options with another durability} */
  public IndexOptions withDurability(Durability durability) {
    return with(v -> v.durability = Objects.requireNonNull(durability));
  }

  /** {@return these options with another checkpoint strategy} */
  public IndexOptions withCheckpointStrategy(CheckpointStrategy strategy) {
    return with(v -> v.checkpointStrategy = Objects.requireNonNull(strategy));
  }

  /** {@return these options with another search strategy} */
  public IndexOptions withSearchStrategy(SearchStrategy strategy) {
    return with(v -> v.searchStrategy = Objects.requireNonNull(strategy));
  }

  /**
   * Fixes how many bytes of changes start a checkpoint. A change takes eight bytes more than a
   * fixed-width entry, and about 24 more than any other. By default the bound is a change for every
   * eight entries, from 65,536 changes up to 24 MiB; up to 256 MiB under {@link
   * CheckpointStrategy#REWRITE}; and 16,384 changes under {@link CheckpointStrategy#IN_PLACE}. A
   * smaller one shortens recovery, but makes for more merging.
   *
   * @param bytes from 1 to 256 MiB
   * @return these options with that bound
   */
  public IndexOptions withWriteBufferBytes(long bytes) {
    if (bytes < 1 || bytes > Policy.MAX_BUFFER_BYTES) {
      throw new IllegalArgumentException(
          "the write buffer takes 1 to " + Policy.MAX_BUFFER_BYTES + " bytes, not " + bytes);
    }
    return with(v -> v.writeBufferBytes = bytes);
  }

  /**
   * Bounds all the memory of the index. Without a budget, the bound of the write buffer limits it.
   *
   * @param budget the bound, which every index that is opened with it shares
   * @return these options with that budget
   */
  public IndexOptions withMemory(MemoryBudget budget) {
    return with(v -> v.budget = budget.budget);
  }

  /**
   * Turns on the paper's idle-time sorting: once no one has written for a while, a background
   * thread makes batches of SortLDS calls until the lattice is sorted or someone writes again.
   *
   * @param quietTime how long writers must have been quiet, at least a millisecond
   * @return these options with idle-time sorting
   */
  public IndexOptions withIdleSorting(Duration quietTime) {
    if (quietTime.compareTo(Duration.ofMillis(1)) < 0) {
      throw new IllegalArgumentException("the quiet time must be 1 ms or more, not " + quietTime);
    }
    return with(v -> v.idleNanos = TimeUnit.NANOSECONDS.convert(quietTime));
  }

  // The rest is for the crash tests, which need a simulated disk and a run that a seed replays.

  IndexOptions withDisk(Disk disk) {
    return with(v -> v.disk = disk);
  }

  IndexOptions withBackgroundThread(boolean backgroundThread) {
    return with(v -> v.backgroundThread = backgroundThread);
  }

  IndexOptions withOverlayBytes(long bytes) {
    return with(v -> v.overlayBytes = bytes);
  }

  IndexOptions withQuickBytes(long bytes) {
    return with(v -> v.quickBytes = bytes);
  }

  IndexOptions withSortBytes(long bytes) {
    return with(v -> v.sortBytes = bytes);
  }

  IndexOptions withIndexId(long indexId) {
    return with(v -> v.indexIds = () -> indexId);
  }

  Settings settings() {
    Budget budget = values.budget == null ? Budget.unshared() : values.budget;
    return new Settings(
        values.disk,
        values.durability == Durability.SYNC,
        new Policy(
            values.checkpointStrategy.method,
            values.writeBufferBytes,
            Math.min(values.overlayBytes, budget.share()),
            values.quickBytes),
        values.searchStrategy.search,
        values.sortBytes,
        budget,
        values.backgroundThread,
        values.idleNanos,
        values.indexIds,
        Failures::translate);
  }

  private IndexOptions with(Consumer<Values> change) {
    Values changed = values.copy();
    change.accept(changed);
    return new IndexOptions(changed);
  }
}
