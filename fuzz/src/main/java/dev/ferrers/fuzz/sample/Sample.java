package dev.ferrers.fuzz.sample;

import dev.ferrers.CheckpointStrategy;
import dev.ferrers.IndexOptions;
import dev.ferrers.fuzz.disk.DirectoryImage;
import dev.ferrers.fuzz.disk.HiddenOptions;
import dev.ferrers.fuzz.disk.SimulatedDisk;
import dev.ferrers.fuzz.disk.StepListener;
import dev.ferrers.fuzz.model.Checks;
import dev.ferrers.fuzz.subject.Change;
import dev.ferrers.fuzz.subject.Subject;
import dev.ferrers.fuzz.subject.Types;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The files of a small index, all of whose commits are durable, and the entries that it holds.
 *
 * @param earlier the files before each step that led here
 */
public record Sample(
    Types types,
    DirectoryImage files,
    NavigableMap<Long, Long> entries,
    List<DirectoryImage> earlier) {
  public static final Path INDEX = Path.of("/index");

  private static final int ENTRIES = 240;

  /** How the writer stopped. */
  public enum State {
    /** Closed, with an unsorted lattice of several blocks. */
    CLOSED,
    /** Killed, leaving a sealed log with a compressed commit, and an open log. */
    LIVE_LOGS,
    /** Killed after the manifest had named a redo file, with the lattice partly patched. */
    HALF_PATCHED,

    /** Closed, with a counted delta under an uncounted one. */
    DELTAS
  }

  /** Builds a sample. The same arguments give the same bytes. */
  public static Sample of(State state, Types types, long indexId) {
    Builder builder = new Builder(types, indexId);
    builder.fill();
    return switch (state) {
      case CLOSED -> builder.sample();
      case LIVE_LOGS -> builder.withLiveLogs();
      case DELTAS -> builder.withDeltas();
      case HALF_PATCHED -> builder.halfPatched();
    };
  }

  private static final class Builder {
    private final Types types;
    private final long indexId;
    private final NavigableMap<Long, Long> entries = new TreeMap<>();
    private final List<DirectoryImage> earlier = new ArrayList<>();
    private SimulatedDisk disk = new SimulatedDisk(512);
    private int opened;

    Builder(Types types, long indexId) {
      this.types = types;
      this.indexId = indexId;
    }

    void fill() {
      try (Subject index = open()) {
        batch(index, 0, ENTRIES, 10);
        index.upkeep().compact();
        batch(index, -15, 3, 700);
      }
    }

    Sample withLiveLogs() {
      writeAndDie(
          index -> {
            batch(index, 1000, 130, 10);
            batch(index, 5, 1, 1);
          });
      writeAndDie(
          index -> {
            batch(index, 7, 3, 500);
            entries.remove(20L);
            index.remove(20);
            batch(index, 30, 1, 1);
          });
      return sample();
    }

    Sample withDeltas() {
      for (int delta = 0; delta < 2; delta++) {
        try (Subject index = open(CheckpointStrategy.AUTO)) {
          batch(index, 100 + 5 * delta, 9, 15);
          for (long key : new long[] {40 + 10L * delta, 130}) {
            entries.remove(key);
            index.remove(key);
          }
          if (delta == 0) {
            Checks.requireEqual("size", (long) entries.size(), index.size());
          }
        }
      }
      return sample();
    }

    Sample halfPatched() {
      try (Subject index = open()) {
        batch(index, -4, 40, 60);
      }
      int step = 0;
      while (!isPatched(step)) {
        step++;
      }
      return new Sample(types, earlier.get(step), entries, earlier.subList(0, step));
    }

    /** Says whether the last change in place had patched the lattice by this step. */
    private boolean isPatched(int step) {
      DirectoryImage files = earlier.get(step);
      return step > opened
          && files.names().stream().anyMatch(name -> name.endsWith(".redo"))
          && !Arrays.equals(lattice(files), lattice(earlier.get(opened)));
    }

    private static byte[] lattice(DirectoryImage files) {
      return files.bytes(files.newest(".lattice"));
    }

    Sample sample() {
      return new Sample(types, DirectoryImage.of(disk, INDEX), entries, earlier);
    }

    private void writeAndDie(Consumer<Subject> writes) {
      SimulatedDisk killed;
      try (Subject index = open()) {
        writes.accept(index);
        killed = disk.afterKill();
        disk.listen(StepListener.NONE);
      }
      disk = killed;
    }

    private Subject open() {
      return open(CheckpointStrategy.IN_PLACE);
    }

    private Subject open(CheckpointStrategy strategy) {
      opened = earlier.size();
      disk.listen(step -> earlier.add(DirectoryImage.of(disk, INDEX)));
      IndexOptions options =
          HiddenOptions.replayable(disk, indexId).withCheckpointStrategy(strategy);
      return types.open(
          INDEX,
          strategy == CheckpointStrategy.AUTO ? HiddenOptions.withQuickBytes(options, 0) : options);
    }

    /** Each batch gives its keys values that no other does, so that a lost one shows. */
    private void batch(Subject index, long firstKey, int count, int stride) {
      List<Change> changes = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        long value = types == Types.SET ? 0 : indexId + firstKey + i % 4;
        changes.add(new Change(firstKey + (long) i * stride, value));
        entries.put(firstKey + (long) i * stride, value);
      }
      index.batch(changes);
    }
  }
}
