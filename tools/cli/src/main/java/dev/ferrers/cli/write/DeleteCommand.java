package dev.ferrers.cli.write;

import dev.ferrers.KeyRange;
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
import dev.ferrers.cli.store.RangeOptions;
import dev.ferrers.cli.store.StrategyOption;
import dev.ferrers.cli.store.TentativeIndex;
import dev.ferrers.cli.text.SpellingOptions;
import dev.ferrers.cli.write.FileCommit.Change;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Removes entries, in one commit. */
@Command(
    name = "delete",
    description = "Remove a key, a range of keys, or the keys in a file.",
    footer = {
      "",
      "Exits with 1 if KEY is absent. A range or a file is removed in one commit, and",
      "may hold absent keys. The options from --key on say how to read the file.",
      "",
      "Examples:",
      "  ferrers delete offsets 1042",
      "  ferrers delete offsets --from 1000 --to 1100",
      "  ferrers delete offsets --file cancelled.csv --key id"
    })
public final class DeleteCommand extends IndexCommand {
  @Parameters(index = "1", arity = "0..1", paramLabel = "KEY", description = "The key to remove.")
  @Nullable String key;

  @Mixin RangeOptions range = new RangeOptions();

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "A file of keys in any form that load reads, or - for standard input.")
  @Nullable Path file;

  @Mixin StrategyOption strategy = new StrategyOption();
  @Mixin SpellingOptions spelling = new SpellingOptions();
  @Mixin InputOptions input = new InputOptions();

  /** For the list of commands. */
  public DeleteCommand() {}

  @Override
  public ExitCode run(Shell shell) throws IOException {
    if ((key == null ? 0 : 1) + (file == null ? 0 : 1) + (range.isBounded() ? 1 : 0) != 1) {
      throw CommandFailure.badInput(
          "give one of a KEY, a range (--from, --to, --prefix) and --file; see 'ferrers delete --help'");
    }
    if (file == null && input.anyGiven()) {
      throw CommandFailure.badInput("the options for reading a file need --file");
    }
    if (range.hasEmptyPrefix()) {
      throw CommandFailure.badInput("--prefix is empty, which would delete every key");
    }
    IndexPath target = IndexPath.existing(path());
    if (key != null) {
      deleteKey(target, key);
    } else if (file != null) {
      deleteListed(target, file, shell);
    } else {
      deleteRange(target, shell);
    }
    return ExitCode.DONE;
  }

  private void deleteKey(IndexPath target, String text) {
    byte[] bytes = target.form().key().parseKey("the key", text, spelling.value());
    try (TentativeIndex opened = new TentativeIndex(target, strategy.value())) {
      if (!opened.index().remove(bytes)) {
        throw new CommandFailure(ExitCode.NOT_FOUND, path() + " has no key " + Wording.quote(text));
      }
      opened.keep();
    }
  }

  private void deleteRange(IndexPath target, Shell shell) {
    KeyRange<byte[]> keys = range.resolve(target.form().key(), spelling.value(), shell);
    try (TentativeIndex opened = new TentativeIndex(target, strategy.value())) {
      long removed = opened.index().removeRange(keys);
      opened.keep();
      shell.out().line(outcome(removed, opened.index().size()));
    }
  }

  private void deleteListed(IndexPath target, Path list, Shell shell) throws IOException {
    Request request = Request.ofKeys(target.form(), input, spelling.value());
    try (EntryReader reader = EntryReader.open(shell, list, request);
        TentativeIndex opened = new TentativeIndex(target, strategy.value())) {
      LoadSummary done = new FileCommit(reader, opened, Change.REMOVE, shell).run();
      shell.out().line(outcome(done.replaced(), done.size()));
    }
  }

  private static String outcome(long removed, long left) {
    return "Deleted "
        + Wording.count(removed, "entry", "entries")
        + "; "
        + Wording.count(left)
        + " left";
  }
}
