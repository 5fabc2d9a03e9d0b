package dev.ferrers.kafka;

import java.time.Duration;

/**
 * When the entries of a window or session store expire. An operator's output can depend on it, so
 * the edges lie exactly where those of the built-in stores do.
 *
 * @param periodMs how long an entry lives
 * @param segmentMs the span of time whose entries lie together
 * @param emits what the store's operator asks for, by time alone, when windows close
 */
record Retention(long periodMs, long segmentMs, Emits emits) {
  private static final long MIN_STEP_MS = 60_000;

  /** An emit reads whole segments and a fetch seeks in each, so neither extreme is good. */
  private static final int EMITTING_SEGMENTS_IN_A_STEP = 8;

  enum Emits {
    NOTHING,
    FIXED_WINDOWS,
    SLIDING_WINDOWS,
    SESSIONS
  }

  static Retention of(Duration period) {
    long periodMs = millis(period, "retention");
    return new Retention(periodMs, stepMs(periodMs), Emits.NOTHING);
  }

  static long millis(Duration duration, String what) {
    if (duration.isNegative() || duration.compareTo(Duration.ofMillis(Long.MAX_VALUE)) > 0) {
      throw new IllegalArgumentException(
          "the " + what + " must be from 0 to " + Long.MAX_VALUE + " ms, not " + duration);
    }
    return duration.toMillis();
  }

  /** With a segment for each window, an emit reads only the windows that have closed. */
  Retention emittingWindowsOf(Duration size) {
    return new Retention(periodMs, Math.max(1, millis(size, "window size")), Emits.FIXED_WINDOWS);
  }

  Retention emittingSlidingWindows() {
    return new Retention(periodMs, segmentMs / EMITTING_SEGMENTS_IN_A_STEP, Emits.SLIDING_WINDOWS);
  }

  Retention emittingSessions() {
    return new Retention(periodMs, segmentMs / EMITTING_SEGMENTS_IN_A_STEP, Emits.SESSIONS);
  }

  /**
   * Returns the earliest time that reads show. A window that is yet to be emitted gets 1 ms more.
   */
  long visibleFrom(long streamTime) {
    boolean emitsWindows = emits == Emits.FIXED_WINDOWS || emits == Emits.SLIDING_WINDOWS;
    long edge = Math.max(-1, streamTime - periodMs);
    return Math.max(0, emitsWindows || edge == Long.MAX_VALUE ? edge : edge + 1);
  }

  /** Returns the earliest time that is stored. It moves in steps, so that removals are few. */
  long keptFrom(long streamTime) {
    long edge = Math.max(0, streamTime - periodMs);
    return edge - edge % stepMs(periodMs);
  }

  private static long stepMs(long periodMs) {
    return Math.max(periodMs / 2, MIN_STEP_MS);
  }
}
