package dev.ferrers.fuzz.memory;

import static dev.ferrers.fuzz.model.Checks.require;

import dev.ferrers.CheckpointStrategy;
import dev.ferrers.Durability;
import dev.ferrers.IndexOptions;
import dev.ferrers.fuzz.disk.HiddenOptions;
import dev.ferrers.fuzz.disk.SimulatedDisk;
import dev.ferrers.fuzz.model.Checks;
import dev.ferrers.fuzz.model.History;
import dev.ferrers.fuzz.model.Keys;
import dev.ferrers.fuzz.model.ModelledIndex;
import dev.ferrers.fuzz.model.ReadCheck;
import dev.ferrers.fuzz.subject.Change;
import dev.ferrers.fuzz.subject.Range;
import dev.ferrers.fuzz.subject.Reads;
import dev.ferrers.fuzz.subject.Subject;
import dev.ferrers.fuzz.subject.Types;
import dev.ferrers.memory.NativeMemory;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes each kind of call on a crashed index with pending changes, once for each allocation to
 * fail: all those outside the heap, and the first that each line of the engine makes on it.
 */
public final class Starvation implements Callable<Map<String, List<String>>> {
  static final String WENT_ON = "went on";
  static final String SAID_TO_REOPEN = "said to reopen";
  static final String LEAKED = "leaked";

  private static final Path INDEX = Path.of("/index");
  private static final long SEED = 1;

  private final Types types;
  private final CheckpointStrategy strategy;
  private final Keys keys = Keys.draw(new SplittableRandom(SEED), 400);
  private final SimulatedDisk crashed;
  private final History history;

  /** The failures that were made, by what came of them. */
  private final Map<String, List<String>> outcomes = new TreeMap<>();

  private SimulatedDisk disk = new SimulatedDisk(512);
  private @Nullable ModelledIndex index;

  public Starvation(String types, String strategy) {
    this.types = Types.valueOf(types);
    this.strategy = CheckpointStrategy.valueOf(strategy);
    try (Subject first = this.types.open(INDEX, options())) {
      ModelledIndex model =
          new ModelledIndex(first, Durability.SYNC, History.UNBORN.recover(new TreeMap<>()));
      model.load(changes(1000));
      for (int count = 5; count < 10; count++) {
        model.batch(changes(count));
      }
      crashed = disk.afterKill();
      history = model.history();
    }
  }

  @Override
  public Map<String, List<String>> call() {
    Set<String> failed = new HashSet<>();
    for (Map.Entry<String, Consumer<ModelledIndex>> call : calls().entrySet()) {
      List<String> sites = attempt(call.getKey(), call.getValue(), Allocations.NONE);
      Objects.requireNonNull(index).index().close();
      for (int i = 0; i < sites.size(); i++) {
        if (failed.add(sites.get(i)) || sites.get(i).equals(Allocations.NATIVE)) {
          fail(call.getKey(), call.getValue(), i, call.getKey() + ": " + sites.get(i));
        }
      }
    }
    return outcomes;
  }

  private Map<String, Consumer<ModelledIndex>> calls() {
    Map<String, Consumer<ModelledIndex>> calls = new LinkedHashMap<>();
    calls.put("open", model -> {});
    calls.put("reads", model -> read(model.index(), model.history()));
    calls.put(
        "snapshot",
        model -> {
          try (Reads snapshot = model.index().snapshot()) {
            read(snapshot, model.history());
          }
        });
    calls.put(
        "reader",
        model -> {
          try (Subject reader = types.openReadOnly(INDEX, options())) {
            model.put(1, 1);
            reader.upkeep().refresh();
            read(reader, model.history());
          }
        });
    calls.put("spills", model -> IntStream.range(8, 20).forEach(n -> model.batch(changes(n))));
    calls.put("removeRange", model -> model.removeRange(new Range(0L, true, null, false)));
    calls.put("transaction", model -> model.transact(changes(20), null, keys, SEED));
    calls.put("small load", model -> model.load(changes(30)));
    calls.put("large load", model -> model.load(changes(300)));
    calls.put("checkpoint", ModelledIndex::checkpoint);
    calls.put("compact", model -> model.compactInPlace(20, 10));
    calls.put("close", model -> model.index().close());
    return calls;
  }

  private void fail(String name, Consumer<ModelledIndex> call, int failing, String where) {
    long allocated = NativeMemory.allocatedBytes();
    try {
      // A pool may grow in one attempt and not in the next, which shifts the numbers.
      List<String> sites = attempt(name, call, failing);
      String struck = name + ": " + (failing < sites.size() ? sites.get(failing) : "nothing");
      String outcome = carryOn(!name.equals("close"));
      outcome = NativeMemory.allocatedBytes() == allocated ? outcome : LEAKED;
      outcomes.computeIfAbsent(outcome, unused -> new ArrayList<>()).add(struck);
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError(where + ", allocation " + failing + ": " + e, e);
    }
  }

  private List<String> attempt(String name, Consumer<ModelledIndex> call, int failing) {
    disk = crashed.afterKill();
    index = null;
    if (name.equals("open")) {
      return Allocations.watch(failing, () -> call.accept(open()));
    }
    ModelledIndex opened = open();
    return Allocations.watch(failing, () -> call.accept(opened));
  }

  /** Reads, writes, closes and opens again after a failure, and says how that went. */
  private String carryOn(boolean isOpen) {
    String outcome = WENT_ON;
    History owed = history;
    if (index != null) {
      Subject failed = index.index();
      owed = index.history();
      if (isOpen) {
        History shown = owed.recover(failed.scan());
        read(failed, shown);
        try {
          failed.upkeep().sync();
          ModelledIndex model = new ModelledIndex(failed, Durability.SYNC, shown);
          model.batch(changes(10));
          model.checkpoint();
          owed = model.history();
        } catch (UncheckedIOException e) {
          require(String.valueOf(e.getMessage()).contains("until it is reopened"), e.toString());
          outcome = SAID_TO_REOPEN;
        }
      }
      failed.close();
    }
    if (!disk.openResources().isEmpty()) {
      outcome = LEAKED;
      disk = disk.afterKill();
    }
    Checks.requireVerified(disk, INDEX);
    try (Subject reopened = open().index()) {
      History unused = owed.recover(reopened.scan());
    }
    return outcome;
  }

  private ModelledIndex open() {
    index = new ModelledIndex(types.open(INDEX, options()), Durability.SYNC, history);
    return index;
  }

  private IndexOptions options() {
    long scale = types == Types.LONGS ? 1 : 6;
    IndexOptions options =
        HiddenOptions.replayable(disk, SEED)
            .withCheckpointStrategy(strategy)
            .withWriteBufferBytes(200 * scale);
    return HiddenOptions.withMemory(
        HiddenOptions.withQuickBytes(options, 0), 1 << 24, 1500 * scale);
  }

  private void read(Reads reads, History state) {
    ReadCheck.sample(reads, state.current(), keys, new SplittableRandom(SEED));
  }

  private List<Change> changes(int count) {
    SplittableRandom random = new SplittableRandom(count);
    return Stream.generate(
            () -> new Change(keys.any(random), random.nextInt(6) == 0 ? null : random.nextLong()))
        .limit(count)
        .toList();
  }
}
