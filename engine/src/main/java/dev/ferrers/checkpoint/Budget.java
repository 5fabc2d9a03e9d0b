package dev.ferrers.checkpoint;

import dev.ferrers.memory.Account;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A bound on the memory of some indexes, and their background thread. Each write buffer may take a
 * quarter of it. As they near it together, the largest is checkpointed. Thread-safe.
 */
public final class Budget {
  /** A smaller buffer gives back too little to be worth a file. */
  private static final long MIN_BUFFER_BYTES = 4 << 10;

  private final long limit;
  private final Account account = new Account(null);
  private final Background background = new Background();
  private final Set<Pacer> members = ConcurrentHashMap.newKeySet();

  public Budget(long limit) {
    this.limit = limit;
  }

  public static Budget unshared() {
    return new Budget(Long.MAX_VALUE);
  }

  public long limit() {
    return limit;
  }

  public Account account() {
    return account;
  }

  /** Returns the most that one buffer, sort or change in place may take. */
  public long share() {
    return limit / 4;
  }

  public boolean isTight() {
    return account.bytes() > limit / 4 * 3;
  }

  boolean isShared() {
    return limit != Long.MAX_VALUE;
  }

  Background background() {
    return background;
  }

  void add(Pacer member) {
    members.add(member);
  }

  void remove(Pacer member) {
    members.remove(member);
  }

  /**
   * Starts to give memory back if it is tight, and if it is nearly spent does so before returning.
   * Snapshots and block tables cannot be made to, so then the buffers stay small.
   */
  void relieve() {
    for (int left = members.size() + 1; left > 0 && isTight(); left--) {
      boolean urgent = account.bytes() > limit / 8 * 7;
      Pacer largest = null;
      long most = Math.max(MIN_BUFFER_BYTES, limit / 16 / Math.max(1, members.size()));
      for (Pacer member : members) {
        long bytes = member.reclaimable(urgent);
        largest = bytes > most ? member : largest;
        most = Math.max(most, bytes);
      }
      if (largest != null) {
        largest.giveBack(urgent);
      }
      if (largest == null || !urgent) {
        return;
      }
    }
  }
}
