package dev.ferrers.cli.write;

import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.store.IndexCommand;
import dev.ferrers.cli.store.IndexPath;
import dev.ferrers.cli.store.StrategyOption;
import dev.ferrers.cli.store.TentativeIndex;
import dev.ferrers.cli.store.TypeOptions;
import dev.ferrers.cli.text.BadTextException;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.cli.text.Role;
import dev.ferrers.cli.text.SpellingOptions;
import dev.ferrers.cli.text.TextForm;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Commits one entry. */
@Command(
    name = "put",
    description = "Give a key a value, creating the index if need be.",
    footer = {
      "",
      "Examples:",
      "  ferrers put offsets -7 4096",
      "  ferrers put names 1 'Ada Lovelace' --value-type text",
      "  ferrers put seen c0ffee --key-type hex:3 --value-type none"
    })
public final class PutCommand extends IndexCommand {
  @Parameters(
      index = "1",
      paramLabel = "KEY",
      description = "The key. Write -- before text that starts with a dash.")
  String key = "";

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "VALUE",
      description = "The value; left out only for a set.")
  @Nullable String value;

  @Mixin TypeOptions types = new TypeOptions();
  @Mixin SpellingOptions spelling = new SpellingOptions();
  @Mixin StrategyOption strategy = new StrategyOption();

  /** For the list of commands. */
  public PutCommand() {}

  @Override
  public ExitCode run(Shell shell) {
    IndexPath target = types.resolve(path());
    EntryForm form = target.form();
    if (form.isSet() != (value == null)) {
      throw CommandFailure.badInput(
          form.isSet()
              ? path() + " is a set, so give a KEY and no VALUE"
              : "give a VALUE after the KEY; see 'ferrers put --help'");
    }
    byte[] keyBytes = form.key().parseKey("the key", key, spelling.value());
    byte[] valueBytes = parseValue(form.value());
    try (TentativeIndex opened = new TentativeIndex(target, strategy.value())) {
      // This meets any damage where the key belongs, before the change is committed.
      boolean unused = opened.index().containsKey(keyBytes);
      opened.index().put(keyBytes, valueBytes);
      opened.keep();
    }
    return ExitCode.DONE;
  }

  private byte[] parseValue(TextForm form) {
    String text = value == null ? "" : value;
    try {
      return Role.VALUE.requireFits(form.parse(text, spelling.value()), text);
    } catch (BadTextException e) {
      throw CommandFailure.badInput("the value " + e.getMessage());
    }
  }
}
