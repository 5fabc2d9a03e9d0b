package dev.ferrers.bench.store;

import dev.ferrers.Durability;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.agrona.DirectBuffer;
import org.lmdbjava.Cursor;
import org.lmdbjava.Dbi;
import org.lmdbjava.DbiFlags;
import org.lmdbjava.DirectBufferProxy;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.lmdbjava.PutFlags;
import org.lmdbjava.Txn;

/** An open LMDB, through lmdbjava. The module's README gives the reason for each setting. */
final class Lmdb implements AutoCloseable {
  static final PutFlags[] APPEND = {PutFlags.MDB_APPEND};
  static final PutFlags[] CURRENT = {PutFlags.MDB_CURRENT};
  static final PutFlags[] ANYWHERE = {};
  private static final long MAP_BYTES = 32L << 30;

  static {
    System.setProperty(Env.DISABLE_CHECKS_PROP, "true");
  }

  final Env<DirectBuffer> env;
  final Dbi<DirectBuffer> dbi;
  private final Path file;

  Lmdb(Path folder, Durability durability, DbiFlags... keyMode) {
    file = folder.resolve("data.mdb");
    Set<EnvFlags> flags = EnumSet.of(EnvFlags.MDB_NOTLS, EnvFlags.MDB_NOMEMINIT);
    if (durability == Durability.ASYNC) {
      flags.add(EnvFlags.MDB_NOSYNC);
      flags.add(EnvFlags.MDB_WRITEMAP);
    }
    env =
        Env.create(DirectBufferProxy.PROXY_DB)
            .setMapSize(MAP_BYTES)
            .setMaxReaders(16)
            .open(folder.toFile(), flags.toArray(EnvFlags[]::new));
    dbi = env.openDbi((byte[]) null, keyMode);
  }

  /** Lets a loader append through a cursor, and then commits and syncs. */
  void load(Consumer<Cursor<DirectBuffer>> loader) {
    try (Txn<DirectBuffer> txn = env.txnWrite()) {
      try (Cursor<DirectBuffer> cursor = dbi.openCursor(txn)) {
        loader.accept(cursor);
      }
      txn.commit();
    }
    env.sync(true);
  }

  @Override
  public void close() {
    long used = (env.info().lastPageNumber + 1) * env.stat().pageSize;
    env.close();
    // A writable mapping leaves a sparse file as long as the map.
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.truncate(used);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One thread's read transaction and cursor, which are renewed and never made again. */
  static class Reading {
    final Txn<DirectBuffer> txn;
    final Cursor<DirectBuffer> cursor;
    private boolean cursorIsStale;

    Reading(Lmdb lmdb) {
      txn = lmdb.env.txnRead();
      cursor = lmdb.dbi.openCursor(txn);
    }

    /** Returns the cursor, ready to be placed. Gets do not pay for its renewal. */
    final Cursor<DirectBuffer> freshCursor() {
      if (cursorIsStale) {
        cursor.renew(txn);
        cursorIsStale = false;
      }
      return cursor;
    }

    public final void refresh() {
      txn.reset();
      txn.renew();
      cursorIsStale = true;
    }

    public final void close() {
      cursor.close();
      txn.close();
    }
  }
}
