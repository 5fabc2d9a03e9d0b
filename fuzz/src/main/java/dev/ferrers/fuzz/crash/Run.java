package dev.ferrers.fuzz.crash;

import static dev.ferrers.fuzz.model.Checks.require;

import dev.ferrers.IndexStats;
import dev.ferrers.RecoveryReport;
import dev.ferrers.fuzz.crash.Moment.Wreck;
import dev.ferrers.fuzz.crash.Operation.Kind;
import dev.ferrers.fuzz.disk.DirectoryImage;
import dev.ferrers.fuzz.disk.PowerCut;
import dev.ferrers.fuzz.disk.SimulatedDisk;
import dev.ferrers.fuzz.disk.Step;
import dev.ferrers.fuzz.disk.Step.Action;
import dev.ferrers.fuzz.disk.StepListener;
import dev.ferrers.fuzz.model.Checks;
import dev.ferrers.fuzz.model.HeldViews;
import dev.ferrers.fuzz.model.History;
import dev.ferrers.fuzz.model.Keys;
import dev.ferrers.fuzz.model.ModelledIndex;
import dev.ferrers.fuzz.model.ReadCheck;
import dev.ferrers.fuzz.subject.Subject;
import dev.ferrers.io.SyncPoint;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One index on one simulated disk, taken through operations one at a time. It checks the answers
 * and the handling of failures, and hands back the moments at which a crash could have come.
 */
final class Run {
  static final Path INDEX = Path.of("/index");

  private final Setup setup;
  private final Keys keys;
  private final Tally tally;
  private final SplittableRandom random;
  private final HeldViews views;
  private final Switches switches;
  private final Faults faults = new Faults();
  private final boolean keepsEveryMoment;
  private SimulatedDisk disk;
  private History historyWhileClosed;
  private @Nullable ModelledIndex index;
  private List<Moment> moments = new ArrayList<>();
  private List<Moment> earlierMoments = List.of();
  private int momentsSeen;
  private boolean touchedLattice;

  Run(Setup setup, Keys keys, Tally tally, long seed, Wreck start, boolean keepsEveryMoment) {
    this.setup = setup;
    this.keys = keys;
    this.tally = tally;
    this.keepsEveryMoment = keepsEveryMoment;
    random = new SplittableRandom(seed);
    switches = new Switches(tally);
    views = new HeldViews(keys, random);
    disk = start.disk();
    historyWhileClosed = start.history();
    disk.listen(this::beforeStep);
  }

  /** Performs an operation, and returns its moments: all of them, or one at random. */
  List<Moment> perform(Operation operation) {
    earlierMoments = moments;
    moments = new ArrayList<>();
    momentsSeen = 0;
    touchedLattice = false;
    try {
      operation.action().accept(this);
      Step failed = faults.takeFailed();
      require(failed == null || failed.action() == Action.DELETE, "nobody heard of " + failed);
    } catch (UncheckedIOException e) {
      requireArranged(e);
      afterFailure(operation.kind(), faults.takeFailed());
    }
    // A delta is left uncounted only if nobody has asked for a rank since the last.
    if (index != null && (setup.plan() != Plan.SPILLS || random.nextInt(6) == 0)) {
      ReadCheck.sample(index.index(), history().current(), keys, random);
      views.check(history().current());
    }
    keepMoment(null);
    return moments;
  }

  ModelledIndex index() {
    return Objects.requireNonNull(index);
  }

  boolean isOpen() {
    return index != null;
  }

  /** Says whether the last operation wrote to a lattice file. */
  boolean touchedLattice() {
    return touchedLattice;
  }

  /** Says whether an arranged failure is still to come. */
  boolean awaitsFailure() {
    return faults.isArmed();
  }

  void open() {
    Subject opened = setup.types().open(INDEX, setup.options(disk, random));
    index = new ModelledIndex(opened, setup.durability(), history().recover(opened.scan()));
    Checks.requireVerified(disk, INDEX);
    RecoveryReport report = opened.upkeep().recovery();
    tally.countIf(report.commitsReplayed() > 0, "recoveries that replayed commits");
    tally.countIf(report.tornBytes() > 0, "recoveries that dropped a torn tail");
    tally.countIf(report.checkpointFinished(), "recoveries that finished a change in place");
  }

