package dev.ferrers.cli.store;

import dev.ferrers.cli.shell.Progress;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.format.FileKind;
import dev.ferrers.format.FileName;
import dev.ferrers.format.Words;
import java.io.File;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Shows the progress of a rewrite, which is one call to the engine, by its new file's length. */
public final class RewriteWatch {
  private static final long POLL_MILLIS = 100;

  private final File directory;
  private final List<String> earlierFiles;
  private final Progress progress;
  private boolean ended;

  private RewriteWatch(File directory, Progress progress) {
    this.directory = directory;
    this.earlierFiles = fileNames();
    this.progress = progress;
  }

  /** Runs work that writes a new lattice of about so many entries, and returns its result. */
  public static <T> T during(Shell shell, IndexPath index, long entries, Supplier<T> work) {
    Progress progress = shell.progress("Writing", Progress.BYTES, bytesOf(entries, index.form()));
    if (!progress.isVisible()) {
      return work.get();
    }
    RewriteWatch watch = new RewriteWatch(index.path().toFile(), progress);
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    Future<?> polls = timer.scheduleAtFixedRate(watch::poll, 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
    try {
      return work.get();
    } finally {
      polls.cancel(false);
      timer.shutdown();
      watch.end();
    }
  }

  /**
   * Returns the bytes that so many entries take, or {@link Progress#UNKNOWN} if their lengths vary.
   */
  public static long bytesOf(long entries, EntryForm form) {
    if (!form.key().isFixedWidth() || !form.value().isFixedWidth()) {
      return Progress.UNKNOWN;
    }
    int words = Words.count(form.key().width()) + Words.count(form.value().width());
    return entries * words * Long.BYTES;
  }

  private synchronized void poll() {
    long written = 0;
    for (String name : fileNames()) {
      FileName file = FileName.parse(name);
      if (file != null && file.kind() == FileKind.LATTICE && !earlierFiles.contains(name)) {
        written = Math.max(written, new File(directory, name).length());
      }
    }
    if (!ended) {
      progress.update(written);
    }
  }

  private synchronized void end() {
    ended = true;
    progress.close();
  }

  private List<String> fileNames() {
    String[] names = directory.list();
    return names == null ? List.of() : List.of(names);
  }
}
