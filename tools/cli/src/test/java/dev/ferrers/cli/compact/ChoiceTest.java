package dev.ferrers.cli.compact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.CheckpointStrategy;
import org.junit.jupiter.api.Test;

class ChoiceTest {
  private static final long MIB = 1 << 20;

  @Test
  void rewritesIfASecondCopyFits() {
    assertThat(choose(1000, 200 * MIB).way()).isEqualTo(Choice.Way.REWRITE);
  }

  @Test
  void goesInPlaceIfNoSecondCopyFits() {
    Choice choice = choose(1000, 100 * MIB);
    assertThat(choice.describe())
        .isEqualTo(
            "in place, because a second copy needs 153.1 MiB and the disk has 100.0 MiB free");
    assertThat(choice.stepsPerBatch()).isEqualTo(Budget.DEFAULT_BATCH_SIZE);
  }

  @Test
  void shrinksItsBatchesOnANearlyFullDisk() {
    assertThat(choose(1000, 30 * MIB).stepsPerBatch()).isBetween(1, 3);
  }

  @Test
  void goesInPlaceIfAlmostNothingIsUnsorted() {
    assertThat(choose(4471, 200 * MIB).describe()).startsWith("in place, because so little");
  }

  private static Choice choose(int alpha, long freeBytes) {
    Costs costs = new Costs(4472, alpha, 10_000_000, 0, 153 * MIB, 0, 0);
    return Choice.of(costs, new Budget(), CheckpointStrategy.AUTO, freeBytes);
  }
}
