package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.text.TextForm;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Keys with a separator or a line end between them. Each is a row of its own. */
record KeyList(Delimited fields, Request request) implements Syntax {
  /** The separator is the commonest that the first lines hold; blanks only if keys have none. */
  static Layout layout(Sample sample, Request request, @Nullable Character given) {
    InputOptions options = request.options();
    if (!request.form().isSet()) {
      throw CommandFailure.badInput("--list reads keys alone, so it needs --value-type none");
    }
    if (options.keyColumn != null || options.header != null || options.restOfLine != null) {
      throw CommandFailure.badInput(
          "a list has no columns; leave out --key, --header and --rest-of-line, or --list");
    }
    TextForm key = request.form().key();
    char separator = key.isFreeText() ? ',' : Delimited.BLANKS;
    String unquoted = String.join("\n", sample.filledLines()).replaceAll("\"[^\"]*+\"", "");
    long most = 0;
    for (char candidate : SeparatorSearch.SEPARATORS) {
      long count = unquoted.chars().filter(c -> c == candidate).count();
      if (count > most) {
        most = count;
        separator = candidate;
      }
    }
    KeyList list = new KeyList(Delimited.of(given == null ? separator : given, request), request);
    return Layout.plain(list, request.byPosition(), 1, sample, request);
  }

  @Override
  public Rows rows(Lines lines) {
    Rows whole = new CsvRows(lines, fields, fields.separator());
    return new Rows() {
      private Row line = new Row(0, "");
      private int column;

      @Override
      public @Nullable Row next() throws IOException {
        while (true) {
          for (; column < line.size(); column++) {
            if (!line.field(column).isEmpty() || line.isQuoted(column)) {
              Row key = new Row(line.line(), column == 0 ? line.text() : "");
              key.add(line.field(column), line.isQuoted(column));
              column =
                  Comments.isComment(key, request.byPosition(), request) ? line.size() : column + 1;
              return key;
            }
          }
          Row next = whole.next();
          if (next == null) {
            return null;
          }
          line = next;
          column = 0;
        }
      }
    };
  }

  @Override
  public String describe() {
    return "a " + fields.describe() + " list";
  }
}
