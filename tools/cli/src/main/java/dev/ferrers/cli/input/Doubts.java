package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.text.BadTextException;
import dev.ferrers.cli.text.Guess;
import dev.ferrers.cli.text.Spelling;
import dev.ferrers.cli.text.Spelling.Decimal;
import dev.ferrers.cli.text.TextForm;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a table without a header that parses, but may well mean something else. Each refusal
 * names the readings, and the option that selects each.
 */
final class Doubts {
  private final InputFile file;
  private final Request request;
  private final Layout layout;
  private final List<Row> rows;
  private final Column last;

  Doubts(InputFile file, Request request, Layout layout) {
    this.file = file;
    this.request = request;
    this.layout = layout;
    rows = layout.header() == null ? layout.entries() : List.of();
    last = layout.columns().last();
  }

  /** As with {@code Name,Age} above {@code alice,30}, where both are text. */
  void refusePossibleHeader(HeaderSearch search) {
    if (request.options().header == null
        && !layout.columns().typed()
        && !rows.isEmpty()
        && layout.titles().isEmpty()
        && search.namesOverData() > 0) {
      throw file.refusal(
          rows.get(0).line(),
          "this may name the columns or be an entry; pass --header to skip it, or --no-header to"
              + " keep it");
    }
  }

  /** As with {@code 3,5,8}: all are keys, in one row, in uneven rows, or ascending across rows. */
  void refusePossibleList() {
    if (!dropsColumnsUnasked() || last.index() > 0) {
      return;
    }
    List<String> fields =
        rows.stream().flatMap(row -> row.fields().stream()).filter(f -> !f.isEmpty()).toList();
    TextForm key = last.form();
    boolean allKeys =
        fields.stream().allMatch(field -> key.reads(field, request.spelling()))
            && (key.isTyped() || fields.stream().map(Guess::isData).distinct().count() == 1);
    if (allKeys
        && (rows.size() == 1 || layout.isRagged() || (layout.width() > 2 && ascend(fields)))) {
      throw file.refusal(
          rows.get(0).line(),
          "this may be a list of keys or a row of a table; pass --list to take every field,"
              + " or --key 1 for the first alone"
              + (key.isFreeText() || isOneNumberEach() ? ", or " + wholeLine() : ""));
    }
  }

  /** As with {@code 1,234} for a number, or {@code Smith, John} for text. */
  void refuseCutField() {
    if (dropsColumnsUnasked() && (last.form().isFreeText() ? goesOnAsProse() : isOneNumberEach())) {
      Row row = rows.stream().filter(this::hasMoreColumns).findFirst().orElseThrow();
      throw file.refusal(
          row.line(),
          "the "
              + last.role()
              + " may be "
              + Wording.quote(row.field(last.index()))
              + " or go on after it; pass --"
              + last.role()
              + " "
              + (last.index() + 1)
              + " for that column alone, or "
              + wholeLine());
    }
  }

  private boolean dropsColumnsUnasked() {
    return request.wish(last.role()).text() == null
        && request.options().restOfLine == null
        && layout.width() > last.index() + 1
        && rows.stream().anyMatch(this::hasMoreColumns)
        && !(separator() == ',' && rows.stream().allMatch(request::isPrintedEntry));
  }

  private boolean hasMoreColumns(Row row) {
    return row.filled() > last.index() + 1;
  }

  private char separator() {
    return ((Delimited) layout.syntax()).separator();
  }

  private String wholeLine() {
    return last.form().isNumber()
        ? "--rest-of-line with --decimal point or --decimal comma for one number"
        : "--rest-of-line for the rest of the line";
  }

  /** A blank follows the comma after the column, none of those before it, and then a word. */
  private boolean goesOnAsProse() {
    Pattern prose = Pattern.compile("([^,\"]*+,(?! )){" + last.index() + "}[^,\"]++, \\p{L}");
    return separator() == ','
        && rows.stream()
            .filter(this::hasMoreColumns)
            .allMatch(r -> prose.matcher(r.text()).lookingAt());
  }

  /** Every whole line is a key too, with either decimal mark, and not always the same key. */
  private boolean isOneNumberEach() {
    if (last.index() > 0) {
      return false;
    }
    for (Decimal decimal : List.of(Decimal.POINT, Decimal.COMMA)) {
      Spelling spelling = request.spelling().with(decimal);
      if (rows.stream().allMatch(row -> key(row.text(), spelling) != null)
          && rows.stream()
              .anyMatch(r -> !Arrays.equals(key(r.text(), spelling), key(r.field(0), spelling)))) {
        return true;
      }
    }
    return false;
  }

  private boolean ascend(List<String> fields) {
    for (int i = 1; i < fields.size(); i++) {
      byte[] before = key(fields.get(i - 1), request.spelling());
      if (Arrays.compareUnsigned(before, key(fields.get(i), request.spelling())) > 0) {
        return false;
      }
    }
    return true;
  }

  private byte @Nullable [] key(String text, Spelling spelling) {
    try {
      return last.form().parse(text, spelling);
    } catch (BadTextException e) {
      return null;
    }
  }
}
