package dev.ferrers.bench.part;

import dev.ferrers.bench.report.Hardware;
import dev.ferrers.bench.report.Report;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** A part of the suite that can be run alone. */
public abstract class Part {
  final Settings settings;

  Part(Settings settings) {
    this.settings = settings;
  }

  public static List<Part> all(Settings settings) {
    return List.of(
        new Basics(settings),
        new Keys(settings),
        new Between(settings),
        new Ycsb(settings),
        new Transfers(settings),
        new Growth(settings),
        new Paper(settings),
        new Auto(settings),
        new Baseline(settings),
        new Memory(settings),
        new Summary(settings));
  }

  public final String name() {
    return getClass().getSimpleName().toLowerCase(Locale.ROOT);
  }

  /** Returns the names that {@code --rows} can choose from. */
  abstract List<String> rows();

  /** Makes the datasets and stores that take long, so that a later run need only measure. */
  void prepare(Workspace workspace) throws IOException {}

  abstract void measure(Workspace workspace, Report report) throws IOException;

  /** Runs the part, and records in its report the command that did so. */
  public final void run(String command) throws IOException {
    try (Workspace workspace = new Workspace(settings)) {
      if (settings.prepare) {
        prepare(workspace);
        return;
      }
      Report report = new Report(settings.results, name());
      report.add("# Benchmark: " + name());
      report.add("`" + command + "` on " + Hardware.describe(workspace.root()) + ".");
      report.add("A figure is the median of its iterations, with the least and greatest after it.");
      measure(workspace, report);
    }
  }

  /** Returns a constant's name on the command line. */
  static String id(Enum<?> constant) {
    return id(constant.name());
  }

  static String id(String constant) {
    return constant.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static List<String> ids(Enum<?>[] constants) {
    return Arrays.stream(constants).map(Part::id).toList();
  }
}
