package dev.ferrers.fuzz.crash;

import static dev.ferrers.fuzz.crash.Run.INDEX;

import dev.ferrers.fuzz.crash.Moment.Wreck;
import dev.ferrers.fuzz.crash.Operation.Kind;
import dev.ferrers.fuzz.disk.DirectoryImage;
import dev.ferrers.fuzz.disk.PowerCut;
import dev.ferrers.fuzz.disk.SimulatedDisk;
import dev.ferrers.fuzz.model.Checks;
import dev.ferrers.fuzz.model.History;
import dev.ferrers.fuzz.subject.Subject;
import dev.ferrers.io.SyncPoint;
import dev.ferrers.memory.NativeMemory;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs the workload of one seed, and recovers and checks what a crash at each moment leaves. */
public final class Driver {
  private static final int RANDOM_CUTS = 2;

  /** One recovery in so many goes on to a commit, which may rest on what recovery left unsynced. */
  private static final int RECOVERIES_PER_COMMIT = 8;

  private final Setup setup;
  private final Workload workload;
  private final Tally tally;
  private final Consumer<String> trace;
  private final SplittableRandom random;
  private @Nullable SyncPoint dropped;

  /** The sets of files that have been checked, by fingerprint, and against what. */
  private final Map<Long, History> checked = new HashMap<>();

  /** Prepares a run that adds to {@code tally}, and tells {@code trace} of each operation. */
  public Driver(long seed, Tally tally, Consumer<String> trace) {
    this.setup = Setup.of(seed);
    this.workload = new Workload(setup);
    this.tally = tally;
    this.trace = trace;
    this.random = new SplittableRandom(~seed);
  }

  /** Has the disk ignore the syncs with one reason, which the run ought to notice. */
  public Driver dropping(@Nullable SyncPoint point) {
    dropped = point;
    return this;
  }

  /**
   * Runs the seed. No other index may be in use meanwhile, as leaks are counted for the process.
   *
   * @throws AssertionError if the promise is broken, with the seed and the way there
   */
  public void run() {
    trace.accept(setup.toString());
    String replay =
        "fuzz/run replay " + setup.seed() + (dropped == null ? "" : " --drop " + dropped);
    within(
        replay + "\n  " + setup,
        () -> {
          long allocated = NativeMemory.allocatedBytes();
          List<Operation> life = workload.life();
          if (setup.plan() == Plan.EVERY_FAILURE) {
            failEachStep(life);
          } else {
            live(newRun(), life);
          }
          Checks.requireEqual("native bytes in use", allocated, NativeMemory.allocatedBytes());
        });
    tally.count("seeds");
  }

  private void failEachStep(List<Operation> life) {
    for (long step = 0; ; step++) {
      Run run = newRun();
      run.failAfter(step);
      within("with step " + step + " failing", () -> liveThroughFailure(run, life));
      if (run.awaitsFailure()) {
        return;
      }
    }
  }

  /** Crashes only the operation that fails and the one after it: other plans have the rest. */
  private void liveThroughFailure(Run run, List<Operation> life) {
    int sinceFailure = 0;
    for (int i = 0; i < life.size() && sinceFailure < 2; i++) {
      Operation operation = life.get(i);
      within(
          "operation " + i + ": " + operation,
          () -> {
            List<Moment> moments = run.perform(operation);
            if (!run.awaitsFailure()) {
              moments.forEach(moment -> crashAt(moment, true));
            }
          });
      sinceFailure += run.awaitsFailure() ? 0 : 1;
    }
    closeForGood(run);
  }

  private void live(Run run, List<Operation> life) {
    for (int i = 0; i < life.size(); i++) {
      Operation operation = life.get(i);
      String name = "operation " + i + ": " + operation;
      trace.accept(name);
      tally.count("operations: " + operation.kind());
      within(
          name,
          () -> {
            List<Moment> moments = run.perform(operation);
            if (run.isOpen() && run.touchedLattice()) {
              run.verify();
            }
            if (setup.plan().crashesAtEachStep) {
              moments.forEach(moment -> crashAt(moment, true));
            }
          });
    }
    closeForGood(run);
  }

