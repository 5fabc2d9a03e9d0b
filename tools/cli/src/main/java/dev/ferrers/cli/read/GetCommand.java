package dev.ferrers.cli.read;

import dev.ferrers.Index;
import dev.ferrers.cli.input.EntryReader;
import dev.ferrers.cli.input.InputOptions;
import dev.ferrers.cli.input.Request;
import dev.ferrers.cli.read.Answers.Shown;
import dev.ferrers.cli.read.Lookup.Match;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.store.IndexCommand;
import dev.ferrers.cli.store.IndexPath;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.cli.text.SpellingOptions;
import dev.ferrers.cli.text.TextForm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Looks up one entry, or one for each key of a file. */
@Command(
    name = "get",
    description = "Print a key's value, the nearest entry, or the entry at a rank.",
    footer = {
      "",
      "Exits with 1 if there is no such entry. In a set, the exit code is the answer.",
      "With --file, absent keys are no failure, and the options from --key on say how",
      "to read the file.",
      "",
      "Examples:",
      "  ferrers get offsets 1042",
      "  ferrers get ranges --floor 134744072",
      "  ferrers get offsets --at 0",
      "  ferrers get blocks --containing --file access.log --all"
    })
public final class GetCommand extends IndexCommand {
  @Parameters(index = "1", arity = "0..1", paramLabel = "KEY", description = "The key to look up.")
  @Nullable String key;

  @Option(names = "--floor", description = "Print the last key,value at or below KEY.")
  boolean floor;

  @Option(names = "--ceiling", description = "Print the first key,value at or above KEY.")
  boolean ceiling;

  @Option(
      names = "--containing",
      description = "Print the key,value of the narrowest cidr block that holds the address KEY.")
  boolean containing;

  @Option(
      names = "--at",
      paramLabel = "RANK",
      description = "Print the key,value that has RANK keys below it.")
  @Nullable Long rank;

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "Look up each key of a file, or of standard input for -.")
  @Nullable Path file;

  @Option(names = "--absent", description = "Print only the file's keys that have no answer.")
  boolean absent;

  @Option(names = "--all", description = "Print those too, with empty fields for the answer.")
  boolean all;

  @Mixin SpellingOptions spelling = new SpellingOptions();
  @Mixin InputOptions input = new InputOptions();

  /** For the list of commands. */
  public GetCommand() {}

  @Override
  public ExitCode run(Shell shell) throws IOException {
    Match match = match();
    if (Stream.of(key, rank, file).filter(given -> given != null).count() != 1
        || (rank != null && match != Match.EXACT)) {
      throw CommandFailure.badInput(
          "give a KEY or --at RANK or --file FILE, and only one; see 'ferrers get --help'");
    }
    if (file == null && (absent || all || input.anyGiven())) {
      throw CommandFailure.badInput(
          "--absent, --all and the options for reading a file need --file");
    }
    if (absent && all) {
      throw CommandFailure.badInput("give only one of --absent and --all");
    }
    if (rank != null) {
      printAt(rank, shell);
    } else if (key != null) {
      printFor(key, match, shell);
    } else if (file != null) {
      printForEach(file, match, shell);
    }
    return ExitCode.DONE;
  }

  private Match match() {
    if (Stream.of(floor, ceiling, containing).filter(given -> given).count() > 1) {
      throw CommandFailure.badInput("give only one of --floor, --ceiling and --containing");
    }
    if (containing) {
      return Match.CONTAINING;
    }
    return floor ? Match.FLOOR : ceiling ? Match.CEILING : Match.EXACT;
  }

  private void printAt(long wanted, Shell shell) {
    CommandFailure.requireNotNegative("--at", wanted);
    IndexPath source = IndexPath.existing(path());
    try (Index<byte[], byte[]> index = source.openReadOnly()) {
      if (wanted >= index.size()) {
        String size = Wording.count(index.size(), "entry", "entries");
        throw notFound("rank " + wanted + ": it has " + size + ", counted from 0");
      }
      Map.Entry<byte[], byte[]> entry = index.entryAt(wanted);
      shell.out().line(source.form().csv(entry.getKey(), entry.getValue()));
    }
  }

  private void printFor(String text, Match match, Shell shell) {
    IndexPath source = IndexPath.existing(path());
    EntryForm form = source.form();
    byte[] wanted = match.asked(source).parseKey("the key", text, spelling.value());
    try (Lookup lookup = Lookup.open(source, match)) {
      lookup.findAll(
          List.of(wanted),
          (unused, entry) -> {
            if (entry == null) {
              throw notFound(match.wanted + Wording.quote(text));
            }
            if (match != Match.EXACT) {
              shell.out().line(form.csv(entry.getKey(), entry.getValue()));
            } else if (!form.isSet()) {
              shell.out().line(form.value().format(entry.getValue()));
            }
          });
    }
  }

  private void printForEach(Path keys, Match match, Shell shell) throws IOException {
    IndexPath source = IndexPath.existing(path());
    TextForm asked = match.asked(source);
    Request request =
        Request.ofKeys(new EntryForm(asked, source.form().value()), input, spelling.value());
    Shown shown = all ? Shown.ALL : absent ? Shown.ABSENT : Shown.PRESENT;
    try (EntryReader reader = EntryReader.open(shell, keys, request);
        Lookup lookup = Lookup.open(source, match)) {
      new Answers(match, shown, asked, source.form()).print(reader, lookup, shell);
    }
  }

  private CommandFailure notFound(String what) {
    return new CommandFailure(ExitCode.NOT_FOUND, path() + " has no " + what);
  }
}
