package dev.ferrers.fuzz.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A wrong answer, a lost commit or a damaged file makes {@link Starvation} throw. */
class AllocationFailureTest {
  private static final ClassLoader LOADER = new WatchingLoader();

  @ParameterizedTest
  @CsvSource({"LONGS, IN_PLACE", "RECORDS, AUTO"})
  @SuppressWarnings("unchecked") // The class is this loader's Starvation in all but identity.
  void theCallFailsAndTheIndexGoesOnOrSaysToReopen(String types, String strategy) throws Exception {
    Object starvation =
        LOADER
            .loadClass(Starvation.class.getName())
            .getConstructor(String.class, String.class)
            .newInstance(types, strategy);

    Map<String, List<String>> outcomes = ((Callable<Map<String, List<String>>>) starvation).call();

    outcomes.forEach((outcome, failures) -> System.out.println(outcome + ": " + failures.size()));
    assertThat(outcomes.get(Starvation.WENT_ON))
        .hasSizeGreaterThan(300)
        .anyMatch(where -> where.endsWith(Allocations.NATIVE));
    assertThat(outcomes.getOrDefault(Starvation.SAID_TO_REOPEN, List.of()))
        .noneMatch(where -> where.startsWith("reads:") || where.startsWith("snapshot:"));
    // A heap without room for one small object can strand what was about to be handed to it.
    assertThat(outcomes.getOrDefault(Starvation.LEAKED, List.of()))
        .noneMatch(where -> where.endsWith(Allocations.NATIVE) || where.startsWith("reads:"));
  }
}
