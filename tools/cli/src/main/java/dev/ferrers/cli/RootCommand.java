package dev.ferrers.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ferrers.cli.shell.CommandFailure;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The top-level help, and the rules by which every command's arguments are parsed. */
@Command(
    name = "ferrers",
    synopsisSubcommandLabel = "COMMAND",
    description = {
      "Loads, reads, changes and looks after Ferrers indexes. An index is a directory that maps"
          + " ordered keys to values.",
      ""
    },
    commandListHeading = "%nCommands:%n",
    footer = {
      "",
      "Examples:",
      "  ferrers load offsets offsets.csv",
      "  ferrers get offsets 1042",
      "  ferrers help load",
      "",
      "Exit codes: 0 done, 1 not found, 2 bad usage or input, 3 damaged index,",
      "4 locked, 5 I/O failure."
    })
final class RootCommand {
  /** Stands for {@code --}, which picocli would refuse as a value. No argument can hold it. */
  private static final String END_OF_OPTIONS = "\0";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  /** Returns the root with every command under it. */
  static CommandLine withAllCommands() {
    return with(Subcommands.NAMES);
  }

  static ParseResult parse(String[] args) {
    boolean named = args.length > 0 && Subcommands.NAMES.contains(args[0]);
    CommandLine root = named ? with(List.of(args[0])) : withAllCommands();
    if (named) {
      CommandSpec command = root.getSubcommands().values().iterator().next().getCommandSpec();
      root.setUnmatchedOptionsArePositionalParams(!hasUnknownOption(command, args));
    }
    try {
      return root.parseArgs(withEndMarked(args));
    } catch (ParameterException e) {
      throw CommandFailure.badInput(explain(e));
    }
  }

  static String version() throws IOException {
    try (InputStream in = RootCommand.class.getResourceAsStream("version.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8).strip();
    }
  }

  private static CommandLine with(List<String> names) {
    CommandLine root = new CommandLine(new RootCommand());
    for (String name : names) {
      root.addSubcommand(name, Subcommands.create(name));
    }
    // A text key may be "@alice" or "-hV", and neither is a file of arguments or two options.
    return root.setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false)
        .setEndOfOptionsDelimiter(END_OF_OPTIONS)
        .setAllowOptionsAsOptionParameters(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(24);
  }

  /**
   * A dash and a digit start a negative key. Any other unknown word with a dash is a mistake,
   * unless it is an option's value. That may be anything but an option, and after {@code =} even
   * that.
   */
  private static boolean hasUnknownOption(CommandSpec command, String[] args) {
    boolean unknown = false;
    for (int i = 0; i < args.length && !args[i].equals("--"); i++) {
      String arg = args[i];
      OptionSpec option = optionIn(command, arg);
      if (option == null) {
        unknown |= arg.length() > 1 && arg.charAt(0) == '-' && !Character.isDigit(arg.charAt(1));
      } else if (option.arity().min() > 0 && arg.indexOf('=') < 0 && ++i < args.length) {
        if (args[i].equals("--") || optionIn(command, args[i]) != null) {
          throw CommandFailure.badInput(
              String.format(
                  "expected a value for %s but found %s; if that is the value, write %1$s=%2$s",
                  arg, args[i]));
        }
      }
    }
    return unknown;
  }

  private static String[] withEndMarked(String[] args) {
    String[] marked = args.clone();
    int end = List.of(args).indexOf("--");
    if (end >= 0) {
      marked[end] = END_OF_OPTIONS;
    }
    return marked;
  }

  private static @Nullable OptionSpec optionIn(CommandSpec command, String arg) {
    String name = arg.split("=", 2)[0];
    return command.optionsMap().getOrDefault(name, command.negatedOptionsMap().get(name));
  }

  private static String explain(ParameterException e) {
    CommandSpec command = e.getCommandLine().getCommandSpec();
    String cause = String.valueOf(e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      boolean option = unmatched.isUnknownOption();
      String kind = command.parent() == null ? "unknown command" : "unexpected argument";
      cause = (option ? "unknown option" : kind) + " '" + word + "'";
      if (!unmatched.getSuggestions().isEmpty()) {
        cause += " (did you mean " + unmatched.getSuggestions().get(0) + "?)";
      }
    }
    return Character.toLowerCase(cause.charAt(0))
        + cause.substring(1)
        + "; see '"
        + command.qualifiedName()
        + " --help'";
  }
}
