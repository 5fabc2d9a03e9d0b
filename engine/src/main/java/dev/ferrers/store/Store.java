package dev.ferrers.store;

import dev.ferrers.buffer.ChangeTree;
import dev.ferrers.cells.LatticeFile;
import dev.ferrers.directory.LockedException;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.IncompatibleException;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.io.MovedException;
import dev.ferrers.lattice.SearchPath;
import dev.ferrers.view.LayerStack;
import dev.ferrers.view.States;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One open index: a reader, and either a writer or a follower of someone else's writer. */
public final class Store {
  /** What opening found in the files. */
  public record Recovered(long commits, long tornBytes, boolean redo) {}

  /** The state of an index at one moment. */
  public record Status(
      long entries,
      LatticeHeader lattice,
      double jumpFactor,
      long pendingChanges,
      List<LatticeHeader> deltas,
      long memoryBytes,
      StoreWriter.Counters counters) {}

  private final Settings settings;
  private final States states;
  private final StoreReader reader;
  private final Recovered recovered;
  private final @Nullable StoreWriter writer;
  private final @Nullable Follower follower;
  private boolean closed;

  Store(
      Settings settings,
      States states,
      Recovered recovered,
      @Nullable StoreWriter writer,
      @Nullable Follower follower) {
    this.settings = settings;
    this.states = states;
    this.recovered = recovered;
    this.writer = writer;
    this.follower = follower;
    reader = new StoreReader(states, settings.failures());
  }

  public StoreReader reader() {
    return reader;
  }

  public StoreWriter writer() {
    if (writer == null) {
      states.requireOpen();
      throw new UnsupportedOperationException("the index is open for reading only");
    }
    return writer;
  }

  /** Starts a transaction, for the caller to close. */
  public StoreTransaction transaction() {
    return new StoreTransaction(reader, writer());
  }

  public Recovered recovered() {
    return recovered;
  }

  /** Moves a reading process on, and says whether there were new commits. */
  public boolean refresh() {
    states.requireOpen();
    try {
      return follower != null && follower.refresh();
    } catch (MovedException e) {
      throw settings.failures().apply(new IncompatibleException(String.valueOf(e.getMessage())));
    } catch (IOException | DamageException | IncompatibleException | LockedException e) {
      throw settings.failures().apply(e);
    }
  }

  public Status status() {
    StoreWriter.Counters counters =
        writer != null
            ? writer.counters()
            : new StoreWriter.Counters(follower == null ? 0 : follower.logBytes(), 0, 0, 0, 0);
    return reader.readCounted(
        slot -> {
          LayerStack stack = states.stack();
          ChangeTree earlier = stack.active().tree();
          long mark = states.mark(stack);
          LatticeFile lattice = stack.lattice();
          return new Status(
              stack.ordered(earlier, mark).size(),
              lattice.header(),
              SearchPath.meanJumpFactor(lattice.cells(), SearchPath.SAMPLES),
              stack.pendingChanges(mark),
              stack.files().deltaHeaders(),
              states.account().bytes(),
              counters);
        });
  }

  /** Writes the present state to a new index at {@code target}. */
  public void backup(Path target) {
    try {
      Backup.write(reader, settings, target);
    } catch (IOException | DamageException | IncompatibleException | LockedException e) {
      throw settings.failures().apply(e);
    }
  }

  /** Closes the index. A second caller waits for the first, and then does nothing. */
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try {
      if (writer != null) {
        writer.close();
      } else if (follower != null) {
        follower.close();
      }
    } catch (IOException | DamageException e) {
      throw settings.failures().apply(e);
    }
  }
}
