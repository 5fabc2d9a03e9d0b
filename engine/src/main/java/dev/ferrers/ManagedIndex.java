package dev.ferrers;

import java.nio.file.Path;

/**
 * The upkeep of an open index, whatever its types. Every method is thread-safe. Those that write
 * throw {@link UnsupportedOperationException} if the index is open for reading only.
 *
 * <p>Once a write has failed, by a full disk for one, the index refuses further writes until it is
 * closed and opened again. Reads go on, and every acknowledged commit is kept. The commit that
 * failed may or may not be there afterwards, but never in part.
 */
public sealed interface ManagedIndex extends AutoCloseable permits Index, LongIndex {
  /** Returns once every commit so far is on disk. Only {@link Durability#ASYNC} needs it. */
  void sync();

  /**
   * Moves every commit so far into the lattice, which empties the log. Others may go on writing.
   */
  void checkpoint();

  /**
   * Checkpoints and sorts the lattice by one rewrite, after which α = h. This is the fastest way,
   * and needs room for a second copy of the file. Others may go on reading and writing.
   */
  void compact();

  /**
   * Checkpoints, and then raises α in place by crash-safe batches of SortLDS calls. Others may go
   * on reading and writing. A batch goes to a new file if a snapshot, cursor or reading process
   * still needs the old cells.
   *
   * @param plan when to stop
   * @return how far it came
   */
  CompactionPlan.Progress compact(CompactionPlan plan);

  /**
   * Writes the present state, durably, as a new sorted index. Others may go on writing.
   *
   * @param directory a new or empty directory
   * @throws IncompatibleIndexException if anything is there already
   */
  void backup(Path directory);

  /**
   * Moves an index that is open for reading on to the writer's latest commit. Snapshots and cursors
   * stay where they are. An index that is open for writing is always current.
   *
   * @return whether there were new commits
   */
  boolean refresh();

  /** {@return the sizes, sortedness and activity of the index} It samples up to 1,000 searches. */
  IndexStats stats();

  /** {@return what opening the index had to do} */
  RecoveryReport recovery();

  /**
   * Empties the log, into the lattice where that is quick and otherwise into a delta. It ends every
   * snapshot, cursor, transaction and bulk load, and releases every file, mapping and thread, even
   * if the checkpoint fails. Calls that come later get {@link IllegalStateException}. Closing again
   * does nothing.
   */
  @Override
  void close();
}
