package dev.ferrers.directory;

import dev.ferrers.format.FileId;
import dev.ferrers.format.FileName;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Manifest;
import dev.ferrers.format.Manifest.Extent;
import dev.ferrers.io.Disk;
import dev.ferrers.io.DiskFile;
import dev.ferrers.io.SyncPoint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The writer's side of the manifest: hands out file numbers, and switches from one set of files to
 * the next. Each switch is durable when it returns. If one fails, nobody knows which manifest the
 * disk holds, so every later one fails too. Thread-safe.
 */
public final class Catalog {
  private final IndexDirectory directory;
  private final AtomicLong nextNumber;
  private volatile Manifest manifest;
  private @Nullable Throwable failure;

  /** Takes over from {@code manifest}, giving new files numbers from {@code nextNumber}. */
  public Catalog(IndexDirectory directory, Manifest manifest, long nextNumber) {
    this.directory = directory;
    this.manifest = manifest;
    this.nextNumber = new AtomicLong(nextNumber);
  }

  /** Writes the first manifest of an index, whose lattice file is on disk. */
  public static void create(IndexDirectory directory, LatticeHeader lattice) throws IOException {
    boolean immutable = lattice.fileName().equals(FileName.FIRST_LATTICE);
    long nextNumber = lattice.id().number() + 1;
    store(directory, new Manifest(nextNumber, lattice, immutable, null, List.of()), true);
  }

  public IndexDirectory directory() {
    return directory;
  }

  public Manifest manifest() {
    return manifest;
  }

  /** Says whether the disk is known to hold these files, with no change under way. */
  public synchronized boolean isSettledAt(LatticeHeader lattice, List<LatticeHeader> deltas) {
    return failure == null
        && manifest.redo() == null
        && manifest.lattice().equals(lattice)
        && manifest.deltas().equals(deltas);
  }

  public FileId newFile() {
    return new FileId(manifest.indexId(), nextNumber.getAndIncrement());
  }

  /** Names a new open log, whose header is on disk. */
  public synchronized void addLog(long number) throws IOException {
    List<Extent> logs = new ArrayList<>(manifest.logs());
    logs.add(new Extent(number, Extent.OPEN));
    switchTo(manifest.lattice(), manifest.deltas(), manifest.immutable(), manifest.redo(), logs);
  }

  /**
   * Notes that the open log is on disk up to {@code length} and ends there, for the next switch.
   */
  public synchronized void sealLog(long length) {
    List<Extent> logs = new ArrayList<>(manifest.logs());
    logs.add(new Extent(logs.remove(logs.size() - 1).number(), length));
    Manifest m = manifest;
    manifest = new Manifest(m.nextNumber(), m.lattice(), m.deltas(), m.immutable(), m.redo(), logs);
  }

  /**
   * Switches to a lattice and deltas that hold all the commits of the logs numbered up to {@code
   * lastLog}.
   *
   * @param redo the patches that make the present file that lattice, or null if it is that already
   */
  public synchronized void install(
      LatticeHeader lattice, List<LatticeHeader> deltas, @Nullable Extent redo, long lastLog)
      throws IOException {
    List<Extent> logs = new ArrayList<>(manifest.logs());
    logs.removeIf(log -> log.number() <= lastLog);
    boolean sameFile = lattice.id().number() == manifest.lattice().id().number();
    switchTo(lattice, deltas, sameFile && manifest.immutable(), redo, logs);
  }

  /** Lets go of the redo file, whose patches are on disk in the lattice file. */
  public synchronized void dropRedo() throws IOException {
    switchTo(manifest.lattice(), manifest.deltas(), manifest.immutable(), null, manifest.logs());
  }

  /** Stores what recovery found, and so makes sure that the manifest it read is durable. */
  public synchronized void settle(List<Extent> logs, boolean immutable) throws IOException {
    switchTo(manifest.lattice(), manifest.deltas(), immutable, manifest.redo(), logs);
  }

  /** Deletes a new file that could not be finished, unless a manifest may have come to name it. */
  public synchronized void abandon(FileName name) {
    if (failure == null && !manifest.files().contains(name)) {
      directory.discard(name);
    }
  }

  private void switchTo(
      LatticeHeader lattice,
      List<LatticeHeader> deltas,
      boolean immutable,
      @Nullable Extent redo,
      List<Extent> logs)
      throws IOException {
    if (failure != null) {
      throw new IOException(failure.getMessage(), failure);
    }
    Manifest next = new Manifest(nextNumber.get(), lattice, deltas, immutable, redo, logs);
    List<FileName> dropped = manifest.files();
    try {
      store(directory, next, !dropped.containsAll(next.files()));
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
      throw e;
    }
    manifest = next;
    dropped.removeAll(next.files());
    dropped.forEach(directory::discard);
  }

  private static void store(IndexDirectory directory, Manifest manifest, boolean namesNewFiles)
      throws IOException {
    Disk disk = directory.disk();
    if (namesNewFiles) {
      disk.syncDirectory(directory.path(), SyncPoint.FILES_NAMED);
    }
    Path next = directory.path().resolve(FileName.NEXT_MANIFEST);
    byte[] bytes = manifest.encode();
    try (DiskFile file = disk.create(next)) {
      file.write(0, bytes, 0, bytes.length);
      file.sync(SyncPoint.MANIFEST_WRITTEN);
    }
    disk.rename(next, directory.manifestPath());
    disk.syncDirectory(directory.path(), SyncPoint.MANIFEST_RENAMED);
  }
}
