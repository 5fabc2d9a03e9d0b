package dev.ferrers.cli.write;

import dev.ferrers.CheckpointStrategy;
import dev.ferrers.Index;
import dev.ferrers.IndexStats;
import dev.ferrers.LoadSummary;
import dev.ferrers.Loader;
import dev.ferrers.cli.input.EntryReader;
import dev.ferrers.cli.input.InputOptions;
import dev.ferrers.cli.input.Request;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.store.IndexCommand;
import dev.ferrers.cli.store.IndexPath;
import dev.ferrers.cli.store.RewriteWatch;
import dev.ferrers.cli.store.StrategyOption;
import dev.ferrers.cli.store.TentativeIndex;
import dev.ferrers.cli.store.TypeOptions;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.cli.text.SpellingOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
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
  /** How long Ctrl-C waits for the next row, before it closes the index under the reader. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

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
      shell.interruption().defer(PATIENCE, opened::close);
      Index<byte[], byte[]> index = opened.index();
      boolean inPlace = strategy.value() == CheckpointStrategy.IN_PLACE && !index.isEmpty();
      LoadSummary loaded = inPlace ? insert(reader, index) : merge(reader, index, target, shell);
      opened.keep();
      reader.summary().forEach(shell.out()::line);
      shell.out().line(describe(loaded));
      shell.out().line(describe(target, index.stats()));
    }
    return ExitCode.DONE;
  }

  private static LoadSummary merge(
      EntryReader reader, Index<byte[], byte[]> index, IndexPath target, Shell shell) {
    try (Loader<byte[], byte[]> loader = index.loader()) {
      while (reader.next()) {
        loader.add(reader.key(), reader.value());
      }
      // The commit cannot be called off, so the user should get to see its outcome.
      shell.interruption().deferUntilEnd();
      return RewriteWatch.during(shell, target, index.size() + reader.entries(), loader::commit);
    }
  }

  private static LoadSummary insert(EntryReader reader, Index<byte[], byte[]> index) {
    long before = index.size();
    Set<ByteBuffer> keys = new HashSet<>();
    OneCommit.ofEach(
        reader,
        index,
        batch -> {
          keys.add(ByteBuffer.wrap(reader.key()));
          batch.put(reader.key(), reader.value());
        },
        "load without --strategy in-place");
    index.checkpoint();
    long replaced = before + keys.size() - index.size();
    return new LoadSummary(
        reader.entries(), reader.entries() - keys.size(), replaced, index.size());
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

  private static String describe(IndexPath target, IndexStats stats) {
    EntryForm form = target.form();
    return String.format(
        Locale.ROOT,
        "Index %s: %s, %s to %s, h=%d, k=%d, alpha=%d, %s",
        Wording.printable(target.path().toString()),
        Wording.count(stats.entries(), "entry", "entries"),
        form.key().typeName(),
        form.value().typeName(),
        stats.h(),
        stats.k(),
        stats.alpha(),
        Wording.bytes(stats.latticeBytes()));
  }
}
