package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.text.CsvFields;
import dev.ferrers.cli.text.Guess;
import dev.ferrers.cli.text.TextForm;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells the titles, the header and the entries apart in the first rows of a file. In doubt a row is
 * an entry: if it is not one the user gets an error, whereas a skipped entry would go unnoticed.
 */
final class HeaderSearch {
  private static final int NONE = -1;
  private static final int MAX_TITLES = 30;

  private final InputFile file;
  private final Request request;
  private final Delimited syntax;
  private final Columns usual;
  private final List<Row> all;
  private final List<Row> rows;
  private final int width;

  HeaderSearch(Sample sample, Request request, Delimited syntax) {
    this.file = sample.file();
    this.request = request;
    this.syntax = syntax;
    usual = request.byPosition();
    all = sample.rows(syntax, usual);
    rows = all.stream().filter(row -> !Comments.isComment(row, usual, request)).toList();
    width = commonestWidth(rows, usual.needed());
  }

  /** The sample's rows, without the comments. */
  List<Row> rows() {
    return rows;
  }

  Layout layout() {
    Boolean hasHeader = request.options().header;
    boolean denied = hasHeader != null && !hasHeader;
    int header = denied ? NONE : namedHeader();
    Row commented = denied || header != NONE ? null : headerInComment(hasHeader != null);
    if (commented != null) {
      return layout(List.of(), commented);
    }
    if (header == NONE && request.needsHeader()) {
      throw missingName();
    }
    if (header == NONE && !denied) {
      header = hasHeader != null ? firstWideRow() : usual.typed() ? byTypes() : byContrast();
      // Between spaces, more words than there are columns are a title, or names that hold spaces.
      if (header != NONE && syntax.isSpaced() && rows.get(header).size() > width) {
        return layout(rows.subList(0, header + 1), null);
      }
    }
    return header == NONE
        ? layout(denied ? List.of() : titles(), null)
        : layout(rows.subList(0, header), rows.get(header));
  }

  private Layout layout(List<Row> titles, @Nullable Row header) {
    Columns columns = header == null ? usual : request.under(header, file);
    long above =
        header != null ? header.line() : titles.stream().mapToLong(Row::line).max().orElse(0);
    List<Row> entries =
        all.stream()
            .filter(row -> row.line() > above && !Comments.isComment(row, columns, request))
            .toList();
    int columnCount = header == null ? width : Math.max(header.size(), columns.needed());
    return new Layout(syntax, columns, titles, header, columnCount, entries);
  }

  private int namedHeader() {
    boolean asked = request.needsHeader();
    // In a plain list of words, "key" further down is one of the words.
    int reach = asked || usual.typed() || width > 1 ? MAX_TITLES + 1 : 1;
    for (int i = 0; i < Math.min(reach, rows.size()); i++) {
      Row header = rows.get(i);
      if (!request.isNamedIn(header)
          || (isLone(header) && width > usual.needed())
          || (!asked && !usual.typed() && isMarkedAsEntry(i))) {
        continue;
      }
      Columns columns = request.under(header, file);
      if (rows.subList(0, i).stream().noneMatch(row -> isEntryAbove(row, columns))) {
        return i;
      }
      if (asked || !(usual.typed() || request.isPrintedEntry(header))) {
        throw file.refusal(
            header.line(),
            "this looks like the header, but there are entries above it; pass --skip-lines "
                + (header.line() - 1)
                + " or --no-header");
      }
      break;
    }
    return NONE;
  }

  /** A comment above the rows, as wide as they are, with the names wanted or with single words. */
  private @Nullable Row headerInComment(boolean promised) {
    Row header = null;
    for (Row comment : all.subList(0, rows.isEmpty() ? all.size() : all.indexOf(rows.get(0)))) {
      Row names = new Row(comment.line(), comment.text());
      for (int i = syntax.isSpaced() && comment.field(0).equals("#") ? 1 : 0;
          i < comment.size();
          i++) {
        names.add(comment.field(i), false);
      }
      boolean words = names.fields().stream().noneMatch(f -> CsvFields.columnName(f).contains(" "));
      if ((names.size() == width || rows.isEmpty())
          && (request.isNamedIn(names) || (promised && words && !request.needsHeader()))) {
        header = names;
      }
    }
    return header;
  }

