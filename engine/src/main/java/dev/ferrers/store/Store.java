package dev.ferrers.store;

import dev.ferrers.cells.LatticeFile;
import dev.ferrers.directory.LockedException;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.IncompatibleException;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.io.MovedException;
import dev.ferrers.lattice.SearchPath;
import dev.ferrers.view.Views;
import java.io.IOException;
import java.nio.file.Path;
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
      Writer.Counters counters) {}

  private final Settings settings;
  private final Views views;
  private final Reader reader;
  private final Recovered recovered;
  private final @Nullable Writer writer;
  private final @Nullable Follower follower;
  private boolean closed;

  Store(
      Settings settings,
      Views views,
      Recovered recovered,
      @Nullable Writer writer,
      @Nullable Follower follower) {
    this.settings = settings;
    this.views = views;
    this.recovered = recovered;
    this.writer = writer;
    this.follower = follower;
    reader = new Reader(views.current().lattice().header().schema(), views, settings.failures());
  }

  public Reader reader() {
    return reader;
  }

  public Writer writer() {
    if (writer == null) {
      views.requireOpen();
      throw new UnsupportedOperationException("the index is open for reading only");
    }
    return writer;
  }

  public Recovered recovered() {
    return recovered;
  }

  /** Moves a reading process on, and says whether there were new commits. */
  public boolean refresh() {
    views.requireOpen();
    try {
      return follower != null && follower.refresh();
    } catch (MovedException e) {
      throw settings.failures().apply(new IncompatibleException(String.valueOf(e.getMessage())));
    } catch (IOException | DamageException | IncompatibleException | LockedException e) {
      throw settings.failures().apply(e);
    }
  }

  public Status status() {
    Writer.Counters counters =
        writer != null
            ? writer.counters()
            : new Writer.Counters(follower == null ? 0 : follower.logBytes(), 0, 0, 0, 0);
    return reader.read(
        layers -> {
          long mark = views.mark(layers);
          LatticeFile lattice = layers.lattice();
          return new Status(
              layers.size(mark),
              lattice.header(),
              SearchPath.meanJumpFactor(lattice.cells(), SearchPath.SAMPLES),
              layers.pendingChanges(mark),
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
