package dev.ferrers;

/**
 * A {@link Transaction} could not commit, as something that it read has changed. It has changed
 * nothing, and may be run again from the start.
 */
public final class ConflictException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ConflictException() {
    super("something that the transaction read has changed since; run it again, as transact does");
  }
}
