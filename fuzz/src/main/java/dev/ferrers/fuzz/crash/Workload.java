package dev.ferrers.fuzz.crash;

import dev.ferrers.LongEntry;
import dev.ferrers.fuzz.crash.Operation.Kind;
import dev.ferrers.fuzz.model.Keys;
import dev.ferrers.fuzz.model.ModelledIndex;
import dev.ferrers.fuzz.subject.Change;
import dev.ferrers.fuzz.subject.Range;
import dev.ferrers.fuzz.subject.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Draws the keys and the operations of a seed. */
final class Workload {
  private static final int MIN_KEYS = 6;

  private final Setup setup;
  private final SplittableRandom random;
  private final boolean spills;
  private final Keys keys;
  private final List<Kind> weighted = new ArrayList<>();

  Workload(Setup setup) {
    this.setup = setup;
    random = new SplittableRandom(setup.seed());
    int maxKeys = setup.plan().maxKeys / (setup.types() == Types.WIDEST ? 4 : 1);
    spills = setup.plan() == Plan.SPILLS;
    keys = Keys.draw(random, Math.max(MIN_KEYS, (int) (maxKeys * (spills ? 1 : skewed()))));
    for (Kind kind : Kind.values()) {
      if (setup.plan().isEventful() || !kind.isMishap()) {
        weighted.addAll(
            Collections.nCopies(
                spills && kind.emptiesDeltas() ? kind.weight / 4 : kind.weight, kind));
      }
    }
  }

  Keys keys() {
    return keys;
  }

  /** Draws a whole life, from creation to close. */
  List<Operation> life() {
    List<Operation> operations = new ArrayList<>(List.of(Operation.OPEN));
    if (spills) {
      operations.add(load(loaded(keys.count(), 0, true)));
    } else if (random.nextInt(4) > 0) {
      // Or a short life would hardly get past the first block.
      operations.add(load(loaded(random.nextInt(2 * keys.count()), 0, random.nextInt(3) == 0)));
    }
    for (int i = 0; i < setup.plan().operations; i++) {
      operations.add(draw(weighted.get(random.nextInt(weighted.size()))));
    }
    operations.add(Operation.CLOSE);
    return operations;
  }

  Operation draw(Kind kind) {
    long key = keys.any(random);
    long value = value();
    boolean match = random.nextBoolean();
    String entry = key + "=" + value;
    return switch (kind) {
      case PUT -> write(kind, entry, index -> index.put(key, value));
      case PUT_IF_ABSENT -> write(kind, entry, index -> index.putIfAbsent(key, value));
      case COMPARE_AND_SET -> write(kind, entry, index -> index.compareAndSet(key, match, value));
      case REMOVE -> write(kind, key, index -> index.remove(key));
      case COMPARE_AND_REMOVE ->
          write(kind, key, index -> index.compareAndRemove(key, match, value));
      case REMOVE_RANGE -> {
        Range range = keys.range(random);
        yield write(kind, range, index -> index.removeRange(range));
      }
      case BATCH -> {
        List<Change> changes = changes();
        yield write(kind, changes.size() + " changes", index -> index.batch(changes));
      }
      case TRANSACTION -> {
        List<Change> changes = changes();
        Range range = match ? keys.range(random) : null;
        long seed = random.nextLong();
        yield write(
            kind,
            changes.size() + " changes, removing " + range,
            index -> index.transact(changes, range, keys, seed));
      }
      case CONFLICT -> {
        List<Change> changes = changes();
        yield write(kind, key, index -> index.conflict(changes, key, value));
      }
      case MAP_PUT_ALL -> {
        List<LongEntry> entries =
            Stream.generate(() -> new LongEntry(keys.any(random), value()))
                .limit(random.nextInt(20))
                .toList();
        yield write(kind, entries.size() + " entries", index -> index.putAllThroughMap(entries));
      }
      case MAP_CLEAR -> {
        long high = spills ? key : Math.max(key, keys.any(random));
        yield write(kind, key + " to " + high, index -> index.clearThroughMap(key, high));
      }
      case MAP_POLL -> write(kind, key, index -> index.pollThroughMap(key));
      case LOAD -> load(loaded());
      case ABANDONED_LOAD -> {
        List<Change> changes = loaded();
        yield write(kind, changes.size() + " changes", index -> index.index().load(changes, false));
      }
      case SYNC -> write(kind, "", ModelledIndex::sync);
      case CHECKPOINT -> write(kind, "", ModelledIndex::checkpoint);
      case COMPACT -> write(kind, "", ModelledIndex::compact);
      case COMPACT_IN_PLACE -> {
        int steps = random.nextInt(keys.count());
        int batchSize = 1 + steps / random.nextInt(1, 4);
        yield write(kind, steps + " steps", index -> index.compactInPlace(steps, batchSize));
      }
      case HOLD_SNAPSHOT -> new Operation(kind, "", Run::holdSnapshot);
      case HOLD_CURSOR -> new Operation(kind, "", Run::holdCursor);
      case HOLD_READER -> new Operation(kind, "", Run::holdReader);
      case REOPEN -> new Operation(kind, "", Run::reopen);
      case CRASH -> new Operation(kind, "", Run::crash);
      case FAIL_SOON -> {
        int steps = random.nextInt(40);
        yield new Operation(kind, "after " + steps + " steps", run -> run.failAfter(steps));
      }
      case FILL_DISK -> {
        int bytes = (int) (20_000 * skewed());
        yield new Operation(kind, "but for " + bytes + " bytes", run -> run.fillDisk(bytes));
      }
      case OPEN -> Operation.OPEN;
      case CLOSE -> Operation.CLOSE;
    };
  }

  private static Operation load(List<Change> changes) {
    return write(Kind.LOAD, changes.size() + " changes", index -> index.load(changes));
  }

  private static Operation write(Kind kind, Object arguments, Consumer<ModelledIndex> action) {
    return new Operation(kind, arguments.toString(), run -> action.accept(run.index()));
  }

  /** Mostly a few changes, but some batches are large enough to be compressed. */
  private List<Change> changes() {
    int count =
        random.nextInt(random.nextInt(spills ? 40 : 6) == 0 ? Math.min(2 * keys.count(), 600) : 10);
    double removes = skewed();
    List<Change> changes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      changes.add(new Change(keys.any(random), random.nextDouble() < removes ? null : value()));
    }
    return changes;
  }

  private List<Change> loaded() {
    int most = spills || random.nextInt(3) == 0 ? 40 : 2 * keys.count();
    return loaded(
        random.nextInt(most), random.nextBoolean() ? 0 : skewed(), random.nextInt(3) == 0);
  }

  /** Ascending input takes a path of its own through a bulk load. */
  private List<Change> loaded(int count, double removes, boolean ascending) {
    List<Long> drawn = LongStream.generate(() -> keys.any(random)).limit(count).boxed().toList();
    return (ascending ? new TreeSet<>(drawn) : drawn)
        .stream()
            .map(key -> new Change(key, random.nextDouble() < removes ? null : value()))
            .toList();
  }

  /** Zero is common, since walls and free space are zero too. */
  private long value() {
    return setup.types() == Types.SET || random.nextInt(8) == 0
        ? 0
        : random.nextLong() >> random.nextInt(Long.SIZE);
  }

  /** Draws from 0 to 1, small numbers more often. */
  private double skewed() {
    double uniform = random.nextDouble();
    return uniform * uniform;
  }
}
