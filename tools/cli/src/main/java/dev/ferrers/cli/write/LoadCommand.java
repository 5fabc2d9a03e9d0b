package dev.ferrers.cli.write;

import dev.ferrers.LoadSummary;
import dev.ferrers.cli.input.EntryReader;
import dev.ferrers.cli.input.InputOptions;
import dev.ferrers.cli.input.Request;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.store.IndexCommand;
import dev.ferrers.cli.store.IndexPath;
import dev.ferrers.cli.store.StrategyOption;
import dev.ferrers.cli.store.TentativeIndex;
import dev.ferrers.cli.store.TypeOptions;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.cli.text.SpellingOptions;
import dev.ferrers.cli.write.FileCommit.Change;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Manifest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Loads a file of entries, all or nothing. */
@Command(
    name = "load",
    description = "Load a file of entries into a new or an existing index.",
    footer = {
      "",
      "The file may be unsorted, larger than memory, and gzipped. Its separator,",
      "encoding, header and title are detected. Of rows with the same key, the last",
      "wins. One bad row refuses the whole file and leaves the index as it was.",
      "",
      "Examples:",
      "  ferrers load offsets offsets.csv",
      "  ferrers load ranges ranges.csv --key first --value country --value-type text",
      "  ferrers scan offsets | ferrers load copy -"
    })
public final class LoadCommand extends IndexCommand {
  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "CSV or the like, or JSON; - for standard input.")
  Path file = Path.of("");

  @Mixin TypeOptions types = new TypeOptions();

  @Option(
      names = "--value",
      paramLabel = "COLUMN",
      description =
          "The value's column or columns, as for --key. Default: the column named value, or"
              + " else the first that is not the key's.")
  @Nullable String valueColumn;

  @Mixin InputOptions input = new InputOptions();
  @Mixin SpellingOptions spelling = new SpellingOptions();
  @Mixin StrategyOption strategy = new StrategyOption();

  /** For the list of commands. */
  public LoadCommand() {}

  @Override
  public ExitCode run(Shell shell) throws IOException {
    IndexPath target = types.resolve(path());
    if (target.form().isSet() && valueColumn != null) {
      throw CommandFailure.badInput("a set has no values, so leave out --value");
    }
    Request request = Request.ofEntries(target.form(), input, spelling.value(), valueColumn);
    try (EntryReader reader = EntryReader.open(shell, file, request, types.leftOpen(path()));
        TentativeIndex opened = new TentativeIndex(target, strategy.value())) {
      LoadSummary loaded = new FileCommit(reader, opened, Change.PUT, shell).run();
      shell.out().line(describe(loaded));
      shell.out().line(describe(target, loaded.size()));
    }
    return ExitCode.DONE;
  }

  private static String describe(LoadSummary loaded) {
    long distinct = loaded.added() - loaded.duplicates();
    return "Loaded "
        + Wording.count(distinct, "entry", "entries")
        + ": "
        + Wording.count(distinct - loaded.replaced())
        + " new, "
        + Wording.count(loaded.replaced())
        + " replaced; "
        + Wording.count(loaded.duplicates(), "duplicate key", "duplicate keys")
        + (loaded.duplicates() > 0 ? " (the last row wins)" : "");
  }

  /**
   * Asks the manifest, as the index's own statistics would sample cells that the load left alone.
   */
  private static String describe(IndexPath target, long entries) throws IOException {
    EntryForm form = target.form();
    Manifest manifest = target.manifest();
    LatticeHeader lattice = manifest.lattice();
    int deltas = manifest.deltas().size();
    return String.format(
        Locale.ROOT,
        "Index %s: %s, %s to %s, h=%d, k=%d, alpha=%d, %s%s",
        Wording.printable(target.path().toString()),
        Wording.count(entries, "entry", "entries"),
        form.key().typeName(),
        form.value().typeName(),
        lattice.shape().h(),
        lattice.shape().k(),
        lattice.shape().alpha(),
        Wording.bytes(lattice.layout().fileBytes()),
        deltas == 0 ? "" : ", and " + Wording.count(deltas, "delta", "deltas"));
  }
}
