package dev.ferrers.cli.input;

import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.Progress;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.text.CsvFields;
import dev.ferrers.cli.text.Role;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the entries of a file one by one, in bounded memory, and accounts for every other line. */
public final class EntryReader implements Closeable {
  private static final int ROWS_PER_UPDATE = 1 << 12;
  private static final int PIPE_LOOK_AHEAD_CHARS = 1 << 22;

  private final Shell shell;
  private final InputFile file;
  private final Request request;
  private final Set<Role> openTypes;
  private final TextDecoder decoder;
  private final Lines lines;
  private final Beginning beginning;
  private final Sample sample;
  private final Layout layout;
  private final EntryParser parser;
  private final Rows rows;
  private final Progress progress;
  private final Tally tally = new Tally();
  private long rowsRead;
  private boolean ended;

  private EntryReader(Shell shell, InputFile file, Request request, Set<Role> openTypes)
      throws IOException {
    this.shell = shell;
    this.file = file;
    this.request = request;
    this.openTypes = openTypes;
    decoder = new TextDecoder(file.content(), request.options().encoding);
    lines = new Lines(decoder, file, 0, request.maxRowChars());
    beginning = Beginning.pass(lines, request.options().skipLines);
    sample = beginning.fenced() ? Sample.of(lines).unfenced() : Sample.of(lines);
    try {
      layout = Detection.of(sample, request, beginning.declared());
    } catch (CommandFailure refusal) {
      throw CommandFailure.badInput(refusal.getMessage() + typeAdvice(sample));
    }
    parser = new EntryParser(layout, request);
    if (parser.isUndecided()) {
      lookAhead();
    }
    rows = layout.syntax().rows(lines);
    progress = shell.progress("Reading", Progress.BYTES, file.size());
  }

  /** Opens a file, or standard input for {@code -}, and works out its layout. */
  public static EntryReader open(Shell shell, Path path, Request request) throws IOException {
    return open(shell, path, request, Set.of());
  }

