package dev.ferrers.fuzz.crash;

import static dev.ferrers.fuzz.crash.Run.INDEX;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ferrers.Durability;
import dev.ferrers.fuzz.disk.DirectoryImage;
import dev.ferrers.fuzz.disk.HiddenOptions;
import dev.ferrers.fuzz.disk.PowerCut;
import dev.ferrers.fuzz.disk.SimulatedDisk;
import dev.ferrers.fuzz.disk.Step;
import dev.ferrers.fuzz.model.Checks;
import dev.ferrers.fuzz.model.History;
import dev.ferrers.fuzz.model.ModelledIndex;
import dev.ferrers.fuzz.subject.Change;
import dev.ferrers.fuzz.subject.Subject;
import dev.ferrers.fuzz.subject.Types;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FailedMergeTest {
  private static final int CHANGES = 200;

  /** Deltas of records merge with each other only over a lattice of many times their bytes. */
  @ParameterizedTest
  @CsvSource({
    "LONGS, 400, merged deltas",
    "RECORDS, 400, merges into the lattice",
    "RECORDS, 1700, merged deltas"
  })
  void aDiskThatFillsAtAnyStepOfASpillOrMergeLosesNothing(Types types, int entries, String merge) {
    SimulatedDisk loaded = new SimulatedDisk(512);
    ModelledIndex first = open(types, loaded, History.UNBORN.recover(new TreeMap<>()));
    first.load(LongStream.range(0, entries).mapToObj(key -> new Change(2 * key, key)).toList());
    first.index().close();

    int steps = countSteps(types, loaded.afterKill(), first.history(), merge);
    for (int left = 0; left < steps; left++) {
      SimulatedDisk disk = loaded.afterKill();
      ModelledIndex index = open(types, disk, first.history());
      AtomicInteger allowed = new AtomicInteger(left);
      disk.listen(
          step -> {
            if (writesSortedFile(step) && allowed.getAndDecrement() <= 0) {
              throw new IOException(SimulatedDisk.NO_SPACE);
            }
          });

      assertThatThrownBy(() -> change(index), "step %d", left)
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContaining(SimulatedDisk.NO_SPACE);

      assertThat(index.index().scan()).as("step %d", left).isEqualTo(index.history().current());
      index.index().close();
      Checks.requireNothingOpen(disk);
      SimulatedDisk freed = disk.afterPowerCut(PowerCut.seeded(left));
      Checks.requireVerified(freed, INDEX);
      try (Subject reopened = open(types, freed, index.history()).index()) {
        assertThat(reopened.scan()).as("step %d", left).isEqualTo(index.history().current());
      }
    }
  }

  /** Makes the changes with nothing failing, and sees that they go through a kind of merge. */
  private static int countSteps(Types types, SimulatedDisk disk, History history, String merge) {
    Tally tally = new Tally();
    Switches switches = new Switches(tally);
    AtomicInteger steps = new AtomicInteger();
    ModelledIndex index = open(types, disk, history);
    disk.listen(
        step -> {
          switches.note(DirectoryImage.of(disk, INDEX));
          steps.addAndGet(writesSortedFile(step) ? 1 : 0);
        });
    change(index);
    int count = steps.get();
    assertThat(tally.toString()).contains(merge);
    index.index().close();
    return count;
  }

  private static void change(ModelledIndex index) {
    for (long first = 0; first < CHANGES; first += 8) {
      index.batch(
          LongStream.range(first, first + 8)
              .mapToObj(i -> new Change(3 * i, i % 4 == 0 ? null : -i))
              .toList());
    }
  }

  private static boolean writesSortedFile(Step step) {
    return step.action() != Step.Action.DELETE
        && step.path().toString().matches(".*[.](delta|lattice)");
  }

  private static ModelledIndex open(Types types, SimulatedDisk disk, History history) {
    Subject index =
        types.open(
            INDEX,
            HiddenOptions.withQuickBytes(HiddenOptions.replayable(disk, 1), 0)
                .withWriteBufferBytes(64));
    return new ModelledIndex(index, Durability.SYNC, history);
  }
}
