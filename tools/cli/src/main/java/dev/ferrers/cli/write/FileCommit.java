package dev.ferrers.cli.write;

import dev.ferrers.Batch;
import dev.ferrers.CheckpointStrategy;
import dev.ferrers.Index;
import dev.ferrers.LoadSummary;
import dev.ferrers.Loader;
import dev.ferrers.cli.input.EntryReader;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.store.RewriteWatch;
import dev.ferrers.cli.store.TentativeIndex;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Turns a file into one commit, so that a bad row anywhere leaves the index as it was. It takes no
 * heap in proportion to the file: changes go to a loader, which sorts on disk, unless they are to
 * be made in place and fit a bounded batch.
 */
final class FileCommit {
  /** What each row does to its key. */
  enum Change {
    PUT,
    REMOVE;

    void make(
        Map.Entry<byte[], byte[]> row, BiConsumer<byte[], byte[]> put, Consumer<byte[]> remove) {
      if (this == PUT) {
        put.accept(row.getKey(), row.getValue());
      } else {
        remove.accept(row.getKey());
      }
    }
  }

  /** How long Ctrl-C waits for the next row, before it closes the index under the reader. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private static final long MAX_HELD_BYTES =
      Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 8);

  /** A node of the map, and the headers of two arrays. */
  private static final int BYTES_PER_HELD_ROW = 80;

  private final EntryReader reader;
  private final TentativeIndex opened;
  private final Index<byte[], byte[]> index;
  private final Change change;
  private final Shell shell;
  private final Map<byte[], byte[]> held = new TreeMap<>(Arrays::compareUnsigned);

  FileCommit(EntryReader reader, TentativeIndex opened, Change change, Shell shell) {
    this.reader = reader;
    this.opened = opened;
    this.index = opened.index();
    this.change = change;
    this.shell = shell;
  }

  /** Reads the file, commits it and closes the index, and prints how the file was read. */
  LoadSummary run() {
    shell.interruption().defer(PATIENCE, opened::close);
    boolean inPlace = opened.strategy() == CheckpointStrategy.IN_PLACE && !index.isEmpty();
    boolean fits = inPlace && holdAll();
    LoadSummary done = fits ? commitHeld() : load();
    opened.keep();
    opened.close();
    reader.summary().forEach(shell.out()::line);
    if (inPlace && !fits) {
      shell
          .out()
          .line(
              "Not in place: the changes took over "
                  + Wording.bytes(MAX_HELD_BYTES)
                  + ", and were merged");
    }
    return new LoadSummary(
        reader.entries(),
        reader.entries() - (done.added() - done.duplicates()),
        done.replaced(),
        done.size());
  }

  /** Holds rows up to the bound, and tells whether those are all. */
  private boolean holdAll() {
    long bytes = 0;
    while (bytes <= MAX_HELD_BYTES && reader.next()) {
      held.put(reader.key(), reader.value());
      bytes += BYTES_PER_HELD_ROW + reader.key().length + reader.value().length;
    }
    return bytes <= MAX_HELD_BYTES;
  }

  private LoadSummary commitHeld() {
    long present = held.keySet().stream().filter(index::containsKey).count();
    Batch<byte[], byte[]> batch = index.batch();
    held.entrySet().forEach(row -> change.make(row, batch::put, batch::remove));
    shell.interruption().deferUntilEnd();
    batch.commit();
    return new LoadSummary(held.size(), 0, present, index.size());
  }

  private LoadSummary load() {
    try (Loader<byte[], byte[]> loader = index.loader()) {
      BiConsumer<byte[], byte[]> put = loader::add;
      Consumer<byte[]> remove = loader::remove;
      held.entrySet().forEach(row -> change.make(row, put, remove));
      held.clear();
      while (reader.next()) {
        change.make(Map.entry(reader.key(), reader.value()), put, remove);
      }
      // The commit cannot be called off, so the user should get to see its outcome.
      shell.interruption().deferUntilEnd();
      long entries = index.size() + (change == Change.PUT ? reader.entries() : 0);
      return RewriteWatch.during(shell, opened.target(), entries, loader::commit);
    }
  }
}
