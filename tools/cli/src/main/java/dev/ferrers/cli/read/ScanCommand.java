package dev.ferrers.cli.read;

import dev.ferrers.Cursor;
import dev.ferrers.Index;
import dev.ferrers.KeyRange;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.Progress;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.store.IndexCommand;
import dev.ferrers.cli.store.IndexPath;
import dev.ferrers.cli.store.RangeOptions;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.cli.text.SpellingOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Prints a range of entries. */
@Command(
    name = "scan",
    description = "Print entries in key order, in a form that load reads back.",
    footer = {
      "",
      "Examples:",
      "  ferrers scan offsets --from 1000 --to 1100",
      "  ferrers scan offsets --reverse --limit 3 --format jsonl",
      "  ferrers scan names --header --escape-formulas > names.csv"
    })
public final class ScanCommand extends IndexCommand {
  private static final int ENTRIES_PER_UPDATE = 1 << 12;
  private static final byte[] NO_VALUE = {};

  /** In lower case, as the help and the completion show the names as they are. */
  enum Format {
    csv,
    jsonl
  }

  @Mixin RangeOptions range = new RangeOptions();

  @Option(names = "--reverse", description = "Go from the highest key down.")
  boolean reverse;

  @Option(names = "--limit", paramLabel = "N", description = "Stop after N entries.")
  long limit = Long.MAX_VALUE;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "csv (the default), or jsonl for JSON Lines.")
  Format format = Format.csv;

  @Option(names = "--json", description = "Short for --format jsonl.")
  boolean json;

  @Option(names = "--keys-only", description = "Print the keys alone, and read no values.")
  boolean keysOnly;

  @Option(names = "--header", description = "Start with the line key,value.")
  boolean header;

  @Option(
      names = "--escape-formulas",
      description = "Put an apostrophe before text that a spreadsheet would run as a formula.")
  boolean escapeFormulas;

  @Mixin SpellingOptions spelling = new SpellingOptions();

  /** For the list of commands. */
  public ScanCommand() {}

  @Override
  public ExitCode run(Shell shell) {
    CommandFailure.requireNotNegative("--limit", limit);
    if (json) {
      format = Format.jsonl;
    }
    if (format != Format.csv && (header || escapeFormulas)) {
      throw CommandFailure.badInput("--header and --escape-formulas are only for CSV");
    }
    IndexPath source = IndexPath.existing(path());
    EntryForm form = keysOnly ? source.form().keysOnly() : source.form();
    KeyRange<byte[]> keys = range.resolve(form.key(), spelling.value(), shell);
    try (Index<byte[], byte[]> index = source.openReadOnly();
        Cursor<byte[], byte[]> cursor = reverse ? index.reverseCursor(keys) : index.cursor(keys);
        Progress progress = shell.progress("Scanning", "entries", Progress.UNKNOWN)) {
      boolean showProgress = progress.isVisible() && shell.outIsFile();
      long total = showProgress ? Math.min(limit, index.count(keys)) : 0;
      CsvPrinter csv = new CsvPrinter(form, shell.out());
      if (header) {
        csv.printHeader();
      }
      for (long done = 0; done < limit && cursor.next(); done++) {
        byte[] value = form.isSet() ? NO_VALUE : cursor.value();
        if (format == Format.csv) {
          csv.print(form.fields(cursor.key(), value, escapeFormulas));
        } else {
          shell.out().line(form.json(cursor.key(), value));
        }
        if (showProgress && done % ENTRIES_PER_UPDATE == 0) {
          progress.update(done, total);
        }
      }
      csv.finish();
    }
    return ExitCode.DONE;
  }
}
