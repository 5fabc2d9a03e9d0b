package dev.ferrers.cli.shell;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Lets a command stop tidily on Ctrl-C or SIGTERM. Unless it calls {@link #defer}, a signal ends
 * the process at once, which an index survives like any crash.
 */
public final class Interruption {
  private final boolean hearsSignals;
  private final Duration signalLag;
  private final CountDownLatch requested = new CountDownLatch(1);
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile boolean deferring;
  private volatile boolean patient;

  /** {@code signalLag} is how long a signal may take to become a {@link #request}. */
  Interruption(boolean hearsSignals, Duration signalLag) {
    this.hearsSignals = hearsSignals;
    this.signalLag = signalLag;
  }

  /**
   * From now on a signal only sets {@link #requested}, and the process lives until the command
   * ends. If that takes longer than {@code patience}, {@code lastResort} runs and the process ends.
   */
  public void defer(Duration patience, Runnable lastResort) {
    deferring = true;
    if (!hearsSignals) {
      return;
    }
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> onSignal(patience, lastResort)));
    } catch (IllegalStateException alreadyEnding) {
      request();
    }
  }

  /** From now on the process lives until the command ends, however long that takes. */
  public void deferUntilEnd() {
    patient = true;
    defer(Duration.ofDays(1), () -> {});
  }

  /** Asks the command to stop, as a signal does. */
  public void request() {
    requested.countDown();
  }

  /** Tells whether the user has asked the command to stop. */
  public boolean requested() {
    return requested.getCount() == 0;
  }

  /** Gives a signal that has already been sent the time to arrive, if the command is to see it. */
  public void awaitPendingSignal() {
    boolean unused = deferring && await(requested, signalLag);
  }

  /** Lets the process end. */
  public void commandEnded() {
    ended.countDown();
  }

  private void onSignal(Duration patience, Runnable lastResort) {
    request();
    while (!await(ended, patience)) {
      if (!patient) {
        lastResort.run();
        return;
      }
    }
  }

  private static boolean await(CountDownLatch event, Duration limit) {
    try {
      return event.await(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
