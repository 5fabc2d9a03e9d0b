package dev.ferrers.fuzz.machine;

import static dev.ferrers.fuzz.model.Checks.require;

import dev.ferrers.Durability;
import dev.ferrers.IndexOptions;
import dev.ferrers.LongIndex;
import dev.ferrers.fuzz.disk.HiddenOptions;
import dev.ferrers.fuzz.model.Checks;
import dev.ferrers.fuzz.process.Ledger;
import dev.ferrers.fuzz.process.Work;
import dev.ferrers.io.Disk;
import dev.ferrers.io.RealDisk;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs each kind of work on a full disk, with ever more room, until there is enough for it. */
public final class FullDisk {
  private static final int ENTRIES = 10_000;
  private static final int COMMITS = 600;
  private static final long PAGE_BYTES = 4096;
  private static final long PLENTY_BYTES = 4 << 20;

  private final Disk disk;
  private final Path directory;
  private final Space space;
  private long acknowledged;
  private @Nullable String cause;

  FullDisk(Disk disk, Path directory, Space space) {
    this.disk = disk;
    this.directory = directory;
    this.space = space;
  }

  /** Fills the small file system of {@code mount}, and prints what each kind of work said. */
  public static void run(Path mount) throws IOException {
    FullDisk check = new FullDisk(RealDisk.INSTANCE, mount.resolve("index"), new Ballast(mount));
    for (Work work : Work.values()) {
      for (Durability durability : Durability.values()) {
        List<String> errors = check.run(work, durability);
        System.out.printf(
            "%s, %s: %d failures, nothing lost; the last: %s%n",
            work, durability, errors.size(), errors.get(errors.size() - 1));
      }
    }
  }

  /** Returns the message of each failure, of which there is at least one. */
  List<String> run(Work work, Durability durability) throws IOException {
    IndexOptions options = work.options(HiddenOptions.on(disk).withDurability(durability));
    List<String> errors = new ArrayList<>();
    for (long free = 0; free < PLENTY_BYTES; free += Math.max(PAGE_BYTES, free / 2)) {
      String error;
      try (Scratch scratch = Scratch.at(disk, directory)) {
        error = attempt(scratch.path(), work, options, free);
      } finally {
        space.free();
      }
      if (error == null) {
        require(free > 0, work + " did not notice that the disk was full");
        return errors;
      }
      errors.add(error);
    }
    throw new AssertionError(work + " still fails with plenty of room: " + errors);
  }

  private @Nullable String attempt(Path path, Work work, IndexOptions options, long freeBytes) {
    Ledger ledger = work.ledger(ENTRIES);
    acknowledged = 0;
    cause = null;
    String error = null;
    try (LongIndex index = LongIndex.open(path, options)) {
      ledger.fill(index);
      try {
        perform(index, work, ledger, freeBytes);
      } finally {
        ledger.check(index, acknowledged); // Reads go on.
      }
    } catch (UncheckedIOException e) {
      error = String.valueOf(e.getMessage());
      require(cause != null && error.contains(cause), "the cause is not named in: " + error);
    }
    space.free();
    try (LongIndex index = LongIndex.open(path, options)) {
      ledger.check(index, acknowledged);
      ledger.check(index, ledger.commit(index));
    }
    Checks.requireVerified(disk, path);
    return error;
  }

  private void perform(LongIndex index, Work work, Ledger ledger, long freeBytes) {
    int rounds = work == Work.COMMIT || work == Work.COMMIT_BESIDE_CHECKPOINTS ? COMMITS : 1;
    for (int round = 0; round < rounds; round++) {
      work.round(
          index,
          ledger,
          number -> acknowledged = number,
          phase -> {
            if (cause == null) {
              cause = space.fill(freeBytes);
            }
            phase.run();
          });
    }
    space.free(); // The checkpoint of the close is another kind of work.
  }
}
