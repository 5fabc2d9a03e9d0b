package dev.ferrers;

import dev.ferrers.commit.Turns;
import dev.ferrers.commit.Write;
import dev.ferrers.store.Opener;
import dev.ferrers.store.Store;
import dev.ferrers.store.StoreTransaction;
import dev.ferrers.store.StoreWriter;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A persistent, ordered map between any types that have a {@link Codec}, kept in a directory.
 *
 * <pre>{@code
 * try (Index<UUID, Long> rows = Index.open(Path.of("rows"), Codecs.uuids(), Codecs.longs())) {
 *   rows.put(id, 7L);
 *   Long row = rows.get(id);
 * }
 * }</pre>
 *
 * <p>Any number of threads may read and write. Each write is one commit, as durable as the options
 * say when it returns. One opening writes to an index at a time, and any number of others, in any
 * process, may read it. An index lasts until it is closed; see {@link ManagedIndex} for that, for
 * upkeep, and for what follows a failed write.
 *
 * @param <K> the type of the keys
 * @param <V> the type of the values
 */
public final class Index<K, V> extends IndexReader<K, V> implements ManagedIndex {
  private final Store store;

  Index(Store store, Codec<K> keys, Codec<V> values) {
    super(store.reader(), keys, values);
    this.store = store;
  }

  /** {@return an index opened as by {@link #open(Path, Codec, Codec, IndexOptions)}} */
  public static <K, V> Index<K, V> open(Path directory, Codec<K> keys, Codec<V> values) {
    return open(directory, keys, values, IndexOptions.defaults());
  }

  /**
   * Opens an index for writing. It is created if the directory is missing or empty, and recovered
   * if it was not closed.
   *
   * @param directory where the index is
   * @param keys the codec of the keys, whose name and width the index records
   * @param values the codec of the values, likewise
   * @param options how it is to behave
   * @return the index, which the caller must close
   * @throws IndexLockedException if it is open for writing already
   * @throws IncompatibleIndexException if something else is there, or an index of other types
   * @throws IndexCorruptedException if it is damaged
   */
  public static <K, V> Index<K, V> open(
      Path directory, Codec<K> keys, Codec<V> values, IndexOptions options) {
    Store store = Opener.open(directory, types(keys, values).schema(), options.settings());
    return new Index<>(store, keys, values);
  }

  /** {@return an index opened as by {@link #openReadOnly(Path, Codec, Codec, IndexOptions)}} */
  public static <K, V> Index<K, V> openReadOnly(Path directory, Codec<K> keys, Codec<V> values) {
    return openReadOnly(directory, keys, values, IndexOptions.defaults());
  }

  /**
   * Opens an index for reading, beside any writer, and writes nothing. It shows the state of the
   * last commit until {@link #refresh} is called.
   *
   * @param directory where the index is
   * @param keys the codec that the keys were written with
   * @param values the codec that the values were written with
   * @param options of which only the search strategy matters
   * @return the index, which the caller must close
   * @throws java.io.UncheckedIOException with a {@link java.nio.file.NoSuchFileException} if there
   *     is no index
   * @throws IncompatibleIndexException if something else is there, or an index of other types
   * @throws IndexCorruptedException if it is damaged
   */
  public static <K, V> Index<K, V> openReadOnly(
      Path directory, Codec<K> keys, Codec<V> values, IndexOptions options) {
    Store store = Opener.openReadOnly(directory, types(keys, values).schema(), options.settings());
    return new Index<>(store, keys, values);
  }

  /** Gives a key a value, in place of any that it has. */
  public void put(K key, V value) {
    try (Write write = newWrite(key)) {
      put(write, value);
    }
  }

  /** Puts an entry if its key is absent, atomically, and returns whether it was. */
  public boolean putIfAbsent(K key, V value) {
    try (Write write = newWrite(key)) {
      return put(write.ifAbsent(), value);
    }
  }

  /**
   * Gives a key a new value if it has the expected one, atomically, and returns whether it had.
   * Values are compared by their encoded bytes.
   */
  public boolean compareAndSet(K key, V expected, V value) {
    try (Write write = newWrite(key)) {
      types.values().encode(expected, write.ifValue());
      return put(write, value);
    }
  }

  /** Removes a key, and returns whether it was present. */
  public boolean remove(K key) {
    try (Write write = newWrite(key)) {
      return writer().commit(write.ifPresent());
    }
  }

  /** Removes a key if it has the expected value, atomically, and returns whether it had. */
  public boolean compareAndRemove(K key, V expected) {
    try (Write write = newWrite(key)) {
      types.values().encode(expected, write.ifValue());
      return writer().commit(write);
    }
  }

  /**
   * Removes a range in one commit, and returns how many entries it held. A large one goes straight
   * into a new file, which other writers wait for.
   */
  public long removeRange(KeyRange<K> range) {
    return writer().removeRange(range.bounds(types.keys()));
  }

  /** {@return an empty batch for this index} */
  public Batch<K, V> batch() {
    reader.requireOpen();
    return new Batch<>(writer(), types);
  }

  /** {@return a new bulk load into this index, which the caller must close} */
  public Loader<K, V> loader() {
    return new Loader<>(writer().load(), types);
  }

  /** {@return the present state, which the caller must close} It copies nothing. */
  public Snapshot<K, V> snapshot() {
    return new Snapshot<>(reader.snapshot(), this);
  }

  /** {@return a transaction on the present state, which the caller must close} */
  public Transaction<K, V> transaction() {
    return new Transaction<>(store.transaction(), this);
  }

  /**
   * Runs a function in a transaction and commits that, running it again after each conflict. After
   * a few conflicts other writers wait for it, so it finishes under any contention. An exception
   * from the function rolls the transaction back, and reaches the caller.
   *
   * @param <R> the type of the result
   * @param function what to run, which must be safe to run more than once
   * @return the result of the run that was committed
   */
  @SuppressWarnings("exports") // Users need not have JSpecify, so the module does not pass it on.
  public <R extends @Nullable Object> R transact(
      Function<? super Transaction<K, V>, ? extends R> function) {
    Turns turns = writer().turns();
    try {
      for (int tries = 0; ; tries++) {
        turns.takeIfDue(tries);
        StoreTransaction attempt = store.transaction();
        try {
          R result = function.apply(new Transaction<>(attempt, this));
          if (attempt.isEnded() || attempt.commit()) {
            return result;
          }
        } catch (ConflictException e) {
          if (!attempt.isEnded()) {
            throw e;
          }
        } finally {
          attempt.close();
        }
      }
    } finally {
      turns.release();
    }
  }

  @Override
  public void sync() {
    store.writer().sync();
  }

  @Override
  public void checkpoint() {
    store.writer().checkpoint();
  }

  @Override
  public void compact() {
    store.writer().compact();
  }

  @Override
  public CompactionPlan.Progress compact(CompactionPlan plan) {
    return plan.run(store.writer());
  }

  @Override
  public void backup(Path directory) {
    store.backup(directory);
  }

  @Override
  public boolean refresh() {
    return store.refresh();
  }

  @Override
  public IndexStats stats() {
    return new IndexStats(store.status());
  }

  @Override
  public RecoveryReport recovery() {
    reader.requireOpen();
    return RecoveryReport.of(store);
  }

  @Override
  public void close() {
    store.close();
  }

  @Override
  StoreWriter writer() {
    return store.writer();
  }

  private Write newWrite(K key) {
    return writer().newWrite(types.keys(), key);
  }

  private boolean put(Write write, V value) {
    types.values().encode(value, write.put());
    return writer().commit(write);
  }
}
