package dev.ferrers.cli.input;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.text.CsvFields;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Splits separated text into rows, by handing FastCSV one line at a time. Broken quoting ends it,
 * as no one can tell where rows end.
 */
final class CsvRows implements Rows {
  /** More than a spreadsheet has, and than a piece of a list holds. */
  private static final int MAX_COLUMNS = 1 << 20;

  private final Lines lines;
  private final Delimited syntax;
  private final char pieceEnd;
  private final LineTidier tidier;
  private final Feed feed = new Feed();
  private final Iterator<Row> parser;
  private Row row = new Row(0, "");

  /** A long line is taken in pieces that end with {@code pieceEnd}, unless that is a line end. */
  CsvRows(Lines lines, Delimited syntax, char pieceEnd) {
    this.lines = lines;
    this.syntax = syntax;
    this.pieceEnd = pieceEnd;
    tidier = new LineTidier(syntax);
    parser =
        CsvReader.builder()
            .fieldSeparator(tidier.separator())
            .commentCharacter(tidier.separator() == '#' ? '!' : '#')
            .allowUnclosedQuote(false)
            .skipEmptyLines(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .maxBufferSize(Integer.MAX_VALUE - Long.BYTES)
            .build(new RowBuilder(), feed)
            .iterator();
  }

  @Override
  public @Nullable Row next() throws IOException {
    lines.skipBlankLines();
    String line = lines.nextPiece(pieceEnd);
    if (line == null) {
      return null;
    }
    row = new Row(lines.rowLine(), line);
    feed.offer(syntax.isNeverEntry(line) ? line.replace("\"", "") : line);
    try {
      return parser.next();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      // FastCSV wraps whatever its reader and handler throw.
      if (e.getCause() instanceof CommandFailure failure) {
        throw failure;
      }
      if (e.getCause() instanceof OutOfMemoryError && lines.passed() > row.line()) {
        throw new OutOfMemoryError("line " + row.line() + " opens a quote that may not be closed");
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      String cause =
          (e.getMessage() + " " + e.getCause()).contains("after closing quote")
              ? "has text after its closing quote; write a quote inside quotes as \"\""
              : "opens a quote that is not closed";
      throw lines.file().refusal(row.line(), "column " + (row.size() + 1) + " " + cause);
    }
  }

  /** Gives out the row's first line, and more only when the parser finds that the row goes on. */
  private final class Feed extends Reader {
    private String text = "";
    private String lineEnd = "";
    private int at;

    void offer(String line) {
      text = tidier.tidy(line);
      lineEnd = tidier.isInQuotes() ? lines.lineEnd() : "\n";
      at = 0;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      while (at == text.length() + lineEnd.length()) {
        String line = lines.nextLine();
        if (line == null) {
          return -1;
        }
        row.continueBelow();
        offer(line);
      }
      int count = Math.max(0, Math.min(length, text.length() - at));
      if (count > 0) {
        text.getChars(at, at + count, into, offset);
        at += count;
      }
      while (count < length && at < text.length() + lineEnd.length()) {
        into[offset + count++] = lineEnd.charAt(at++ - text.length());
      }
      return count;
    }

    @Override
    public void close() {}
  }

  private final class RowBuilder extends AbstractBaseCsvCallbackHandler<Row> {
    @Override
    protected void handleField(int column, char[] text, int offset, int length, boolean quoted) {
      if (column >= MAX_COLUMNS) {
        throw lines.file().refusal(row.line(), "the row has over a million columns");
      }
      String rest = column == syntax.restColumn() ? tidier.rest() : null;
      if (rest != null) {
        row.add(CsvFields.withoutPadding(rest), false);
      } else if (quoted) {
        row.add(new String(text, offset, length), true);
      } else if (length > 0 || !syntax.isSpaced()) {
        // Between blanks, an empty field without quotes is only the blank at the end of a line.
        row.add(CsvFields.withoutPadding(new String(text, offset, length)), false);
      }
    }

    /** A line that was all cut off as the rest is empty to the parser. */
    @Override
    protected void handleEmpty() {
      handleField(0, new char[0], 0, 0, false);
    }

    @Override
    protected Row buildRecord() {
      return row;
    }
  }
}
