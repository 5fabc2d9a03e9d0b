package dev.ferrers.fuzz.crash;

import dev.ferrers.CheckpointStrategy;
import dev.ferrers.Durability;
import dev.ferrers.IndexOptions;
import dev.ferrers.SearchStrategy;
import dev.ferrers.fuzz.disk.HiddenOptions;
import dev.ferrers.fuzz.subject.Types;
import dev.ferrers.io.Disk;
import java.util.List;
import java.util.SplittableRandom;

/** All that a seed fixes about a run, besides its operations. */
public record Setup(
    long seed,
    Plan plan,
    Types types,
    Durability durability,
    CheckpointStrategy strategy,
    int sectorBytes) {
  /** Seven, like three strategies and two durabilities, shares no factor with the others. */
  private static final List<Types> TYPES =
      List.of(
          Types.LONGS,
          Types.RECORDS,
          Types.WIDE,
          Types.RECORD_KEYS,
          Types.SET,
          Types.RECORD_VALUES,
          Types.WIDEST);

  /** Sectors smaller than any real one also tear the small records of small workloads. */
  private static final List<Integer> SECTOR_BYTES = List.of(512, 16, 512, 64, 4096);

  /** Any 42 seeds in a row of one plan have every mixture of types, durability and strategy. */
  public static Setup of(long seed) {
    long n = Math.floorDiv(seed, Plan.values().length);
    Plan plan = Plan.of(seed);
    return new Setup(
        seed,
        plan,
        pick(TYPES, n),
        pick(List.of(Durability.values()), n),
        plan == Plan.SPILLS
            ? CheckpointStrategy.AUTO
            : pick(List.of(CheckpointStrategy.values()), n),
        pick(SECTOR_BYTES, n));
  }

  /** Draws the options of one opening, with bounds that a small workload reaches. */
  IndexOptions options(Disk disk, SplittableRandom random) {
    long scale =
        (types == Types.WIDEST ? 12L : types.name().startsWith("RECORD") ? 6L : 1L)
            * (plan == Plan.MODEL ? 8 : 1);
    IndexOptions options =
        HiddenOptions.replayable(disk, seed)
            .withDurability(durability)
            .withCheckpointStrategy(strategy)
            .withSearchStrategy(pick(List.of(SearchStrategy.values()), random.nextLong()))
            .withWriteBufferBytes(scale * (32L << random.nextInt(plan == Plan.SPILLS ? 2 : 8)));
    long overlayBytes = random.nextInt(4) == 0 ? scale * 6000 : 1 << 24;
    long sortBytes = random.nextBoolean() ? scale * 1500 : 1 << 20;
    long quickBytes =
        pick(List.of(0L, 200_000L, plan == Plan.SPILLS ? 0 : 256L << 20), random.nextLong());
    return HiddenOptions.withMemory(
        HiddenOptions.withQuickBytes(options, quickBytes), overlayBytes, sortBytes);
  }

  private static <T> T pick(List<T> choices, long n) {
    return choices.get(Math.floorMod(n, choices.size()));
  }
}
