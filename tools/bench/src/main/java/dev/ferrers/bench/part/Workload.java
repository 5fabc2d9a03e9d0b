package dev.ferrers.bench.part;

import dev.ferrers.bench.store.StoreKind;

/** What one row of a table measures, on a store of {@code long} keys. */
interface Workload {
  /** Returns the name of the workload's constant. */
  String name();

  String title();

  boolean appliesTo(StoreKind kind);

  Job job(Settings settings);
}
