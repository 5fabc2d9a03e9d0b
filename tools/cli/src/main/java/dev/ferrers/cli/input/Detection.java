package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.CommandFailure;
import org.jspecify.annotations.Nullable;

/**
 * Works out a file's layout from its first rows. An option settles the step that it is named after.
 * The manual lists the same steps, in the same order.
 */
final class Detection {
  private Detection() {}

  /** {@code declared} is the separator that the file names itself, if it does. */
  static Layout of(Sample sample, Request request, @Nullable Character declared) {
    InputOptions options = request.options();
    Character separator = options.separator == null ? declared : options.separator;

    // 1. Only text has rows.
    if (separator == null || separator >= ' ') {
      requireText(sample);
    }

    // 2. Some forms show what they are.
    Json json = separator == null ? Json.of(sample, request) : null;
    if (json != null) {
      return json.layout(sample, request);
    }
    if (options.list) {
      return KeyList.layout(sample, request, separator);
    }
    boolean tableMeant = separator != null || options.restOfLine != null || options.header != null;
    Checksums checksums = tableMeant ? null : Checksums.of(sample, request);
    if (checksums != null) {
      return Layout.plain(checksums, request.byPosition(), 2, sample, request);
    }

    // 3. The separator is the one under which most fields parse.
    Delimited syntax =
        separator == null
            ? new SeparatorSearch(sample, request).best()
            : Delimited.of(separator, request);

    // 4. Comments, titles and a header stand above the entries.
    HeaderSearch search = new HeaderSearch(sample, request, syntax);
    Layout table = search.layout();

    // 5. A guess must not drop or misplace a part of the input.
    Doubts doubts = new Doubts(sample.file(), request, table);
    doubts.refusePossibleHeader(search);
    doubts.refusePossibleList();
    doubts.refuseCutField();

    // 6. Between blanks, the last column may run to the end of the line.
    return new RestOfLine(sample, request, table, syntax).decide();
  }

  /** Text has hardly any control characters, except in quotes, where a scan puts them. */
  private static void requireText(Sample sample) {
    String text = sample.text();
    int controls = 0;
    int unquoted = 0;
    boolean inQuotes = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      inQuotes ^= c == '"';
      unquoted += inQuotes ? 0 : 1;
      controls += !inQuotes && c < ' ' && "\t\n\r\f\032\033".indexOf(c) < 0 ? 1 : 0;
    }
    if (controls > 2 && controls > unquoted / 100) {
      throw CommandFailure.badInput(
          sample.file().name() + " is a binary file, not text; export it as CSV or JSON Lines");
    }
  }
}
