package dev.ferrers.bench.store;

import dev.ferrers.Durability;
import dev.ferrers.IndexOptions;
import dev.ferrers.bench.data.ByteDataset;
import dev.ferrers.bench.data.Dataset;
import dev.ferrers.bench.data.Folders;
import dev.ferrers.bench.data.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The stores that can be measured. */
public enum StoreKind {
  FERRERS("Ferrers"),
  /** Ferrers as another build has it, whose classes go first on the class path. */
  BASELINE("Baseline"),
  LMDB("LMDB"),
  LMDB_BYTES("LMDB, byte keys"),
  ROCKSDB("RocksDB"),
  MVSTORE("MVStore"),
  MVSTORE_TIMER("MVStore, timed commits"),
  ARRAY("Bare array");

  private final String title;

  StoreKind(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Says whether Ferrers is to beat this store. The bare array is a floor, not a rival. */
  public boolean isPeer() {
    return this != FERRERS && this != ARRAY;
  }

  /** Opens or creates a store for a dataset's keys. */
  public Store open(Path folder, Dataset data, Durability durability) throws IOException {
    Files.createDirectories(folder);
    return switch (this) {
      case FERRERS, BASELINE -> new FerrersStore(folder, options(durability));
      case LMDB -> new LmdbStore(folder, KeyLayout.NATIVE, durability);
      case LMDB_BYTES -> new LmdbStore(folder, KeyLayout.BIG_ENDIAN, durability);
      case ROCKSDB ->
          new RocksStore(
              new Rocks(
                  folder, durability, data.isComputed() ? Rocks.Use.GROWTH : Rocks.Use.LONGS));
      case MVSTORE -> new MvStore(folder, Mv.Commits.of(durability));
      case MVSTORE_TIMER -> new MvStore(folder, Mv.Commits.ON_A_TIMER);
      case ARRAY -> new ArrayStore(folder);
    };
  }

  /** Opens or creates a store for a dataset's keys and values. */
  public ByteStore open(Path folder, ByteDataset data, Durability durability) throws IOException {
    Files.createDirectories(folder);
    return switch (this) {
      case FERRERS, BASELINE -> new FerrersByteStore(folder, data.widths(), options(durability));
      case LMDB, LMDB_BYTES -> new LmdbByteStore(folder, durability);
      case ROCKSDB -> new RocksByteStore(folder, durability);
      case MVSTORE -> new MvByteStore(folder, durability);
      case MVSTORE_TIMER, ARRAY -> throw new IllegalArgumentException(title + " holds only longs");
    };
  }

  /** Opens a store whose {@link Store#teller} can be used. */
  public Store openForTransactions(Path folder, Dataset data, Durability durability)
      throws IOException {
    return this == ROCKSDB
        ? new RocksStore(new Rocks(folder, durability, Rocks.Use.TRANSACTIONS))
        : open(folder, data, durability);
  }

  private static IndexOptions options(Durability durability) {
    return IndexOptions.defaults().withDurability(durability);
  }

  /** Makes a store of a dataset, and closes it. */
  public void load(Path folder, Dataset data) throws IOException {
    try (Store store = open(folder, data, loading())) {
      store.load(data);
    }
  }

  /** Makes a store of a dataset, whose entries are already mapped, and closes it. */
  public void load(Path folder, ByteDataset data, Records entries) throws IOException {
    try (ByteStore store = open(folder, data, loading())) {
      store.load(entries, data.size());
    }
  }

  /** LMDB loads fastest through its writable mapping, with one sync at the end. */
  private Durability loading() {
    return this == LMDB || this == LMDB_BYTES ? Durability.ASYNC : Durability.SYNC;
  }

  /** Returns the folder of this store with a dataset in it, loading it the first time. */
  public Path loaded(Dataset data) throws IOException {
    Path folder = data.folder().resolve(toString());
    if (!Files.exists(folder)) {
      Path partial = Folders.partial(folder);
      load(partial, data);
      Files.move(partial, folder);
    }
    return folder;
  }

  /** Returns a copy of the loaded store to change, in place of any earlier copy. */
  public Path copy(Dataset data) throws IOException {
    Path copy = data.copyFolder();
    Folders.delete(copy);
    Folders.copy(loaded(data), copy);
    return copy;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
