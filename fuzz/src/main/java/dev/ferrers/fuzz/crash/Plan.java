package dev.ferrers.fuzz.crash;

/** What the driver does with a workload. A seed's remainder by five picks it, in this order. */
public enum Plan {
  /** A few operations, crashed at every step, and again at every step of every recovery. */
  EVERY_STEP(6, 150, true, 1),
  /**
   * A long life that goes on after crashes, failed calls and full disks. It is crashed at every
   * step, and some of the recoveries are crashed too.
   */
  LONG_LIFE(60, 500, true, 0.04),
  /** A few operations, run once for each step with that step failing, and crashed from there on. */
  EVERY_FAILURE(6, 150, true, 0),
  /** Many operations on many keys, for the answers. Only the workload's own crashes happen. */
  MODEL(600, 4000, false, 0),

  /** A long life of small changes to a larger lattice, which go through deltas and their merges. */
  SPILLS(60, 600, true, 0.02);

  final int operations;
  final int maxKeys;
  final boolean crashesAtEachStep;
  final double shareOfRecoveriesCrashed;

  Plan(int operations, int maxKeys, boolean crashesAtEachStep, double shareOfRecoveriesCrashed) {
    this.operations = operations;
    this.maxKeys = maxKeys;
    this.crashesAtEachStep = crashesAtEachStep;
    this.shareOfRecoveriesCrashed = shareOfRecoveriesCrashed;
  }

  /** Returns this plan's seed number {@code n}. */
  @SuppressWarnings("EnumOrdinal") // The order is documented.
  public long seed(long n) {
    return n * values().length + ordinal();
  }

  static Plan of(long seed) {
    return values()[Math.floorMod(seed, values().length)];
  }

  /** Says whether the workload's own operations include crashes and faults. */
  boolean isEventful() {
    return this == LONG_LIFE || this == MODEL || this == SPILLS;
  }
}
