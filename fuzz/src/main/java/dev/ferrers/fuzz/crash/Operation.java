package dev.ferrers.fuzz.crash;

import java.util.function.Consumer;

/** One thing that a workload does. */
record Operation(Kind kind, String arguments, Consumer<Run> action) {
  /** The kinds of operation, each with its weight in a draw. */
  enum Kind {
    PUT(18),
    PUT_IF_ABSENT(4),
    COMPARE_AND_SET(4),
    REMOVE(7),
    COMPARE_AND_REMOVE(2),
    REMOVE_RANGE(4),
    BATCH(14),
    TRANSACTION(6),
    CONFLICT(2),
    MAP_PUT_ALL(2),
    MAP_CLEAR(1),
    MAP_POLL(2),
    LOAD(3),
    ABANDONED_LOAD(1),
    SYNC(3),
    CHECKPOINT(7),
    COMPACT(2),
    COMPACT_IN_PLACE(4),
    HOLD_SNAPSHOT(1),
    HOLD_CURSOR(1),
    HOLD_READER(1),
    REOPEN(3),
    CRASH(6),
    FAIL_SOON(2),
    FILL_DISK(1),
    OPEN(0),
    CLOSE(0);

    final int weight;

    Kind(int weight) {
      this.weight = weight;
    }

    /** Says whether it leaves no delta. */
    boolean emptiesDeltas() {
      return this == CHECKPOINT || this == COMPACT || this == COMPACT_IN_PLACE;
    }

    boolean isMishap() {
      return this == CRASH || this == FAIL_SOON || this == FILL_DISK;
    }
  }

  static final Operation OPEN = new Operation(Kind.OPEN, "", Run::open);
  static final Operation CLOSE = new Operation(Kind.CLOSE, "", Run::close);

  @Override
  public String toString() {
    return (kind + " " + arguments).strip();
  }
}
