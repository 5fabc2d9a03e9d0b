package dev.ferrers.fuzz.crash;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.fuzz.disk.Step.Action;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CrashTest {
  /** Enough for every mixture of types, durability and strategy. */
  private static final int MIXTURES = 30;

  private final Tally tally = new Tally();

  @Test
  void aCrashAtAnyStepAndAgainInItsRecoveryLosesNothingDurable() {
    run(Plan.EVERY_STEP, MIXTURES);

    assertThat(tally.get(Tally.CRASH_STATES)).isGreaterThanOrEqualTo(10_000);
    assertSeen(
        "crash states after a kill",
        "crash states after a power cut",
        "crash states in a recovery",
        "recoveries that replayed commits",
        "recoveries that dropped a torn tail",
        "recoveries that finished a change in place");
  }

  @Test
  void aLongLifeOfEveryOperationSurvivesCrashesAndFullDisks() {
    run(Plan.LONG_LIFE, 10);

    for (Operation.Kind kind : Operation.Kind.values()) {
      assertSeen("operations: " + kind);
    }
    assertSeen("failures of a full disk");
  }

  @Test
  void aCrashInAnySpillOrMergeLosesNothingDurable() {
    run(Plan.SPILLS, 3);

    assertSeen(
        "crash states with a delta",
        "new deltas, counted",
        "new deltas, uncounted",
        "merged deltas, uncounted",
        "merges into the lattice");
  }

  @Test
  void aFailureOfAnyOneCallEndsWritingAndReopeningRecovers() {
    run(Plan.EVERY_FAILURE, 6);

    for (Action action : Action.values()) {
      // A file that cannot be deleted is left for later, and few changes make a lattice shorter.
      if (action != Action.DELETE && action != Action.TRUNCATE) {
        assertSeen("failures of " + action);
      }
    }
  }

  @Test
  void aSeedRepeatsExactly() {
    assertThat(transcript(Plan.LONG_LIFE.seed(2))).isEqualTo(transcript(Plan.LONG_LIFE.seed(2)));
  }

  private static List<String> transcript(long seed) {
    List<String> lines = new ArrayList<>();
    Tally counts = new Tally();
    new Driver(seed, counts, lines::add).run();
    lines.add(counts.toString());
    return lines;
  }

  private void run(Plan plan, int seeds) {
    for (int n = 0; n < seeds; n++) {
      new Driver(plan.seed(n), tally, line -> {}).run();
    }
    System.out.printf(
        "%s, every fifth seed from %d to %d: %d crash states%n",
        plan, plan.seed(0), plan.seed(seeds - 1), tally.get(Tally.CRASH_STATES));
  }

  private void assertSeen(String... events) {
    for (String event : events) {
      assertThat(tally.get(event)).as(event).isPositive();
    }
  }
}
