package dev.ferrers.fuzz.subject;

/** An open transaction. */
public interface Pending extends Reads {
  void put(long key, long value);

  boolean remove(long key);

  long removeRange(Range range);

  /** Says whether it was committed, and not in conflict. */
  boolean commit();
}
