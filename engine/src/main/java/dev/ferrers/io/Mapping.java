package dev.ferrers.io;

import dev.ferrers.memory.Memory;

/** A read-only view of part of a file. */
public interface Mapping extends AutoCloseable {
  /** Returns the mapped bytes. Touching them after {@link #close} kills the JVM. */
  Memory buffer();

  @Override
  void close();
}
