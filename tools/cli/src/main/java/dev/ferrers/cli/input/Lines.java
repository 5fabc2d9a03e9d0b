package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.Wording;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Text, line by line, with a look ahead. A row of one or more lines is refused as soon as it passes
 * a limit, so that no input can fill the heap.
 */
final class Lines extends Reader {
  private static final int BUFFER_CHARS = 1 << 16;

  private final Reader in;
  private final InputFile file;
  private final long maxRowChars;
  private char[] buffer = new char[BUFFER_CHARS];
  private int at;
  private int end;
  private long passed;
  private String lineEnd = "";
  private long blank;
  private long rowLine;
  private long rowChars;

  Lines(Reader in, InputFile file, long linesBefore, long maxRowChars) {
    this.in = in;
    this.file = file;
    this.passed = linesBefore;
    this.maxRowChars = maxRowChars;
    beginRow();
  }

  InputFile file() {
    return file;
  }

  /** The number of line ends that have been read. */
  long passed() {
    return passed;
  }

  /** The number of blank lines that were passed over between rows. */
  long blank() {
    return blank;
  }

  /** The line on which the current row starts, from 1. */
  long rowLine() {
    return rowLine;
  }

  /** What ended the last line: LF, CR, CR LF, or nothing. */
  String lineEnd() {
    return lineEnd;
  }

  /** Starts to count towards the limit anew. */
  void beginRow() {
    rowLine = passed + 1;
    rowChars = 0;
  }

  /** Returns so many of the next characters, or all that are left, without using them up. */
  String peek(int chars) throws IOException {
    if (chars > buffer.length) {
      buffer = Arrays.copyOf(buffer, chars);
    }
    fill(chars);
    return new String(buffer, at, Math.min(chars, end - at));
  }

  /** Passes over lines that hold only spaces and tabs, and begins a row. */
  void skipBlankLines() throws IOException {
    int i = at;
    while (true) {
      if (i + 1 >= end) {
        int seen = i - at;
        fill(Math.min(seen + 2, buffer.length));
        i = at + seen;
      }
      char c = i < end ? buffer[i++] : 0;
      if (c == '\n' || c == '\r') {
        i += c == '\r' && i < end && buffer[i] == '\n' ? 1 : 0;
        at = i;
        passed++;
        blank++;
      } else if ((c != ' ' && c != '\t') || i - at + 2 > buffer.length) {
        beginRow();
        return;
      }
    }
  }

  /** Returns the next line without its end, or null if there is none. */
  @Nullable String nextLine() throws IOException {
    return nextPiece('\n');
  }

  /** Like {@link #nextLine}, but a long line ends early, at a separator that is not in quotes. */
  @Nullable String nextPiece(char separator) throws IOException {
    StringBuilder start = null;
    int quotes = 0;
    while (fill(1)) {
      int from = at;
      int to = from;
      while (to < end && (buffer[to] > '\r' || (buffer[to] != '\n' && buffer[to] != '\r'))) {
        to++;
      }
      for (int i = from; separator != '\n' && i < to; i++) {
        quotes += buffer[i] == '"' ? 1 : 0;
        if (buffer[i] == separator && quotes % 2 == 0 && length(start) + i - from > BUFFER_CHARS) {
          to = i;
        }
      }
      count(to - from);
      at = to;
      if (to < end) {
        String line =
            start == null
                ? new String(buffer, from, to - from)
                : start.append(buffer, from, to - from).toString();
        passLineEnd();
        return line;
      }
      start = (start == null ? new StringBuilder() : start).append(buffer, from, to - from);
    }
    lineEnd = "";
    return start == null ? null : start.toString();
  }

  /** Reads characters for a parser that finds the rows by itself. Lines are not counted. */
  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (!fill(1)) {
      return -1;
    }
    int count = Math.min(length, end - at);
    count(count);
    System.arraycopy(buffer, at, into, offset, count);
    at += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private static int length(@Nullable StringBuilder start) {
    return start == null ? 0 : start.length();
  }

  private void passLineEnd() throws IOException {
    char c = buffer[at++];
    if (c == '\r' && fill(1) && buffer[at] == '\n') {
      at++;
      lineEnd = "\r\n";
    } else {
      lineEnd = c == '\n' ? "\n" : String.valueOf(c);
    }
    passed += c == '\n' || c == '\r' ? 1 : 0;
  }

  private void count(int chars) {
    rowChars += chars + (passed < rowLine ? 0 : 1);
    if (rowChars > maxRowChars) {
      String limit = Wording.count(maxRowChars >> 20) + " MiB";
      throw file.refusal(
          rowLine,
          passed < rowLine
              ? "the line is longer than " + limit + "; if it is a list of keys, pass --list"
              : "the row is longer than " + limit + "; is a quote not closed?");
    }
  }

  /** Tries to have so many characters at hand, and tells whether there are any. */
  private boolean fill(int wanted) throws IOException {
    if (end - at < wanted) {
      System.arraycopy(buffer, at, buffer, 0, end - at);
      end -= at;
      at = 0;
      int count;
      while (end < wanted && (count = in.read(buffer, end, buffer.length - end)) >= 0) {
        end += count;
      }
    }
    return at < end;
  }
}
