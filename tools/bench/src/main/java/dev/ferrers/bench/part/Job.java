package dev.ferrers.bench.part;

import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.store.StoreKind;
import dev.ferrers.bench.workload.Notes;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** One JMH benchmark with its parameters, to be run in a JVM of its own. */
final class Job {
  private static final String CLASS_PATH = "java.class.path";

  private final ChainedOptionsBuilder options = new OptionsBuilder();
  private final Map<String, String> parameters = new HashMap<>();
  private final Settings settings;

  private @Nullable String heapFlag;

  Job(Settings settings, Class<?> benchmark, String method) {
    this.settings = settings;
    options
        .include(Pattern.quote(benchmark.getCanonicalName() + "." + method) + "$")
        .forks(1)
        .timeUnit(TimeUnit.NANOSECONDS)
        .timeout(TimeValue.hours(1))
        .addProfiler(Notes.class)
        .shouldFailOnError(true);
    settings.profilers.forEach(
        profiler -> {
          String[] nameAndOptions = profiler.split(":", 2);
          options.addProfiler(
              nameAndOptions[0], nameAndOptions.length > 1 ? nameAndOptions[1] : "");
        });
  }

  /** Calls the benchmark over and over, to warm up and then for five timed iterations. */
  Job repeated(double seconds) {
    TimeValue length = TimeValue.milliseconds(Math.round(Math.max(1, 1000 * seconds)));
    options.mode(Mode.Throughput).warmupTime(length).measurementTime(length);
    options.warmupIterations(settings.warmUps).measurementIterations(5);
    return this;
  }

  /** Calls the benchmark once to warm up, and then once for each measurement. */
  Job shots(int measured) {
    options.mode(Mode.SingleShotTime).warmupIterations(1).measurementIterations(measured);
    return this;
  }

  Job warmUps(int iterations) {
    options.warmupIterations(iterations);
    return this;
  }

  Job threads(int threads) {
    options.threads(threads);
    return this;
  }

  Job heap(String flag) {
    heapFlag = flag;
    return this;
  }

  Job with(String parameter, Object value) {
    parameters.put(parameter, value instanceof Enum<?> name ? name.name() : value.toString());
    return this;
  }

  /** Names the store, which is loaded now if it has not been. */
  Job on(StoreKind kind, Dataset data) throws IOException {
    kind.loaded(data);
    return with("kind", kind).with("dataset", data.folder());
  }

  /** Runs the job on stores that are first loaded with a dataset. */
  Map<StoreKind, Result> runOn(String title, List<StoreKind> stores, Dataset data)
      throws IOException {
    for (StoreKind kind : stores) {
      kind.loaded(data);
    }
    return runOn(title, stores, data.folder());
  }

  /** Runs the job on each store. They take turns, so that a drifting machine slows them alike. */
  Map<StoreKind, Result> runOn(String title, List<StoreKind> stores, Path dataset)
      throws IOException {
    Map<StoreKind, Result> results = new EnumMap<>(StoreKind.class);
    String classPath = System.getProperty(CLASS_PATH);
    try {
      for (int fork = 0; fork < settings.forks; fork++) {
        for (StoreKind kind : stores) {
          // JMH gives each fork the class path that this property then has.
          String first = kind == StoreKind.BASELINE ? settings.baseline + File.pathSeparator : "";
          System.setProperty(CLASS_PATH, first + classPath);
          with("kind", kind).with("dataset", dataset);
          run(title + " " + kind, results.computeIfAbsent(kind, unused -> new Result()));
        }
      }
    } finally {
      System.setProperty(CLASS_PATH, classPath);
    }
    return results;
  }

  /** Runs the job once with each JVM flag. They take turns, as stores do. */
  List<Result> runWithEach(String title, List<String> flags) throws IOException {
    List<Result> results = flags.stream().map(flag -> new Result()).toList();
    for (int fork = 0; fork < settings.forks; fork++) {
      for (int i = 0; i < flags.size(); i++) {
        run(title + " " + flags.get(i), results.get(i), flags.get(i));
      }
    }
    return results;
  }

  /** Runs one fork, and adds its iterations to a result. */
  private void run(String title, Result result, String... ownFlags) throws IOException {
    List<String> flags = new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
    flags.addAll(heapFlag == null ? touchedHeap() : List.of(heapFlag));
    flags.addAll(settings.jvmFlags);
    flags.addAll(List.of(ownFlags));
    Path log = settings.results.resolve("jmh").resolve(title.replaceAll("\\W+", "-") + ".log");
    Files.createDirectories(log.getParent());
    ChainedOptionsBuilder fork = new OptionsBuilder().parent(options.build());
    fork.jvmArgs(flags.toArray(String[]::new)).output(log.toString());
    parameters.forEach(fork::param);
    long start = System.nanoTime();
    try {
      for (BenchmarkResult run : new Runner(fork.build()).runSingle().getBenchmarkResults()) {
        run.getIterationResults().forEach(result::add);
      }
    } catch (RunnerException e) {
      throw new IOException(title + " failed; see " + log, e);
    }
    long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
    System.err.println("[" + seconds + " s] " + title + ": " + result.time().asTime());
  }

  /**
   * A short run would otherwise charge whatever allocates for the heap's first page faults. Only
   * MVStore keeps its entries on the heap.
   */
  private List<String> touchedHeap() {
    boolean large = parameters.getOrDefault("kind", "").startsWith(StoreKind.MVSTORE.name());
    String size = large ? "4g" : "768m";
    return List.of(
        "-Xms" + size,
        "-Xmx" + size,
        "-Xmn256m",
        "-XX:+AlwaysPreTouch",
        "-XX:+UseTransparentHugePages");
  }

  /** Runs as many forks as the settings ask for. */
  Result run(String title) throws IOException {
    Result result = new Result();
    for (int fork = 0; fork < settings.forks; fork++) {
      run(title, result);
    }
    return result;
  }
}
