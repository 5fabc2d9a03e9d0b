package dev.ferrers.bench;

import dev.ferrers.bench.part.Part;
import dev.ferrers.bench.part.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code tools/bench/run}. */
@Command(
    name = Main.NAME,
    sortOptions = false,
    description = "Measures Ferrers beside LMDB, RocksDB and MVStore, and prints Markdown tables.")
public final class Main implements Callable<Integer> {
  static final String NAME = "tools/bench/run";

  @Parameters(
      paramLabel = "PART",
      description =
          "basics, keys, between, ycsb, transfers, growth, paper, auto, baseline, memory or summary. Default: all.")
  List<String> names = new ArrayList<>();

  @Mixin Settings settings = new Settings();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  private final String command;

  private Main(String[] args) {
    command = (NAME + " " + String.join(" ", args)).strip();
  }

  public static void main(String[] args) {
    System.exit(new CommandLine(new Main(args)).execute(args));
  }

  @Override
  public Integer call() {
    List<Part> parts;
    try {
      parts = names.isEmpty() ? Part.all(settings) : names.stream().map(this::part).toList();
      settings.check(parts);
    } catch (IllegalArgumentException e) {
      System.err.println(NAME + ": " + e.getMessage());
      return CommandLine.ExitCode.USAGE;
    }
    try {
      for (Part part : parts) {
        part.run(command);
      }
      return CommandLine.ExitCode.OK;
    } catch (IOException e) {
      System.err.println(NAME + ": " + e);
      return CommandLine.ExitCode.SOFTWARE;
    }
  }

  private Part part(String given) {
    String name = given.equals("targets") ? "basics" : given;
    List<Part> all = Part.all(settings);
    List<String> known = all.stream().map(Part::name).toList();
    if (!known.contains(name)) {
      throw new IllegalArgumentException("there is no part '" + name + "'; there are " + known);
    }
    return all.get(known.indexOf(name));
  }
}
