package dev.ferrers.cli.read;

import dev.ferrers.Index;
import dev.ferrers.KeyRange;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.store.IndexCommand;
import dev.ferrers.cli.store.IndexPath;
import dev.ferrers.cli.store.RangeOptions;
import dev.ferrers.cli.text.SpellingOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Counts a range of entries. */
@Command(
    name = "count",
    description = "Print the number of entries, or of those in a range.",
    footer = {
      "",
      "Examples:",
      "  ferrers count offsets",
      "  ferrers count offsets --from 1000 --to 1100"
    })
public final class CountCommand extends IndexCommand {
  @Mixin RangeOptions range = new RangeOptions();
  @Mixin SpellingOptions spelling = new SpellingOptions();

  /** For the list of commands. */
  public CountCommand() {}

  @Override
  public ExitCode run(Shell shell) {
    IndexPath source = IndexPath.existing(path());
    KeyRange<byte[]> keys = range.resolve(source.form().key(), spelling.value(), shell);
    try (Index<byte[], byte[]> index = source.openReadOnly()) {
      shell.out().line(Long.toString(index.count(keys)));
    }
    return ExitCode.DONE;
  }
}
