package dev.ferrers.kafka;

/** The order in which a scan gives its entries. */
enum Direction {
  FORWARD,
  BACKWARD
}
