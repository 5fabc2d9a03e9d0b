package dev.ferrers.fuzz.damage;

import static dev.ferrers.fuzz.model.Checks.require;
import static dev.ferrers.fuzz.model.Checks.requireEqual;
import static dev.ferrers.fuzz.sample.Sample.INDEX;

import dev.ferrers.CheckpointStrategy;
import dev.ferrers.IndexCorruptedException;
import dev.ferrers.IndexOptions;
import dev.ferrers.fuzz.disk.DirectoryImage;
import dev.ferrers.fuzz.disk.HiddenOptions;
import dev.ferrers.fuzz.disk.SimulatedDisk;
import dev.ferrers.fuzz.model.Checks;
import dev.ferrers.fuzz.model.Keys;
import dev.ferrers.fuzz.model.ReadCheck;
import dev.ferrers.fuzz.sample.Sample;
import dev.ferrers.fuzz.subject.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** Holds a damaged copy of a sample to the promise: the right answer, or a corruption error. */
final class Harmed {
  private static final int READS = 3;

  /** Whether the verifier found anything, and the errors that reads and writes gave. */
  record Outcome(boolean found, List<IndexCorruptedException> errors) {}

  private final Sample sample;
  private final SimulatedDisk disk;
  private final SplittableRandom random;
  private final Keys keys;
  private final IndexOptions options;
  private final List<IndexCorruptedException> errors = new ArrayList<>();

  private Harmed(Sample sample, DirectoryImage files, long seed) {
    this.sample = sample;
    disk = files.toDisk(INDEX);
    random = new SplittableRandom(seed);
    keys = Keys.of(sample.entries().navigableKeySet());
    options =
        HiddenOptions.replayable(disk, 0)
            .withCheckpointStrategy(
                random.nextBoolean() ? CheckpointStrategy.IN_PLACE : CheckpointStrategy.REWRITE);
  }

  static Outcome check(Sample sample, DirectoryImage files, String harm) {
    try {
      return new Harmed(sample, files, harm.hashCode()).check();
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError(harm + ": " + e, e);
    }
  }

  private Outcome check() {
    long steps = disk.steps();
    boolean found = !Checks.findings(disk, INDEX).isEmpty();
    boolean opens = read(sample.entries());
    if (opens) {
      write();
    } else {
      require(
          !attempt(() -> sample.types().open(INDEX, options).close()), "only a writer opens it");
      requireEqual("steps taken on files that were refused", steps, disk.steps());
    }
    require(found || errors.isEmpty(), "the verifier missed " + errors);
    Checks.requireNothingOpen(disk);
    return new Outcome(found, errors);
  }

  /** Says whether the index opened. One refused read must not spoil the next. */
  private boolean read(NavigableMap<Long, Long> expected) {
    return attempt(
        () -> {
          try (Subject index = sample.types().openReadOnly(INDEX, options)) {
            for (int i = 0; i < READS; i++) {
              attempt(() -> ReadCheck.sample(index, expected, keys, random));
            }
            attempt(() -> requireEqual("the entries", expected, index.scan()));
          }
        });
  }

  /** A checkpoint must not give damaged cells a new checksum. */
  private void write() {
    NavigableMap<Long, Long> expected = new TreeMap<>(sample.entries());
    long key = keys.any(random) + 1;
    attempt(
        () -> {
          try (Subject index = sample.types().open(INDEX, options)) {
            index.put(key, 0);
            expected.put(key, 0L);
          }
        });
    read(expected);
  }

  private boolean attempt(Runnable action) {
    try {
      action.run();
      return true;
    } catch (IndexCorruptedException e) {
      String message = e.getMessage();
      require(
          message.contains(e.file().toString()) && message.contains("offset " + e.offset()),
          "file and offset are not named in: " + message);
      errors.add(e);
      return false;
    }
  }
}
