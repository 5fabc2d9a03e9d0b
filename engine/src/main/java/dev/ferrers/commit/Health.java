package dev.ferrers.commit;

import dev.ferrers.format.DamageException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Whether an index still takes writes. After a failed write or sync nobody knows what the disk
 * holds, and a retry proves nothing, so the first failure stands until the index is reopened.
 */
public final class Health {
  private volatile @Nullable Throwable failure;
  private volatile boolean reported;
  private volatile boolean closing;

  /** Records a failure that the caller is about to throw to the user. */
  public void fail(Throwable cause) {
    record(cause, true);
  }

  /** Records a failure of the background thread, for the next write or the close to throw. */
  public void failUnseen(Throwable cause) {
    record(cause, false);
  }

  private synchronized void record(Throwable cause, boolean seen) {
    if (failure == null) {
      failure = cause;
      reported = seen;
    }
  }

  /** Notes that a failure was thrown to someone who is not this index's user. */
  public void forgetReport() {
    reported = false;
  }

  public void beginClosing() {
    closing = true;
  }

  public boolean isClosing() {
    return closing;
  }

  public boolean hasFailed() {
    return failure != null;
  }

  public void requireWritable() throws IOException {
    if (closing) {
      throw new IllegalStateException("the index is closed");
    }
    requireNoFailure();
  }

  /** Throws a failure that no call has thrown yet. */
  public void reportUnseen() throws IOException {
    if (!reported) {
      requireNoFailure();
    }
  }

  public void requireNoFailure() throws IOException {
    Throwable cause = failure;
    if (cause == null) {
      return;
    }
    reported = true;
    if (cause instanceof DamageException damage) {
      throw new DamageException(damage.file(), damage.offset(), damage.detail());
    }
    throw new IOException(
        "the index takes no writes until it is reopened, after this failure: "
            + (cause instanceof IOException ? cause.getMessage() : cause),
        cause);
  }
}
