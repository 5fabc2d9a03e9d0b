package dev.ferrers.cli.text;

import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * What a number or a time may leave open. An option settles each, or else other fields of the file.
 *
 * @param zone that of a time without one
 */
public record Spelling(Decimal decimal, DateOrder dateOrder, ZoneId zone) {
  /** Nothing is settled, and times are UTC. */
  public static final Spelling OPEN = new Spelling(Decimal.OPEN, DateOrder.OPEN, ZoneOffset.UTC);

  /** The mark before a fraction. The other one separates thousands. */
  public enum Decimal {
    OPEN,
    /** A number such as 1.234 has been read with a point, though nothing proved that. */
    ASSUMED_POINT,
    POINT,
    COMMA;

    /** Tells whether the mark is known. */
    public boolean isSettled() {
      return this == POINT || this == COMMA;
    }
  }

  /** What comes first in a date such as 1/2/2020. */
  public enum DateOrder {
    OPEN,
    DAY_FIRST,
    MONTH_FIRST
  }

  /** Returns this with another decimal mark. */
  public Spelling with(Decimal other) {
    return new Spelling(other, dateOrder, zone);
  }

  /** Returns this with another order of day and month. */
  public Spelling with(DateOrder other) {
    return new Spelling(decimal, other, zone);
  }
}
