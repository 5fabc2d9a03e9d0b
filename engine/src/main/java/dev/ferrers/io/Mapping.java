package dev.ferrers.io;

import dev.ferrers.memory.Memory;

/** A read-only view of part of a file. */
public interface Mapping extends AutoCloseable {
  /** Returns the mapped bytes. Touching them after {@link #close} kills the JVM. */
  Memory buffer();

  /**
   * Brings a range into memory, and waits for it. It reads only the pages of that range, where
   * touching them could read megabytes around them. It costs a system call even if they are there.
   */
  void load(int offset, int length);

  /**
   * Says whether a range can be touched without a wait for the disk. It costs a system call, and is
   * only a hint: Windows always says no, and Linux yes for a file that the user may not write.
   */
  boolean isResident(int offset, int length);

  @Override
  void close();
}
