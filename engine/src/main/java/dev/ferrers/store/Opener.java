package dev.ferrers.store;

import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.cells.LatticeFile;
import dev.ferrers.cells.LatticeOpener;
import dev.ferrers.directory.Catalog;
import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.directory.Locks;
import dev.ferrers.format.IncompatibleException;
import dev.ferrers.format.Manifest;
import dev.ferrers.format.Schema;
import dev.ferrers.io.DiskLock;
import dev.ferrers.memory.Account;
import dev.ferrers.recovery.Creation;
import dev.ferrers.recovery.OpenFiles;
import dev.ferrers.recovery.Repair;
import dev.ferrers.recovery.Replay;
import dev.ferrers.view.SortedFiles;
import dev.ferrers.view.States;
import java.io.IOException;
import java.nio.file.Path;

/** Opens an index. Whatever is refused is refused before anything is written. */
public final class Opener {
  private final Settings settings;
  private final IndexDirectory directory;
  private final Schema schema;
  private final Account account;

  private Opener(Path path, Schema schema, Settings settings) {
    this.settings = settings;
    this.directory = new IndexDirectory(settings.disk(), path);
    this.schema = schema;
    account = new Account(settings.budget().account());
  }

  /** Opens for writing: creates the index if there is none, and recovers it if need be. */
  public static Store open(Path path, Schema schema, Settings settings) {
    try {
      return new Opener(path, schema, settings).openWriter();
    } catch (IOException | RuntimeException e) {
      throw settings.failures().apply(e);
    }
  }

  /** Opens for reading, beside any writer, and writes nothing. */
  public static Store openReadOnly(Path path, Schema schema, Settings settings) {
    try {
      return new Opener(path, schema, settings).openFollower();
    } catch (IOException | RuntimeException e) {
      throw settings.failures().apply(e);
    }
  }

  /** Reads the types of an index, and writes nothing. */
  public static Schema readSchema(Path path, Settings settings) {
    IndexDirectory directory = new IndexDirectory(settings.disk(), path);
    try {
      directory.requireIndex();
      return directory.readManifest().lattice().schema();
    } catch (IOException | RuntimeException e) {
      throw settings.failures().apply(e);
    }
  }

  private Store openFollower() throws IOException {
    try (OpenFiles files = OpenFiles.pinned(directory)) {
      requireSchema(files.manifest());
      LatticeFile lattice = files.lattice();
      WriteBuffer buffer = new WriteBuffer(schema, account);
      try {
        Replay replay = new Replay(files, buffer);
        replay.readAll(files);
        States states =
            new States(settings.search(), SortedFiles.of(lattice, files.deltas()), buffer, account);
        Follower follower = new Follower(directory, states, files.manifest(), replay);
        return new Store(settings, states, recovered(files, replay), null, follower);
      } finally {
        buffer.release();
      }
    }
  }

  private Store openWriter() throws IOException {
    boolean lockFileWasMissing = false;
    if (!directory.holdsIndex()) {
      Creation.createDirectory(settings.disk(), directory.path());
    } else if (!Locks.fileExists(directory)) {
      // Taking the lock will create its file, so first see that the index can be opened at all.
      openFollower().close();
      lockFileWasMissing = true;
    }
    DiskLock lock = Locks.lockWriter(directory);
    Store store;
    try {
      if (!directory.holdsIndex()) {
        Creation.createFiles(directory, schema, settings.indexIds().getAsLong());
      }
      store = recover(lock, lockFileWasMissing);
    } catch (IOException | RuntimeException | Error e) {
      lock.close();
      throw e;
    }
    try {
      store.writer().start();
      return store;
    } catch (IOException | RuntimeException | Error e) {
      store.close();
      throw e;
    }
  }

  private Store recover(DiskLock lock, boolean lockFileWasMissing) throws IOException {
    Manifest manifest = directory.readManifest();
    requireSchema(manifest);
    WriteBuffer buffer = new WriteBuffer(schema, account);
    try (OpenFiles files = OpenFiles.of(directory, manifest)) {
      LatticeFile lattice = files.lattice();
      Replay replay = new Replay(files, buffer);
      replay.readAll(files);
      Catalog catalog = Repair.run(files, replay, lockFileWasMissing);
      if (manifest.redo() == null) {
        lattice.retain();
      } else {
        lattice = LatticeOpener.open(directory, manifest.lattice(), null);
      }
      States states =
          new States(settings.search(), SortedFiles.of(lattice, files.deltas()), buffer, account);
      lattice.release();
      StoreWriter writer = new StoreWriter(settings, catalog, states, lock, replay.sequence());
      return new Store(settings, states, recovered(files, replay), writer, null);
    } finally {
      buffer.release();
    }
  }

  private void requireSchema(Manifest manifest) {
    Schema found = manifest.lattice().schema();
    if (!found.equals(schema)) {
      throw new IncompatibleException(
          directory.path() + " holds " + found + ", but was opened with " + schema);
    }
  }

  private static Store.Recovered recovered(OpenFiles files, Replay replay) {
    return new Store.Recovered(
        replay.commits(), replay.tornBytes(), files.manifest().redo() != null);
  }
}
