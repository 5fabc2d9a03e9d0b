package dev.ferrers.cli.read;

import dev.ferrers.cli.input.EntryReader;
import dev.ferrers.cli.read.Lookup.Match;
import dev.ferrers.cli.shell.Output;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.cli.text.TextForm;
import dev.ferrers.cli.text.TextForms;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Prints a line for each key of a file, in the file's order.
 *
 * @param asked the type of the file's keys
 * @param form the types of the index
 */
record Answers(Match match, Shown shown, TextForm asked, EntryForm form) {
  private static final int BATCH_BYTES = 1 << 16;

  /** The keys that get a line. */
  enum Shown {
    PRESENT,
    ABSENT,
    ALL
  }

  /** Answers one batch of keys on a second thread, while this one reads the next. */
  void print(EntryReader reader, Lookup lookup, Shell shell) {
    boolean sharesScreen = !shell.outIsFile();
    ExecutorService answerer = Executors.newSingleThreadExecutor();
    CompletableFuture<Void> answered = CompletableFuture.completedFuture(null);
    try {
      for (List<byte[]> keys = read(reader); !keys.isEmpty(); keys = read(reader)) {
        await(answered);
        if (sharesScreen) {
          reader.clearProgress();
        }
        List<byte[]> batch = keys;
        answered = CompletableFuture.runAsync(() -> answer(batch, lookup, shell.out()), answerer);
      }
    } finally {
      answerer.shutdown();
      await(answered);
    }
  }

  private static List<byte[]> read(EntryReader reader) {
    List<byte[]> keys = new ArrayList<>();
    for (int bytes = 0; bytes < BATCH_BYTES && reader.next(); ) {
      byte[] key = reader.key();
      keys.add(key);
      bytes += Long.BYTES + key.length;
    }
    return keys;
  }

  private void answer(List<byte[]> keys, Lookup lookup, Output out) {
    EntryForm keysOnly = new EntryForm(asked, TextForms.NONE);
    lookup.findAll(
        keys,
        (key, found) -> {
          if (shown == Shown.ALL || (found == null) == (shown == Shown.ABSENT)) {
            out.line(line(keysOnly, key, found));
          }
        });
  }

  private static void await(CompletableFuture<Void> answered) {
    try {
      answered.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }

  private String line(EntryForm keysOnly, byte[] key, Map.@Nullable Entry<byte[], byte[]> found) {
    boolean exact = match == Match.EXACT;
    if (exact && found != null && !(form.isSet() && shown == Shown.ALL)) {
      return form.csv(key, found.getValue());
    }
    String start = keysOnly.csv(key, key);
    if (shown == Shown.ABSENT) {
      return start;
    }
    if (exact) {
      return start + "," + (form.isSet() ? String.valueOf(found != null) : "");
    }
    String nothing = form.isSet() ? "" : ",";
    return start + "," + (found == null ? nothing : form.csv(found.getKey(), found.getValue()));
  }
}