  void close() {
    Subject closing = index().index();
    historyWhileClosed = history();
    index = null;
    views.close();
    closing.close();
    historyWhileClosed = historyWhileClosed.sync();
    Checks.requireNothingOpen(disk);
  }

  void reopen() {
    close();
    open();
  }

  void verify() {
    Checks.requireEqual("the entries", history().current(), index().index().scan());
    Checks.requireVerified(disk, INDEX);
    IndexStats stats = index().index().upkeep().stats();
    boolean sorted = stats.alpha() == stats.h();
    tally.count(sorted ? Tally.SORTED_LATTICES : Tally.UNSORTED_LATTICES);
  }

  void holdSnapshot() {
    views.holdSnapshot(index().index(), history().current());
  }

  void holdCursor() {
    views.holdCursor(index().index(), history().current());
  }

  void holdReader() {
    Subject reader = setup.types().openReadOnly(INDEX, setup.options(disk, random));
    views.holdReader(reader, history().current());
  }

  void failAfter(long steps) {
    faults.failAfter(steps);
  }

  void fillDisk(long freeBytes) {
    faults.fill(disk, freeBytes);
  }

  /** Goes back to some moment of the last operation, crashes there, and lives on. */
  void crash() {
    Moment moment = earlierMoments.get(random.nextInt(earlierMoments.size()));
    Wreck wreck =
        random.nextBoolean() ? moment.kill() : moment.cutPower(PowerCut.seeded(random.nextLong()));
    disk.listen(StepListener.NONE);
    faults.clear(disk);
    close();
    disk = wreck.disk();
    disk.listen(this::beforeStep);
    historyWhileClosed = wreck.history();
    open();
  }

  private void afterFailure(Kind kind, @Nullable Step failed) {
    tally.count(failed == null ? "failures of a full disk" : "failures of " + failed.action());
    if (index != null) {
      History unused = history().recover(index.index().scan());
      if (!refusesWrites()) {
        // A load's sorted runs are its own files, and are never synced.
        boolean inSortedRun = kind == Kind.LOAD || kind == Kind.ABANDONED_LOAD;
        require(
            inSortedRun && (failed == null || failed.point() == null),
            "writes are still taken after a failure of " + failed);
        index.abandon();
        return;
      }
      tolerateFailure(this::close);
    }
    Checks.requireNothingOpen(disk);
    if (random.nextBoolean()) {
      disk.evictCleanPages();
      historyWhileClosed = historyWhileClosed.loseCache();
    }
    if (random.nextBoolean()) {
      tolerateFailure(this::open); // The disk may still be full.
    }
    faults.clear(disk);
    if (index == null) {
      Checks.requireNothingOpen(disk);
      open();
    }
  }

  private boolean refusesWrites() {
    Subject failed = index().index();
    long steps = disk.steps();
    if (tolerateFailure(() -> failed.load(List.of(), false))) {
      return false;
    }
    require(
        !tolerateFailure(() -> failed.put(0, 0))
            && !tolerateFailure(failed.upkeep()::sync)
            && !tolerateFailure(failed.upkeep()::checkpoint)
            && disk.steps() == steps,
        "the index refuses a load after a failure, but not every other write");
    return true;
  }

  /** Says whether the action succeeded. */
  private boolean tolerateFailure(Runnable action) {
    try {
      action.run();
      return true;
    } catch (UncheckedIOException e) {
      requireArranged(e);
      Step unused = faults.takeFailed();
      return false;
    }
  }

  private void requireArranged(UncheckedIOException failure) {
    if (!faults.explains(failure)) {
      throw failure;
    }
  }

  private void beforeStep(Step step) throws IOException {
    touchedLattice |= step.path().toString().endsWith(".lattice");
    if (step.point() == SyncPoint.MANIFEST_RENAMED) {
      switches.note(DirectoryImage.of(disk, INDEX));
    }
    keepMoment(step);
    faults.before(step);
  }

  private void keepMoment(@Nullable Step next) {
    if (!keepsEveryMoment) {
      // A copy of a large disk for each of a thousand steps would not fit the heap.
      if (random.nextInt(++momentsSeen) > 0) {
        return;
      }
      moments.clear();
    }
    moments.add(new Moment(disk.afterKill(), history(), next));
  }

  private History history() {
    return index == null ? historyWhileClosed : index.history();
  }
}
