package dev.ferrers.bench.store;

/** One thread's transactions. */
public interface Teller extends AutoCloseable {
  /** Reads two accounts and moves an amount between them, trying again after each conflict. */
  void transfer(long from, long to, long amount);

  @Override
  default void close() {}
}
