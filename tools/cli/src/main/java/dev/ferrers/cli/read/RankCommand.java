package dev.ferrers.cli.read;

import dev.ferrers.Index;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.store.IndexCommand;
import dev.ferrers.cli.store.IndexPath;
import dev.ferrers.cli.text.SpellingOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Finds a key's place in the order. */
@Command(
    name = "rank",
    description = "Print how many keys are smaller than a key.",
    footer = {"", "Examples:", "  ferrers rank offsets 1042"})
public final class RankCommand extends IndexCommand {
  @Parameters(index = "1", paramLabel = "KEY", description = "The key, which need not be present.")
  String key = "";

  @Mixin SpellingOptions spelling = new SpellingOptions();

  /** For the list of commands. */
  public RankCommand() {}

  @Override
  public ExitCode run(Shell shell) {
    IndexPath source = IndexPath.existing(path());
    byte[] wanted = source.form().key().parseKey("the key", key, spelling.value());
    try (Index<byte[], byte[]> index = source.openReadOnly()) {
      shell.out().line(Long.toString(index.rank(wanted)));
    }
    return ExitCode.DONE;
  }
}
