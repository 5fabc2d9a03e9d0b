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

/** Splits separated text into rows. Broken quoting ends it, as no one can tell where rows end. */
final class CsvRows implements Rows {
  /** As many as a spreadsheet has. */
  private static final int MAX_COLUMNS = 16_384;

  private final InputFile file;
  private final long linesBefore;

  /** Between spaces, an empty field without quotes is only the blank at the end of a line. */
  private final boolean spaced;

  private final Iterator<Row> rows;
  private Row row = new Row(0);

  CsvRows(InputFile file, Reader text, char separator, long linesBefore) {
    this.file = file;
    this.linesBefore = linesBefore;
    this.spaced = separator == ' ';
    this.rows =
        CsvReader.builder()
            .fieldSeparator(separator)
            .commentCharacter(separator == '#' ? '!' : '#')
            .trimWhitespacesAroundQuotes(true)
            .allowUnclosedQuote(false)
            .skipEmptyLines(false)
            .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
            .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
            .maxBufferSize(LineLimit.MAX_BYTES)
            .build(new RowBuilder(), spaced ? new SingleSpaces(text) : text)
            .iterator();
  }

  @Override
  public @Nullable Row next() throws IOException {
    try {
      return rows.hasNext() ? rows.next() : null;
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } catch (CsvParseException e) {
      // FastCSV wraps whatever its reader and handler throw.
      if (e.getCause() instanceof CommandFailure failure) {
        throw failure;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      String detail = e.getMessage() + " " + e.getCause();
      String cause =
          detail.contains("after closing quote")
              ? "has text after its closing quote; write a quote inside quotes as \"\""
              : "opens a quote that is not closed";
      throw file.refusal(row.line(), "column " + (row.size() + 1) + " " + cause);
    }
  }

  private final class RowBuilder extends AbstractBaseCsvCallbackHandler<Row> {
    private int rowChars;

    @Override
    protected void handleBegin(long line) {
      row = new Row(linesBefore + line);
      rowChars = 0;
    }

    @Override
    protected void handleField(int column, char[] text, int offset, int length, boolean quoted) {
      rowChars += length;
      if (rowChars > LineLimit.MAX_BYTES || column >= MAX_COLUMNS) {
        throw file.refusal(row.line(), "the row is longer than 1 MiB or 16,384 columns");
      }
      if (spaced && length == 0 && !quoted) {
        return;
      }
      int start = offset;
      int end = offset + length;
      while (!quoted && start < end && CsvFields.isPadding(text[start])) {
        start++;
      }
      while (!quoted && start < end && CsvFields.isPadding(text[end - 1])) {
        end--;
      }
      row.add(new String(text, start, end - start), quoted);
    }

    @Override
    protected Row buildRecord() {
      return row;
    }
  }
}
