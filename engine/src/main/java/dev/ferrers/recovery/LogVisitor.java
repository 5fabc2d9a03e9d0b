package dev.ferrers.recovery;

import dev.ferrers.directory.Findings;
import dev.ferrers.format.FileName;
import java.io.IOException;

/** Is told what the logs of an index hold, in order. Damage may have cost commits. */
public interface LogVisitor extends Findings {
  /** Starts a log, which is sealed if it can no longer grow. */
  default void log(FileName name, boolean sealed) {}

  /** Receives a valid record, whose changes can be read until this returns. */
  default void record(LogRecord record) throws IOException {}

  /** Receives the bytes of a write that a crash cut off before it was acknowledged. */
  default void tornTail(FileName name, long offset, long bytes) {}
}
