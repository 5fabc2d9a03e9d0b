package dev.ferrers.bench.workload;

import dev.ferrers.CheckpointStrategy;
import dev.ferrers.Durability;
import dev.ferrers.IndexOptions;
import dev.ferrers.IndexStats;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.store.FerrersStore;
import dev.ferrers.bench.store.Store;
import dev.ferrers.bench.store.StoreKind;
import java.io.IOException;
import java.nio.file.Path;

/** What has happened to a store since its load. Every store is given the same inserts. */
public enum Condition {
  LOADED,
  CHANGED_IN_PLACE,
  /** It has had a twentieth as many inserts again, and no checkpoint. */
  PENDING;

  /** Returns how many fresh keys a store in this condition holds. */
  int inserts(Dataset data) {
    return switch (this) {
      case LOADED -> 0;
      case CHANGED_IN_PLACE -> 200;
      case PENDING -> data.size() / 20;
    };
  }

  /** Opens a warm store in this condition. */
  Store open(StoreKind kind, Dataset data) throws IOException {
    Path folder = this == LOADED ? kind.loaded(data) : kind.copy(data);
    if (this == CHANGED_IN_PLACE) {
      IndexOptions inPlace =
          IndexOptions.defaults().withCheckpointStrategy(CheckpointStrategy.IN_PLACE);
      try (Store store =
          kind == StoreKind.FERRERS
              ? new FerrersStore(folder, inPlace)
              : kind.open(folder, data, Durability.SYNC)) {
        Inserts.commit(store, 0, inserts(data));
        store.checkpoint();
      }
    }
    Store store = kind.open(folder, data, Durability.SYNC);
    if (this == PENDING) {
      Inserts.commit(store, 0, inserts(data));
    }
    Subject.warm(store, data, 0, inserts(data));
    return store;
  }

  /** Fails unless Ferrers' own statistics show this condition. */
  void confirm(Store store, Dataset data) {
    if (store instanceof FerrersStore ferrers) {
      IndexStats stats = ferrers.index().stats();
      if (stats.entries() != (long) data.size() + inserts(data)
          || stats.pendingChanges() != (this == PENDING ? inserts(data) : 0)
          || (stats.alpha() < stats.h()) != (this == CHANGED_IN_PLACE)
          || stats.inPlaceCheckpoints() + stats.rewriteCheckpoints() != 0) {
        throw new IllegalStateException("expected " + this + ", found " + stats);
      }
    }
  }
}
