package dev.ferrers.fuzz.parser;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A target throws on a wrong exception, a large allocation or a leak. */
class HostileInputTest {
  static final List<String> TARGETS = Targets.NAMES;

  private static final int[] EXTREMES = {0, -1, Integer.MAX_VALUE, 1 << 28, 60_000};
  private static final int HEADER_BYTES = 160;
  private static final int SPLICES = 600;

  @ParameterizedTest
  @FieldSource("TARGETS")
  void wellFormedInputsAreAccepted(String name) {
    Target target = Targets.named(name);

    assertThat(target.seeds()).isNotEmpty().allMatch(seed -> Targets.run(target, seed));
  }

  @ParameterizedTest
  @FieldSource("TARGETS")
  void extremeNumbersInAnyFieldOfAHeaderDoNoHarm(String name) {
    Target target = Targets.named(name);
    List<Boolean> accepted = new ArrayList<>();
    List<byte[]> seeds = target.seeds();
    for (byte[] seed : List.of(seeds.get(0), seeds.get(seeds.size() - 1))) {
      for (int at = 0; at < Math.min(HEADER_BYTES, seed.length - Integer.BYTES); at++) {
        for (int extreme : EXTREMES) {
          byte[] input = seed.clone();
          Input.fields(input).putInt(at, extreme);
          accepted.add(run(target, input, extreme + " at " + at));
        }
      }
    }

    assertThat(accepted).contains(false);
  }

  /**
   * Those that are in use are lengths, offsets, states, filters and fences, under valid checksums.
   */
  @ParameterizedTest
  @ValueSource(strings = {"records", "delta"})
  void extremeBytesAnywhereInAFileDoNoHarm(String name) {
    Target target = Targets.named(name);
    List<byte[]> seeds = target.seeds();
    List<Boolean> accepted = new ArrayList<>();
    for (int seed = 0; seed < 2 * SPLICES; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      byte[] input = seeds.get(seed % seeds.size()).clone();
      int at = random.nextInt(seed % 5 == 0 ? input.length - 200 : 1, input.length);
      while (input[at] == 0) {
        at = random.nextInt(1, input.length);
      }
      int end = Math.min(input.length, at + random.nextInt(1, 4));
      Arrays.fill(input, at, end, (byte) (random.nextBoolean() ? -1 : 1 << random.nextInt(9)));
      accepted.add(run(target, input, "seed " + seed));
    }

    assertThat(accepted).contains(true, false);
  }

  /** In a lattice, that puts keys out of order under valid checksums. */
  @ParameterizedTest
  @FieldSource("TARGETS")
  void bytesCopiedFromOnePlaceToAnotherDoNoHarm(String name) {
    Target target = Targets.named(name);
    List<byte[]> seeds = target.seeds();
    List<Boolean> accepted = new ArrayList<>();
    for (int seed = 0; seed < SPLICES; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      byte[] input = seeds.get(seed % seeds.size()).clone();
      for (int copies = random.nextInt(1, 4); copies > 0; copies--) {
        int length = random.nextInt(1, Math.min(input.length, 1 << random.nextInt(1, 11)));
        int to = random.nextInt(input.length - length + 1);
        int from = random.nextInt(input.length - length + 1);
        System.arraycopy(input, from, input, to, length);
      }
      accepted.add(run(target, input, "seed " + seed));
    }

    assertThat(accepted).contains(false);
  }

  static boolean run(Target target, byte[] input, String description) {
    try {
      return Targets.run(target, input);
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError(description + ": " + e, e);
    }
  }
}
