package dev.ferrers.cli.read;

import dev.ferrers.cli.input.EntryReader;
import dev.ferrers.cli.read.Lookup.Match;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.cli.text.TextForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Prints a line for each key of a file, in the file's order.
 *
 * @param asked the type of the file's keys
 * @param form the types of the index
 */
record Answers(Match match, Shown shown, TextForm asked, EntryForm form) {
  private static final int BATCH_KEYS = 512;

  /** The keys that get a line. */
  enum Shown {
    PRESENT,
    ABSENT,
    ALL
  }

  void print(EntryReader reader, Lookup lookup, Shell shell) {
    EntryForm keysOnly = new EntryForm(asked, form.value()).keysOnly();
    boolean sharesScreen = !shell.outIsFile();
    List<byte[]> keys = new ArrayList<>();
    boolean more = true;
    while (more) {
      keys.clear();
      while (keys.size() < BATCH_KEYS && (more = reader.next())) {
        keys.add(reader.key());
      }
      if (sharesScreen) {
        reader.clearProgress();
      }
      int i = 0;
      for (Map.Entry<byte[], byte[]> found : lookup.findAll(keys)) {
        byte[] key = keys.get(i++);
        if (shown == Shown.ALL || (found == null) == (shown == Shown.ABSENT)) {
          shell.out().line(line(keysOnly, key, found));
        }
      }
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