  private boolean isEntryAbove(Row row, Columns columns) {
    return (columns.holdsEntry(row) && (columns.typed() || row.filled() > 1))
        || (request.isPrintedEntry(row) && row.hasQuotes());
  }

  /** The header is the row in which no column that is used looks like its type. */
  private int byTypes() {
    for (int i = 0; i < Math.min(MAX_TITLES + 1, rows.size()); i++) {
      Row row = rows.get(i);
      if (holdsNames(row)) {
        boolean titleShaped = row.size() != width || (width == 1 && row.field(0).contains(" "));
        if (!titleShaped || i + 1 == rows.size() || !holdsNames(rows.get(i + 1))) {
          return i;
        }
      } else if (!isLone(row) || isEntryAbove(row, usual)) {
        break;
      }
    }
    return NONE;
  }

  private boolean holdsNames(Row row) {
    return !isLone(row)
        && usual.all().stream().noneMatch(column -> row.field(column.index()).isEmpty())
        && !usual.resemblesEntry(row);
  }

  /** Any row could be text, but names over data in two columns are a header. */
  private int byContrast() {
    return namesOverData() > 1 ? firstWideRow() : NONE;
  }

  /** Counts the columns in which the first row has a name over data. */
  long namesOverData() {
    int first = firstWideRow();
    if (first == NONE || isMarkedAsEntry(first) || request.isTypedEntry(rows.get(first))) {
      return 0;
    }
    return Guess.namesOverData(rows.stream().skip(first).map(Row::fields).toList());
  }

  /** A scan marks an entry with quotes on its key, where other programs quote a whole column. */
  private boolean isMarkedAsEntry(int index) {
    Row row = rows.get(index);
    if (row.size() > 1) {
      return row.isQuoted(0) && row.size() == 2 && !hasNeedlessQuotes(row, 1);
    }
    return row.isQuoted(0)
        && (index + 1 == rows.size() || !hasNeedlessQuotes(rows.get(index + 1), 0));
  }

  private static boolean hasNeedlessQuotes(Row row, int column) {
    String field = row.field(column);
    return row.isQuoted(column) && !CsvFields.needsQuotes(field) && !field.startsWith("#");
  }

  private int firstWideRow() {
    for (int i = 0; i < rows.size(); i++) {
      if (!isLone(rows.get(i))) {
        return i;
      }
    }
    return rows.isEmpty() ? NONE : 0;
  }

  /** With no header under it, a title must be something that is plainly not a key. */
  private List<Row> titles() {
    TextForm key = usual.key().form();
    int count = 0;
    while (count < rows.size()
        && isLone(rows.get(count))
        && !key.isFreeText()
        && !key.resembles(rows.get(count).field(0))) {
      count++;
    }
    return rows.subList(0, count == rows.size() || count > MAX_TITLES ? 0 : count);
  }

  /** A title fills only the first cell of a wider table. */
  private boolean isLone(Row row) {
    return width > 1 && row.filled() == 1 && !(row.size() > 1 && row.isQuoted(1) && !usual.typed());
  }

  private CommandFailure missingName() {
    int first = firstWideRow();
    if (first == NONE) {
      return CommandFailure.badInput(file.name() + " is empty, so no column has a name");
    }
    Row row = rows.get(first);
    String name =
        request.names().stream()
            .filter(wanted -> Wish.matches(row, wanted).isEmpty())
            .findFirst()
            .orElse(request.names().get(0));
    String found =
        row.fields().stream().limit(12).map(Wording::quote).collect(Collectors.joining(", "));
    return file.refusal(
        row.line(),
        "no header has a column named "
            + Wording.quote(name)
            + "; this line has "
            + found
            + (name.contains(",")
                ? "; several columns need a pair type with as many parts"
                : "; give one of its names, or a number from 1"));
  }

  /** Of equally common widths the smallest, so that a stray separator shows as a field too many. */
  private static int commonestWidth(List<Row> rows, int needed) {
    Map<Integer, Integer> counts = new TreeMap<>();
    for (Row row : rows) {
      if (row.size() >= needed) {
        counts.merge(row.size(), 1, Integer::sum);
      }
    }
    int width = needed;
    int most = 0;
    for (Map.Entry<Integer, Integer> count : counts.entrySet()) {
      if (count.getValue() > most) {
        most = count.getValue();
        width = count.getKey();
      }
    }
    return width;
  }
}
