package dev.ferrers.bench.workload;

/** What an iteration can yield. Times are in nanoseconds, and sizes in bytes. */
public enum Figure {
  /** The time of each operation: JMH's own measurement, unless the benchmark notes one. */
  TIME,
  /** How many operations one call of the benchmark made, if it says. */
  OPERATIONS,
  /** 1 if a write run was stopped by the clock, and otherwise 0. */
  CUT_SHORT,
  /** The heap that the calling thread allocated for each operation. */
  ALLOCATED,
  P50,
  P99,
  P999,
  SLOWEST,
  GET,
  SEEK,
  LOAD,
  STORED,
  PUT,
  SETTLED_PUT,
  WRITTEN,
  MEMORY,
  CLOSE,
  RECOVERY,
  COLD_OPEN,
  COLD_GET,
  COLD_GET_BYTES,
  COLD_PUT,
  COLD_PUT_BYTES,
  SORTEDNESS,
  JUMP_FACTOR
}
