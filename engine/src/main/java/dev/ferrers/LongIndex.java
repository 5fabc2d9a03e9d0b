package dev.ferrers;

import dev.ferrers.commit.Write;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A persistent, ordered map from {@code long} to {@code long}, kept in a directory.
 *
 * <pre>{@code
 * try (LongIndex index = LongIndex.open(Path.of("offsets"))) {
 *   index.put(42, 7);
 *   long offset = index.getOrDefault(42, -1);
 * }
 * }</pre>
 *
 * <p>Any number of threads may read and write. Each write is one commit, as durable as the options
 * say when it returns. One opening writes to an index at a time, and any number of others, in any
 * process, may read it. An index lasts until it is closed; see {@link ManagedIndex} for that, for
 * upkeep, and for what follows a failed write.
 */
public final class LongIndex extends LongReader implements ManagedIndex {
  private final Index<Long, Long> index;

  private LongIndex(Index<Long, Long> index) {
    super(index);
    this.index = index;
  }

  /** {@return an index opened as by {@link #open(Path, IndexOptions)}, with the defaults} */
  public static LongIndex open(Path directory) {
    return open(directory, IndexOptions.defaults());
  }

  /**
   * Opens an index for writing. It is created if the directory is missing or empty, and recovered
   * if it was not closed.
   *
   * @param directory where the index is
   * @param options how it is to behave
   * @return the index, which the caller must close
   * @throws IndexLockedException if it is open for writing already
   * @throws IncompatibleIndexException if something else is there, or an index of other types
   * @throws IndexCorruptedException if it is damaged
   */
  public static LongIndex open(Path directory, IndexOptions options) {
    return new LongIndex(Index.open(directory, Codecs.longs(), Codecs.longs(), options));
  }

  /**
   * {@return an index opened as by {@link #openReadOnly(Path, IndexOptions)}, with the defaults}
   */
  public static LongIndex openReadOnly(Path directory) {
    return openReadOnly(directory, IndexOptions.defaults());
  }

  /**
   * Opens an index for reading, beside any writer, and writes nothing. It shows the state of the
   * last commit until {@link #refresh} is called.
   *
   * @param directory where the index is
   * @param options of which only the search strategy matters
   * @return the index, which the caller must close
   * @throws java.io.UncheckedIOException with a {@link java.nio.file.NoSuchFileException} if there
   *     is no index
   * @throws IncompatibleIndexException if something else is there, or an index of other types
   * @throws IndexCorruptedException if it is damaged
   */
  public static LongIndex openReadOnly(Path directory, IndexOptions options) {
    return new LongIndex(Index.openReadOnly(directory, Codecs.longs(), Codecs.longs(), options));
  }

  /** Gives a key a value, in place of any that it has. Allocates nothing. */
  public void put(long key, long value) {
    try (Write write = index.writer().newWrite(key)) {
      put(write, value);
    }
  }

  /** Puts an entry if its key is absent, atomically, and returns whether it was. */
  public boolean putIfAbsent(long key, long value) {
    try (Write write = index.writer().newWrite(key)) {
      return put(write.ifAbsent(), value);
    }
  }

  /** Gives a key a new value if it has the expected one, atomically, and returns whether it had. */
  public boolean compareAndSet(long key, long expected, long value) {
    try (Write write = index.writer().newWrite(key)) {
      write.ifValue().setLong(expected);
      return put(write, value);
    }
  }

  /** Removes a key, and returns whether it was present. */
  public boolean remove(long key) {
    try (Write write = index.writer().newWrite(key)) {
      return index.writer().commit(write.ifPresent());
    }
  }

  /** Removes a key if it has the expected value, atomically, and returns whether it had. */
  public boolean compareAndRemove(long key, long expected) {
    try (Write write = index.writer().newWrite(key)) {
      write.ifValue().setLong(expected);
      return index.writer().commit(write);
    }
  }

  /**
   * Removes a range in one commit, and returns how many entries it held. A large one goes straight
   * into a new file, which other writers wait for.
   */
  public long removeRange(KeyRange<Long> range) {
    return index.removeRange(range);
  }

  /** {@return an empty batch for this index} */
  public LongBatch batch() {
    return new LongBatch(index.batch());
  }

  /** {@return a new bulk load into this index, which the caller must close} */
  public LongLoader loader() {
    return new LongLoader(index.loader());
  }

  /** {@return the present state, which the caller must close} It copies nothing. */
  public LongSnapshot snapshot() {
    return new LongSnapshot(index.snapshot());
  }

  /** {@return a transaction on the present state, which the caller must close} */
  public Transaction<Long, Long> transaction() {
    return index.transaction();
  }

  /**
   * Runs a function in a transaction until that commits, as {@link Index#transact} does.
   *
   * @param <R> the type of the result
   * @param function what to run, which must be safe to run more than once
   * @return the result of the run that was committed
   */
  @SuppressWarnings("exports") // Users need not have JSpecify, so the module does not pass it on.
  public <R extends @Nullable Object> R transact(
      Function<? super Transaction<Long, Long>, ? extends R> function) {
    return index.transact(function);
  }

  @Override
  public void sync() {
    index.sync();
  }

  @Override
  public void checkpoint() {
    index.checkpoint();
  }

  @Override
  public void compact() {
    index.compact();
  }

  @Override
  public CompactionPlan.Progress compact(CompactionPlan plan) {
    return index.compact(plan);
  }

  @Override
  public void backup(Path directory) {
    index.backup(directory);
  }

  @Override
  public boolean refresh() {
    return index.refresh();
  }

  @Override
  public IndexStats stats() {
    return index.stats();
  }

  @Override
  public RecoveryReport recovery() {
    return index.recovery();
  }

  @Override
  public void close() {
    index.close();
  }

  private boolean put(Write write, long value) {
    write.put().setLong(value);
    return index.writer().commit(write);
  }
}
