package dev.ferrers.cli.inspect;

import dev.ferrers.cli.repair.ExaminingCommand;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.shell.ExitCode;
import dev.ferrers.cli.shell.JsonWriter;
import dev.ferrers.cli.shell.Shell;
import dev.ferrers.cli.shell.Wording;
import dev.ferrers.cli.stage.StagedFile;
import dev.ferrers.cli.text.Spelling;
import dev.ferrers.verify.ExaminedIndex;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Stack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Shows an index in one of several views. */
@Command(
    name = "inspect",
    description = "Show what state an index is in, and whether compacting would help.",
    footer = {
      "",
      "It never changes the index, and works beside a writer. On a damaged index it",
      "shows what it can, and then exits 3.",
      "",
      "Examples:",
      "  ferrers inspect offsets",
      "  ferrers inspect offsets --explain 1042",
      "  ferrers inspect offsets --hex block:0",
      "  ferrers inspect offsets --html offsets.html --explain 1042"
    })
public final class InspectCommand extends ExaminingCommand {
  @Option(names = "--json", description = "Print the summary, --wal or --explain as JSON.")
  boolean json;

  @Option(names = "--diagonals", description = "Print the lattice's keys, a diagonal to a line.")
  boolean diagonals;

  @Option(names = "--wal", description = "List the log's records, with any torn tail.")
  boolean wal;

  @Option(
      names = "--hex",
      arity = "0..1",
      paramLabel = "PART",
      fallbackValue = HexView.HEADER,
      preprocessor = PartOrIndex.class,
      description =
          "Dump annotated bytes: header (the default), manifest, block:N or page:N from 0, or record:N as"
              + " --wal numbers them.")
  @Nullable String hex;

  @Option(
      names = "--delta",
      paramLabel = "N",
      description = "Let --diagonals or --hex show a delta, the oldest being 1, not the lattice.")
  @Nullable Integer delta;

  @Option(
      names = "--explain",
      paramLabel = "KEY",
      description = "Show the search path of a key, and its jumps.")
  @Nullable String explain;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description =
          "Write one self-contained page that draws the lattice, with the path of any --explain"
              + " key; - for standard output.")
  @Nullable Path html;

  @Option(names = "--force", description = "Let --html replace a file that it did not write.")
  boolean force;

  /** For the list of commands. */
  public InspectCommand() {}

  @Override
  public ExitCode run(Shell shell) throws IOException {
    Stream<Boolean> views = Stream.of(diagonals, wal, hex != null, explain != null || html != null);
    if (views.filter(asked -> asked).count() > 1) {
      throw CommandFailure.badInput(
          "give one of --diagonals, --wal, --hex, --explain and --html; only the last two combine");
    }
    if (json && (diagonals || hex != null || html != null)) {
      throw CommandFailure.badInput("--json goes only with the summary, --wal or --explain");
    }
    if (force && html == null) {
      throw CommandFailure.badInput("--force goes only with --html");
    }
    if (delta != null && !diagonals && hex == null) {
      throw CommandFailure.badInput("--delta goes only with --diagonals or --hex");
    }
    try (ExaminedIndex examined = examine()) {
      if (delta != null && (delta < 1 || delta > examined.deltas().size())) {
        throw CommandFailure.badInput(
            "there is no delta " + delta + "; the index has " + examined.deltas().size());
      }
      Inspection index = new Inspection(path(), examined, delta == null ? 0 : delta);
      if (html != null) {
        writePage(index, html, shell);
      } else if (json) {
        writeJson(index, new JsonWriter(shell.out()::print));
        shell.out().line("");
      } else {
        print(index, shell);
      }
      if (!index.findings().isEmpty()) {
        throw index.failure();
      }
    }
    return ExitCode.DONE;
  }

  private void print(Inspection index, Shell shell) throws IOException {
    if (diagonals) {
      new Diagonals(index).print(shell);
    } else if (wal) {
      LogListing.print(index, shell.out());
    } else if (hex != null) {
      new HexView(index, shell.out()).print(hex);
    } else if (explain != null) {
      Explanation.of(index, parse(index, explain)).lines().forEach(shell.out()::line);
    } else {
      new Summary(index, Survey.of(index)).print(shell.out());
    }
  }

  private void writeJson(Inspection index, JsonWriter writer) throws IOException {
    if (wal) {
      LogListing.write(index, writer);
    } else if (explain != null) {
      Explanation.of(index, parse(index, explain)).write(writer);
    } else {
      new JsonSummary(index, Survey.of(index)).write(writer);
    }
  }

  private void writePage(Inspection index, Path file, Shell shell) throws IOException {
    byte[] beginning = HtmlPage.BEGINNING.getBytes(StandardCharsets.UTF_8);
    if (!force && StagedFile.holdsOtherThan(path(), file, beginning)) {
      throw CommandFailure.badInput(
          file + " exists and is not a page that inspect wrote; name another, or add --force");
    }
    byte[] key =
        explain != null && index.examined().lattice() != null ? parse(index, explain) : null;
    byte[] page = HtmlPage.render(index, key).getBytes(StandardCharsets.UTF_8);
    int length =
        StagedFile.write(
            shell,
            path(),
            file,
            out -> {
              out.write(page);
              return page.length;
            });
    if (!StagedFile.isStream(file)) {
      shell.out().line(Wording.printable("Wrote " + file + ": " + Wording.bytes(length)));
    }
  }

  private static byte[] parse(Inspection index, String key) {
    return index.entries().form().key().parseKey("the key", key, Spelling.OPEN);
  }

  /** Keeps {@code --hex} from taking the index, or the next option, for the part to dump. */
  static final class PartOrIndex implements IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // Picocli hands over a Stack.
    public boolean preprocess(
        Stack<String> args, CommandSpec command, ArgSpec option, Map<String, Object> info) {
      boolean indexToCome = command.positionalParameters().get(0).stringValues().isEmpty();
      String next = args.isEmpty() ? "" : args.peek();
      boolean isIndex = indexToCome && (args.size() == 1 || !HexView.PART.matcher(next).matches());
      if (isIndex || next.startsWith("-")) {
        args.push(HexView.HEADER);
      }
      return false;
    }
  }
}