  /** A close that failed has been followed by an opening. */
  private static void closeForGood(Run run) {
    if (run.isOpen()) {
      run.close();
    }
  }

  private Run newRun() {
    SimulatedDisk disk = new SimulatedDisk(setup.sectorBytes());
    disk.dropSyncs(dropped);
    Wreck nothing = new Wreck("a new disk", disk, History.UNBORN, false);
    return new Run(
        setup, workload.keys(), tally, setup.seed() + 1, nothing, setup.plan().crashesAtEachStep);
  }

  private void crashAt(Moment moment, boolean first) {
    check(moment.kill(), first);
    check(moment.cutPower(PowerCut.losingAll()), first);
    for (int i = 0; i < RANDOM_CUTS; i++) {
      check(moment.cutPower(PowerCut.seeded(random.nextLong())), first);
    }
  }

  private void check(Wreck wreck, boolean first) {
    boolean crashAgain = first && random.nextDouble() < setup.plan().shareOfRecoveriesCrashed;
    DirectoryImage files = DirectoryImage.of(wreck.disk(), INDEX);
    long fingerprint = files.fingerprint();
    History earlier = checked.get(fingerprint);
    // Files that look the same recover the same, though a second crash may tell them apart.
    if (earlier != null && earlier.isWithin(wreck.history()) && !crashAgain) {
      return;
    }
    checked.put(fingerprint, wreck.history());
    if (earlier == null) {
      tally.count(Tally.CRASH_STATES);
      tally.count(Tally.CRASH_STATES + (wreck.killed() ? " after a kill" : " after a power cut"));
      tally.countIf(
          files.names().stream().anyMatch(name -> name.endsWith(".delta")),
          Tally.CRASH_STATES + " with a delta");
      tally.countIf(!first, Tally.CRASH_STATES + " in a recovery");
    }
    within(wreck.cause() + ", which left " + files, () -> recover(wreck, crashAgain));
  }

  private void recover(Wreck wreck, boolean crashAgain) {
    read(wreck);
    Run run = new Run(setup, workload.keys(), tally, random.nextLong(), wreck, crashAgain);
    List<Operation> operations =
        random.nextInt(RECOVERIES_PER_COMMIT) == 0
            ? List.of(Operation.OPEN, workload.draw(Kind.PUT))
            : List.of(Operation.OPEN);
    for (Operation operation : operations) {
      within(
          "then " + operation,
          () -> {
            List<Moment> moments = run.perform(operation);
            if (crashAgain) {
              moments.forEach(moment -> crashAt(moment, false));
            }
          });
    }
    within("then CLOSE", run::close);
  }

  /** Tools that only read must cope with the wreck as it is, and leave it so. */
  private void read(Wreck wreck) {
    SimulatedDisk disk = wreck.disk();
    try (Subject reader = setup.types().openReadOnly(INDEX, setup.options(disk, random))) {
      History unused = wreck.history().recover(reader.scan());
      Checks.requireVerified(disk, INDEX);
    } catch (UncheckedIOException e) {
      if (wreck.history().created() || !(e.getCause() instanceof NoSuchFileException)) {
        throw e;
      }
    }
    Checks.requireEqual("steps taken by readers", 0L, disk.steps());
    Checks.requireNothingOpen(disk);
  }

  /** Puts a line of context before the message of any failure. */
  private static void within(String context, Runnable work) {
    try {
      work.run();
    } catch (BrokenPromise e) {
      throw new BrokenPromise(context + "\n  " + e.getMessage(), e.getCause());
    } catch (RuntimeException | AssertionError | VirtualMachineError e) {
      throw new BrokenPromise(context + "\n  " + e, e);
    }
  }

  private static final class BrokenPromise extends AssertionError {
    private static final long serialVersionUID = 1L;

    BrokenPromise(String message, @Nullable Throwable cause) {
      super(message, cause);
    }
  }
}