  /** Likewise, but an error suggests better types for the halves whose type is only the default. */
  public static EntryReader open(Shell shell, Path path, Request request, Set<Role> openTypes)
      throws IOException {
    CommandFailure.requireNotNegative("--skip-lines", request.options().skipLines);
    InputFile file = InputFile.open(path, shell.in());
    try {
      return new EntryReader(shell, file, request, openTypes);
    } catch (IOException e) {
      file.close();
      throw file.failure(e);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Moves to the next entry, or returns false at the end. A bad row is refused or listed. */
  public boolean next() {
    if (ended) {
      return false;
    }
    for (Row row = nextRow(); row != null; row = nextRow()) {
      if (++rowsRead % ROWS_PER_UPDATE == 0) {
        progress.update(file.bytesRead());
        requireUninterrupted();
      }
      if (accept(row)) {
        tally.entries++;
        tally.widest = Math.max(tally.widest, row.filled());
        return true;
      }
    }
    ended = true;
    progress.clear();
    if (file.size() == Progress.UNKNOWN) {
      // Ctrl-C also ends the program that feeds a pipe, and that false end gets here first.
      shell.interruption().awaitPendingSignal();
    }
    requireUninterrupted();
    if (tally.entries == 0 && tally.badRows > 0) {
      throw CommandFailure.badInput(
          file.name() + " has no good row; check its columns and types" + typeAdvice(sample));
    }
    if (tally.entries == 0 && tally.hashedWords && request.options().comments == null) {
      throw CommandFailure.badInput(
          file.name()
              + " has only lines that start with #; pass --comments if they are comments, or"
              + " --no-comments if they are entries");
    }
    return false;
  }

  /** Returns the key's bytes, which are the caller's to keep. */
  public byte[] key() {
    return parser.key();
  }

  /** Returns the value's bytes, which are the caller's to keep. */
  public byte[] value() {
    return parser.value();
  }

  /** Returns the number of entries so far. */
  public long entries() {
    return tally.entries;
  }

  /** Wipes the progress bar, so that something else can be printed. */
  public void clearProgress() {
    progress.clear();
  }

  /** Returns lines that say how the file was read: its form, the columns, and what was skipped. */
  public List<String> summary() {
    List<String> form = new ArrayList<>();
    form.add(layout.syntax().describe());
    form.add(decoder.charset().name());
    form.addAll(parser.describeSpelling());
    if (layout.header() == null && layout.syntax() instanceof Delimited) {
      boolean assumed = !layout.columns().typed() && request.options().header == null;
      form.add("no header" + (assumed ? "; if the first row is one, pass --header" : ""));
    }
    return List.of(
        "Read "
            + Wording.count(tally.entries, "row", "rows")
            + " from "
            + Wording.printable(file.name())
            + " ("
            + String.join(", ", form)
            + ")",
        "Columns: " + tally.describeColumns(layout, sample),
        "Skipped: " + tally.describeSkipped(beginning, layout, lines.blank()));
  }

  @Override
  public void close() throws IOException {
    progress.close();
    lines.close();
  }

  /** Looks for a row that settles the spelling: in all of a file, or in the start of a pipe. */
  private void lookAhead() throws IOException {
    try (InputFile again = file.again();
        Lines ahead =
            again == null ? Sample.of(lines, PIPE_LOOK_AHEAD_CHARS).lines() : linesOf(again)) {
      Rows later = layout.syntax().rows(ahead);
      for (Row row = later.next(); row != null && parser.isUndecided(); row = later.next()) {
        if (row.line() > layout.lastLineAboveEntries()
            && !Comments.isComment(row, layout.columns(), request)) {
          parser.learnAhead(row);
        }
      }
    } catch (CommandFailure brokenQuotes) {
      // The look ends inside quotes, or the real pass will report it.
    }
  }

  private Lines linesOf(InputFile again) throws IOException {
    TextDecoder text = new TextDecoder(again.content(), request.options().encoding);
    Lines all = new Lines(text, again, 0, request.maxRowChars());
    Beginning unused = Beginning.pass(all, request.options().skipLines);
    return all;
  }

  private void requireUninterrupted() {
    if (shell.interruption().requested()) {
      throw new CommandFailure(ExitCode.IO_FAILURE, "interrupted; nothing was changed");
    }
  }

  private @Nullable Row nextRow() {
    try {
      return rows.next();
    } catch (IOException e) {
      throw file.failure(e);
    }
  }

  /** Tells whether the row is an entry, and otherwise counts it as what it is. */
  private boolean accept(Row row) {
    if (layout.syntax().isBlank(row, layout.columns())) {
      tally.blankRows++;
    } else if (row.line() <= layout.lastLineAboveEntries()) {
      tally.comments += layout.isTitleOrHeader(row) ? 0 : 1;
    } else if (Comments.isInDoubt(row, layout, request, tally.comments > 0)) {
      throw file.refusal(row.line(), Comments.DOUBT);
    } else if (Comments.isComment(row, layout.columns(), request)) {
      tally.comments++;
      tally.hashedWords |= !Comments.isRemark(row);
    } else if (layout.repeatsHeader(row)) {
      tally.repeatedHeaders++;
    } else if (!beginning.fenced() || !row.text().strip().equals(CsvFields.CODE_FENCE)) {
      String fault = parser.parse(row);
      if (fault == null) {
        return true;
      }
      reject(row, file.name() + ", " + layout.place(row) + fault);
    }
    return false;
  }

  private void reject(Row row, String message) {
    if (!request.options().skipBadRows) {
      String advice = RowAdvice.on(row, layout, request, tally.entries);
      throw CommandFailure.badInput(message + advice + typeAdvice(sample.with(row)));
    }
    tally.badRows++;
    progress.clear();
    shell.warn("skipped " + message);
  }

  private String typeAdvice(Sample rowsSeen) {
    return new TypeAdvice(rowsSeen, request, beginning.declared(), openTypes).words();
  }
}
