package dev.ferrers.fuzz;

import dev.ferrers.fuzz.crash.Driver;
import dev.ferrers.fuzz.crash.Plan;
import dev.ferrers.fuzz.crash.Setup;
import dev.ferrers.fuzz.crash.Tally;
import dev.ferrers.fuzz.machine.FullDisk;
import dev.ferrers.fuzz.machine.HugeIndex;
import dev.ferrers.fuzz.machine.RecoveryTime;
import dev.ferrers.fuzz.parser.Targets;
import dev.ferrers.fuzz.process.Jvm;
import dev.ferrers.fuzz.soak.Soak;
import dev.ferrers.fuzz.subject.Types;
import dev.ferrers.io.SyncPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The entry point of {@code fuzz/run}. Each command exits with 0 only if it found no fault. */
@Command(
    name = "fuzz/run",
    description = "Runs the fault tests that are too long for the build.",
    subcommands = CommandLine.HelpCommand.class)
public final class Main {
  private static final int SEEDS_PER_REPORT = 100;

  private Main() {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new Main()).execute(args));
  }

  @Command(description = "Runs one seed of the crash driver, printing each operation.")
  int replay(
      @Parameters(paramLabel = "SEED") long seed,
      @Option(
              names = "--drop",
              paramLabel = "SYNC",
              description = "Has the disk ignore one kind of sync: ${COMPLETION-CANDIDATES}.")
          @Nullable SyncPoint dropped) {
    Tally tally = new Tally();
    try {
      new Driver(seed, tally, System.out::println).dropping(dropped).run();
    } catch (AssertionError e) {
      System.out.println("wrong: " + e.getMessage());
      Objects.requireNonNullElse(e.getCause(), e).printStackTrace(System.out);
      return 1;
    }
    System.out.print(tally);
    return 0;
  }

  @Command(description = "Runs one seed after another, and reports each that goes wrong.")
  int campaign(
      @Option(names = "--from", paramLabel = "SEED", description = "Default: a random one.")
          @Nullable Long from,
      @Option(
              names = "--states",
              paramLabel = "N",
              defaultValue = "1000000",
              description = "Stops after so many crash states. Default: ${DEFAULT-VALUE}.")
          long states,
      @Option(names = "--seconds", paramLabel = "N", description = "Starts no seed after that.")
          @Nullable Long seconds,
      @Option(
              names = "--types",
              split = ",",
              paramLabel = "TYPES",
              description = "Runs only the seeds of these: ${COMPLETION-CANDIDATES}.")
          @Nullable Set<Types> types,
      @Option(
              names = "--plan",
              paramLabel = "PLAN",
              description = "Likewise: ${COMPLETION-CANDIDATES}.")
          @Nullable Plan plan) {
    long first = from == null ? ThreadLocalRandom.current().nextLong(1L << 40) : from;
    System.out.println("from seed " + first);
    Tally tally = new Tally();
    long start = System.nanoTime();
    long seed = first;
    long elapsed = 0;
    long wrong = 0;
    while (tally.get(Tally.CRASH_STATES) < states && (seconds == null || elapsed < seconds)) {
      try {
        Setup setup = Setup.of(seed);
        if ((types == null || types.contains(setup.types()))
            && (plan == null || plan == setup.plan())) {
          new Driver(seed, tally, line -> {}).run();
        }
      } catch (AssertionError e) {
        System.out.println("wrong: " + e.getMessage());
        wrong++;
      }
      if (++seed % SEEDS_PER_REPORT == 0) {
        System.out.println(
            "before seed " + seed + ": " + tally.get(Tally.CRASH_STATES) + " crash states");
      }
      elapsed = Duration.ofNanos(System.nanoTime() - start).toSeconds();
    }
    System.out.print(tally);
    System.out.printf("%d seeds wrong in %d s; go on with --from %d%n", wrong, elapsed, seed);
    return wrong == 0 ? 0 : 1;
  }

  @Command(description = "Fuzzes one parser with Jazzer, going on from the corpus of earlier runs.")
  int jazzer(
      @Parameters(
              paramLabel = "TARGET",
              index = "0",
              description = "header, records, delta, log, frame or backup.")
          String target,
      @Option(
              names = "--seconds",
              paramLabel = "N",
              defaultValue = "600",
              description = "Default: ${DEFAULT-VALUE}.")
          int seconds,
      @Parameters(paramLabel = "FLAG", index = "1..*", description = "For libFuzzer, after --.")
          @Nullable List<String> libFuzzerFlags)
      throws IOException, InterruptedException {
    List<byte[]> seeds = Targets.named(target).seeds();
    Path module = Path.of(System.getProperty("ferrers.fuzz"));
    Path work = module.resolve("target").resolve("jazzer");
    Path corpus = Files.createDirectories(work.resolve(target));
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(corpus.resolve("seed-" + i), seeds.get(i));
    }
    List<String> arguments = new ArrayList<>();
    arguments.add("--target_class=" + Targets.class.getName());
    arguments.add("--instrumentation_includes=" + String.join(":", Targets.GUIDING));
    arguments.add("--instrumentation_excludes=" + String.join(":", Targets.NOT_GUIDING));
    arguments.add("--custom_hook_includes=dev.ferrers.format.**");
    arguments.add("--reproducer_path=" + work);
    arguments.add("-artifact_prefix=" + work.resolve(target + "-"));
    arguments.add("-max_total_time=" + seconds);
    arguments.add("-timeout=20");
    arguments.add("-rss_limit_mb=1024");
    arguments.add("-print_final_stats=1");
    arguments.addAll(Objects.requireNonNullElse(libFuzzerFlags, List.of()));
    arguments.add(corpus.toString());
    arguments.add(module.resolve("src/test/resources/corpus").resolve(target).toString());
    List<String> flags = List.of("-Xmx256m", "-D" + Targets.PROPERTY + "=" + target);
    return Jvm.command(flags, "com.code_intelligence.jazzer.Jazzer", arguments)
        .inheritIO()
        .start()
        .waitFor();
  }

  @Command(description = "Runs writers, readers, snapshots and kills against a model.")
  int soak(
      @Parameters(paramLabel = "DIR", description = "New.") Path directory,
      @Option(
              names = "--seconds",
              paramLabel = "N",
              defaultValue = "1800",
              description = "Default: ${DEFAULT-VALUE}.")
          int seconds)
      throws IOException {
    long seed = ThreadLocalRandom.current().nextLong();
    System.out.println("seed " + seed);
    List<String> grown = new Soak(directory, seconds, seed).run();
    System.out.println("no difference from the model; grown by half: " + grown);
    return grown.isEmpty() ? 0 : 1;
  }

  @Command(description = "Fills a small file system under each kind of work.")
  void full(@Parameters(paramLabel = "MOUNT", description = "A tmpfs of 16 MiB.") Path mount)
      throws IOException {
    FullDisk.run(mount);
  }

  @Command(description = "Loads, changes in place, kills and verifies an index of over 4 GiB.")
  void huge(@Parameters(paramLabel = "DIR", description = "New, with 10 GB free.") Path directory)
      throws IOException {
    HugeIndex.run(directory);
  }

  @Command(description = "Times recovery at 10 and 100 million entries.")
  void recovery(
      @Parameters(paramLabel = "DIR", description = "Keeps 2 GB of indexes for later runs.")
          Path directory)
      throws IOException {
    RecoveryTime.prepare(directory);
    RecoveryTime.measure(directory);
  }
}
