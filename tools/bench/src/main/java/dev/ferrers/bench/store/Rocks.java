package dev.ferrers.bench.store;

import dev.ferrers.Durability;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.DataBlockIndexType;
import org.rocksdb.EnvOptions;
import org.rocksdb.FlushOptions;
import org.rocksdb.HyperClockCache;
import org.rocksdb.IngestExternalFileOptions;
import org.rocksdb.OptimisticTransactionDB;
import org.rocksdb.Options;
import org.rocksdb.ReadOptions;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.SstFileWriter;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/** An open RocksDB, through JNI. The module's README gives the reason for each setting. */
final class Rocks implements AutoCloseable {
  private static final int BLOCK_BYTES = 4096;
  private static final int RECYCLED_LOGS = 2;
  private static final int AGED_LOG_BYTES = 16 << 20;
  private static final int ENTRIES_PER_TABLE = 10_000_000;
  private static final long POLL_NANOS = 5_000_000;

  static {
    RocksDB.loadLibrary();
  }

  /** What a database is opened for. */
  enum Use {
    LONGS,
    BYTES,
    /** Its gets all find their keys, so the loaded tables are better without filters. */
    GROWTH,
    TRANSACTIONS
  }

  /** Writes an entry of a load. */
  interface Source {
    void write(SstFileWriter table, int rank) throws RocksDBException;
  }

  final RocksDB db;
  final WriteOptions writeOptions = new WriteOptions();
  private final Path folder;
  private final Use use;
  private final Cache cache;
  private final BloomFilter filter = new BloomFilter(10);
  private final Options options = new Options();

  Rocks(Path folder, Durability durability, Use use) {
    this.folder = folder;
    this.use = use;
    cache = new HyperClockCache(use == Use.BYTES ? 2L << 30 : 1L << 30, BLOCK_BYTES, -1, false);
    writeOptions.setSync(durability == Durability.SYNC);
    options
        .setCreateIfMissing(true)
        .setRecycleLogFileNum(RECYCLED_LOGS)
        .setCompressionType(CompressionType.NO_COMPRESSION)
        .setMemtablePrefixBloomSizeRatio(0.02)
        .setMemtableWholeKeyFiltering(true)
        .setTableFormatConfig(tables().setFilterPolicy(filter));
    try {
      db =
          use == Use.TRANSACTIONS
              ? OptimisticTransactionDB.open(options, folder.toString())
              : RocksDB.open(options, folder.toString());
    } catch (RocksDBException e) {
      throw new IllegalStateException(e);
    }
  }

  private BlockBasedTableConfig tables() {
    return new BlockBasedTableConfig()
        .setBlockCache(cache)
        .setBlockSize(BLOCK_BYTES)
        .setDataBlockIndexType(DataBlockIndexType.kDataBlockBinaryAndHash)
        .setBlockRestartInterval(4);
  }

  /** Writes sorted entries to tables, and moves those into the last level. */
  void load(int count, Source source) {
    List<String> files = new ArrayList<>();
    try (EnvOptions env = new EnvOptions();
        Options loading = new Options(options);
        IngestExternalFileOptions ingest = new IngestExternalFileOptions()) {
      if (use == Use.GROWTH) {
        loading.setTableFormatConfig(tables());
      }
      for (int rank = 0; rank < count; ) {
        String file = folder.resolve("ingested-" + rank).toString();
        try (SstFileWriter table = new SstFileWriter(env, loading)) {
          table.open(file);
          for (int end = Math.min(count, rank + ENTRIES_PER_TABLE); rank < end; rank++) {
            source.write(table, rank);
          }
          table.finish();
        }
        files.add(file);
      }
      db.ingestExternalFile(files, ingest.setMoveFiles(true));
    } catch (RocksDBException e) {
      throw new IllegalStateException(e);
    }
  }

  void flush() {
    try (FlushOptions flush = new FlushOptions()) {
      db.flush(flush.setWaitForFlush(true));
    } catch (RocksDBException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Waits until no compaction is running or due. */
  void awaitCompactions() {
    try {
      while (db.getLongProperty("rocksdb.compaction-pending") > 0
          || db.getLongProperty("rocksdb.num-running-compactions") > 0) {
        LockSupport.parkNanos(POLL_NANOS);
      }
    } catch (RocksDBException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Fills and retires logs, so that commits overwrite a recycled one and sync no new length. */
  void ageLog() {
    for (int log = 0; log <= RECYCLED_LOGS; log++) {
      try (WriteBatch batch = new WriteBatch()) {
        batch.putLogData(new byte[AGED_LOG_BYTES]);
        // Only a memtable with something in it is flushed. No entry has the empty key.
        batch.delete(new byte[0]);
        db.write(writeOptions, batch);
      } catch (RocksDBException e) {
        throw new IllegalStateException(e);
      }
      flush();
    }
  }

  @Override
  public void close() {
    db.close();
    options.close();
    writeOptions.close();
    filter.close();
    cache.close();
  }

  /** One thread's options and iterator. */
  static class Reading {
    final RocksDB db;
    final ReadOptions options = new ReadOptions();

    /** Made on first use, since an open iterator pins its memtables. */
    private @Nullable RocksIterator reused;

    private boolean stale;

    Reading(Rocks rocks) {
      db = rocks.db;
    }

    final RocksIterator iterator() {
      if (reused == null) {
        reused = db.newIterator(options);
      } else if (stale) {
        try {
          reused.refresh();
        } catch (RocksDBException e) {
          throw new IllegalStateException(e);
        }
      }
      stale = false;
      return reused;
    }

    public final void refresh() {
      stale = true;
    }

    public final void close() {
      if (reused != null) {
        reused.close();
      }
      options.close();
    }
  }
}
