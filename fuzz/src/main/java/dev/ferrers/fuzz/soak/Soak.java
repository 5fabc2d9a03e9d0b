package dev.ferrers.fuzz.soak;

import static dev.ferrers.fuzz.model.Checks.require;

import dev.ferrers.Codecs;
import dev.ferrers.Index;
import dev.ferrers.fuzz.model.Checks;
import dev.ferrers.fuzz.process.Jvm;
import dev.ferrers.io.RealDisk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Two indexes, each with a {@link Crowd}. One stays open in this process, whose resources are
 * watched. The other is written by processes that are killed, and followed by a reader here.
 */
public final class Soak {
  private static final int MAX_SECONDS_PER_KILL = 20;
  private static final int PERIODS = 6;

  private final Path directory;
  private final Path killed;
  private final SplittableRandom random;
  private final Map<Lane, Long> steady = new ConcurrentHashMap<>();
  private final Map<Lane, Long> acknowledged = new ConcurrentHashMap<>();
  private final Map<Usage, long[]> peaks = new EnumMap<>(Usage.class);
  private final int seconds;
  private int elapsed;

  public Soak(Path directory, int seconds, long seed) throws IOException {
    this.directory = Files.createDirectory(directory).toRealPath();
    this.seconds = seconds;
    killed = this.directory.resolve("killed");
    random = new SplittableRandom(seed);
  }

  /** Runs to the end, and returns what has grown. It throws at any difference from the model. */
  public List<String> run() throws IOException {
    Index.open(killed, Codecs.text(), Codecs.bytes()).close();
    int kills = 0;
    try (Crowd crowd =
            new Crowd(
                directory.resolve("steady"),
                0,
                (lane, number) -> steady.merge(lane, number, Math::max));
        Index<String, byte[]> follower =
            Index.openReadOnly(killed, Codecs.text(), Codecs.bytes())) {
      for (; elapsed < seconds; kills++) {
        liveAndKill(crowd, follower);
        Checks.requireVerified(RealDisk.INSTANCE, killed);
        check(follower, acknowledged);
      }
    }
    try (Index<String, byte[]> index =
        Index.openReadOnly(directory.resolve("steady"), Codecs.text(), Codecs.bytes())) {
      check(index, steady);
    }
    System.out.printf(
        "%d s, %d kills; commits %s here and %s under the kills%n",
        elapsed, kills, steady, acknowledged);
    return report();
  }

  private void liveAndKill(Crowd crowd, Index<String, byte[]> follower) throws IOException {
    Process victim =
        Jvm.command(
                Jvm.QUICK_START,
                Crowd.class.getName(),
                List.of(killed.toString(), "" + random.nextInt(1 << 30)))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    CompletableFuture<Void> heard =
        CompletableFuture.runAsync(
            () -> victim.inputReader().lines().forEach(this::hear),
            work -> new Thread(work).start());
    try {
      for (int left = random.nextInt(2, MAX_SECONDS_PER_KILL);
          left > 0 && elapsed < seconds;
          left--) {
        Crowd.pause(1000);
        crowd.requireWell();
        if (left % 4 == 1) {
          check(follower, acknowledged);
          measure();
        }
        elapsed++;
      }
      require(victim.isAlive(), "a writer died by itself");
    } finally {
      victim.toHandle().destroyForcibly();
      victim.onExit().join();
    }
    heard.join();
  }

  private void hear(String line) {
    String[] words = line.split(" ", 2);
    acknowledged.merge(Lane.valueOf(words[0]), Long.parseLong(words[1]), Math::max);
  }

  private void check(Index<String, byte[]> reader, Map<Lane, Long> commits) {
    Map<Lane, Long> owed = Map.copyOf(commits);
    reader.refresh();
    for (Lane lane : Lane.values()) {
      long least = owed.getOrDefault(lane, 0L);
      require(lane.commits(reader) >= least, "commit " + least + " of " + lane + " is lost");
      lane.check(reader, random.nextBoolean());
    }
  }

  private void measure() throws IOException {
    int period = (int) ((long) elapsed * PERIODS / seconds);
    for (Usage usage : Usage.values()) {
      long[] most = peaks.computeIfAbsent(usage, unused -> new long[PERIODS]);
      most[period] = Math.max(most[period], usage.measure(directory));
    }
  }

  /** The first period fills the indexes. A leak would have tripled from the second to the last. */
  private List<String> report() {
    List<String> grown = new ArrayList<>();
    System.out.println("the most in each sixth of the run:");
    for (Map.Entry<Usage, long[]> usage : peaks.entrySet()) {
      long[] most = usage.getValue();
      System.out.printf("%-12s", usage.getKey());
      for (long peak : most) {
        System.out.printf("%9d", peak);
      }
      System.out.println();
      if (most[PERIODS - 1] > 3 * Math.max(most[1], most[2]) / 2) {
        grown.add(usage.getKey().name());
      }
    }
    return grown;
  }
}
