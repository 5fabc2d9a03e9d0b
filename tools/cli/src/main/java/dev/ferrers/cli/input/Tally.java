package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.text.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Accounts for every line and column of a file, for the summary. */
final class Tally {
  private static final int MAX_LISTED = 12;

  long entries;
  long blankRows;
  long comments;
  long repeatedHeaders;
  long badRows;

  /** Whether a comment was a word after {@code #}, which could have been meant as a key. */
  boolean hashedWords;

  /** The most fields that an entry has filled. */
  int widest;

  /** Returns, for example, {@code key from column 1, value from column 2; ignored column 3}. */
  String describeColumns(Layout layout, Sample sample) {
    List<String> used = new ArrayList<>();
    for (Role role : Role.values()) {
      List<Column> columns = layout.columns().of(role);
      if (!columns.isEmpty()) {
        used.add(
            columns.stream()
                .map(column -> layout.describe(column.index()))
                .collect(Collectors.joining(" and ", role + " from ", "")));
      }
    }
    List<String> ignored =
        layout.syntax() instanceof Json json
            ? json.otherMembers(sample).stream().map(m -> "member " + Wording.quote(m)).toList()
            : IntStream.range(0, widest)
                .filter(index -> layout.columns().at(index).isEmpty())
                .mapToObj(layout::describe)
                .toList();
    return String.join(", ", used) + (ignored.isEmpty() ? "" : "; ignored " + listed(ignored));
  }

  /** Returns, for example, {@code line 1 (header), 2 blank rows}. */
  String describeSkipped(Beginning beginning, Layout layout, long blankLines) {
    List<String> skipped = new ArrayList<>(beginning.skipped());
    for (Row title : layout.titles()) {
      skipped.add("line " + title.line() + " (title)");
    }
    if (layout.header() != null) {
      skipped.add("line " + layout.header().line() + " (header)");
    }
    add(skipped, repeatedHeaders, "repeated header");
    add(skipped, comments, "comment");
    add(skipped, blankRows + blankLines, "blank row");
    add(skipped, badRows, "bad row");
    return skipped.isEmpty() ? "nothing" : String.join(", ", skipped);
  }

  private static void add(List<String> skipped, long count, String noun) {
    if (count > 0) {
      skipped.add(Wording.count(count, noun, noun + "s"));
    }
  }

  private static String listed(List<String> items) {
    int more = items.size() - MAX_LISTED;
    return String.join(", ", items.subList(0, Math.min(items.size(), MAX_LISTED)))
        + (more > 0 ? " and " + Wording.count(more) + " more" : "");
  }
}
