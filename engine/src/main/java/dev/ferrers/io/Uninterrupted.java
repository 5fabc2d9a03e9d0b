package dev.ferrers.io;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A thread for one task, which no interrupt reaches. */
final class Uninterrupted<T> extends Thread {
  private final IoTask<T> task;
  private @Nullable T result;
  private @Nullable Throwable failure;

  private Uninterrupted(IoTask<T> task) {
    super(null, null, "ferrers map", 0, false);
    this.task = task;
    setDaemon(true);
  }

  /** Runs a task to its end, and keeps any interrupt of the caller for later. */
  static <T> T call(IoTask<T> task) throws IOException {
    boolean interrupted = Thread.interrupted();
    try {
      Uninterrupted<T> thread = new Uninterrupted<>(task);
      try {
        thread.start();
      } catch (OutOfMemoryError noMoreThreads) {
        return task.run();
      }
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
      return thread.outcome();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void run() {
    try {
      result = task.run();
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
    }
  }

  /** Ignores even an interrupt of the whole thread group. */
  @Override
  public void interrupt() {}

  private T outcome() throws IOException {
    if (failure instanceof IOException e) {
      throw e;
    }
    if (failure instanceof RuntimeException e) {
      throw e;
    }
    if (failure instanceof Error e) {
      throw e;
    }
    return Objects.requireNonNull(result);
  }
}
