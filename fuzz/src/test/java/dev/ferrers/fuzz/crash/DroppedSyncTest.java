package dev.ferrers.fuzz.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.fail;

import dev.ferrers.Durability;
import dev.ferrers.io.SyncPoint;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Shows that the driver can fail, and that no sync of the protocol is needless. */
class DroppedSyncTest {
  private static final int MAX_SEEDS = 100;

  static Stream<Arguments> syncs() {
    return Stream.of(SyncPoint.values())
        .flatMap(point -> Stream.of(Durability.values()).map(each -> Arguments.of(point, each)));
  }

  @ParameterizedTest
  @MethodSource("syncs")
  void theDriverFindsALossWithoutIt(SyncPoint point, Durability durability) {
    for (int n = 0; n < MAX_SEEDS; n++) {
      long seed = (point == SyncPoint.DELTA_WRITTEN ? Plan.SPILLS : Plan.EVERY_STEP).seed(n);
      if (Setup.of(seed).durability() != durability) {
        continue;
      }
      Throwable loss = catchThrowable(driver(seed).dropping(point)::run);
      if (loss != null) {
        assertThat(loss)
            .hasMessageStartingWith("fuzz/run replay " + seed + " --drop " + point)
            .hasMessageContaining("a power cut");
        System.out.println("without " + point + ", seed " + seed + ": " + loss.getCause());
        return;
      }
    }
    fail("no seed misses " + point + " under " + durability);
  }

  private static Driver driver(long seed) {
    return new Driver(seed, new Tally(), line -> {});
  }
}
