package dev.ferrers.recovery;

import dev.ferrers.cells.LatticeFile;
import dev.ferrers.cells.LatticeOpener;
import dev.ferrers.directory.Finding;
import dev.ferrers.directory.Findings;
import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.directory.Leftovers;
import dev.ferrers.directory.Locks;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.FileName;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Manifest;
import dev.ferrers.io.DiskFile;
import dev.ferrers.io.DiskLock;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The files that one manifest names, opened before a live writer can delete them. Nothing is
 * written, and blocks and records are not read yet.
 */
public final class OpenFiles implements Findings, Closeable {
  private final IndexDirectory directory;
  private final Findings listener;
  private final Set<Finding> findings = new LinkedHashSet<>();
  private final Map<FileName, DiskFile> opened = new HashMap<>();
  private List<FileName> leftovers = List.of();
  private DiskLock pin = () -> {};
  private byte[] manifestBytes = {};
  private @Nullable Manifest manifest;
  private @Nullable LatticeFile lattice;
  private final List<LatticeFile> deltas = new ArrayList<>();
  private boolean strangers;

  private OpenFiles(IndexDirectory directory, Findings listener) {
    this.directory = directory;
    this.listener = listener;
  }

  /** Opens an index that a writer may be changing, and pins its lattice file. */
  public static OpenFiles pinned(IndexDirectory directory) throws IOException {
    return pinned(directory, STOP_AT_FIRST);
  }

  /** Does the same, but goes on after damage, and may then lack the manifest or the lattice. */
  public static OpenFiles despiteDamage(IndexDirectory directory) throws IOException {
    return pinned(directory, finding -> {});
  }

  /** What looks like damage is not, if a writer has replaced the manifest in the meantime. */
  private static OpenFiles pinned(IndexDirectory directory, Findings listener) throws IOException {
    directory.requireIndex();
    while (true) {
      OpenFiles files = new OpenFiles(directory, listener);
      boolean settled = false;
      try {
        settled = files.pinAndOpen() && (files.findings.isEmpty() || !files.manifestChanged());
        if (settled) {
          return files;
        }
      } catch (DamageException | NoSuchFileException e) {
        // Mapping a file opens it again, by a name that the writer may have deleted.
        if (!files.manifestChanged()) {
          throw e;
        }
      } finally {
        if (!settled) {
          files.close();
        }
      }
    }
  }

  /** Opens the files of a manifest, for a caller that knows that no one else is writing. */
  public static OpenFiles of(IndexDirectory directory, Manifest manifest) throws IOException {
    OpenFiles files = new OpenFiles(directory, STOP_AT_FIRST);
    try {
      files.manifest = manifest;
      files.openAll(manifest);
      return files;
    } catch (IOException | RuntimeException | Error e) {
      files.close();
      throw e;
    }
  }

  public IndexDirectory directory() {
    return directory;
  }

  public Manifest manifest() {
    return Objects.requireNonNull(manifest);
  }

  public @Nullable Manifest manifestIfIntact() {
    return manifest;
  }

  /** Returns the bytes of a pinned index's manifest, none if it is missing. */
  public byte[] manifestBytes() {
    return manifestBytes.clone();
  }

  /** Returns the lattice. Retain it to use it after a close. */
  public LatticeFile lattice() {
    return Objects.requireNonNull(lattice);
  }

  /** Returns the deltas that can be read, oldest first. */
  public List<LatticeFile> deltas() {
    return List.copyOf(deltas);
  }

  public @Nullable LatticeFile latticeIfReadable() {
    return lattice;
  }

  /** Returns the files that a crash or a live writer has left, and that are no part of it. */
  public List<FileName> leftovers() {
    return leftovers;
  }

  /** Says whether another file casts doubt on the manifest: it may be stale, or misplaced. */
  public boolean hasStrangers() {
    return strangers;
  }

  public List<Finding> findings() {
    return List.copyOf(findings);
  }

  /** Returns a file that stays open as long as this, or throws the damage that it is missing. */
  public DiskFile file(FileName name) throws IOException {
    DiskFile file = opened.get(name);
    if (file == null) {
      file = directory.open(name, false);
      opened.put(name, file);
    }
    return file;
  }

  @Override
  public void damage(Finding finding) {
    findings.add(finding);
    listener.damage(finding);
  }

  @Override
  public void close() throws IOException {
    if (lattice != null) {
      lattice.release();
      lattice = null;
    }
    deltas.forEach(LatticeFile::release);
    deltas.clear();
    pin.close();
    for (DiskFile file : opened.values()) {
      file.close();
    }
    opened.clear();
  }

  /** Returns false if a writer replaced the lattice before it could be pinned. */
  private boolean pinAndOpen() throws IOException {
    Manifest first = readManifest();
    if (first == null) {
      return true;
    }
    pin = Locks.pinLattice(directory, first.lattice().id().number());
    manifest = readManifest();
    if (manifest == null || !manifest.lattice().id().equals(first.lattice().id())) {
      return false;
    }
    openAll(manifest);
    if (lattice != null) {
      lattice.onFree(pin::close);
      pin = () -> {};
    }
    return true;
  }

  private @Nullable Manifest readManifest() throws IOException {
    try {
      manifestBytes = directory.readManifestBytes();
      return Manifest.decode(manifestBytes, directory.manifestPath());
    } catch (DamageException e) {
      damage(e);
      return null;
    }
  }

  private boolean manifestChanged() throws IOException {
    byte[] before = manifestBytes;
    readManifest();
    return !Arrays.equals(before, manifestBytes);
  }

  private void openAll(Manifest named) throws IOException {
    for (FileName name : named.files()) {
      try {
        file(name);
      } catch (DamageException e) {
        damage(e);
      }
    }
    try {
      leftovers = Leftovers.find(directory, named);
    } catch (DamageException e) {
      strangers = true;
      damage(e);
    }
    lattice = LatticeOpener.open(directory, named.lattice(), named.redo(), this);
    for (LatticeHeader header : named.deltas()) {
      LatticeFile delta = LatticeOpener.open(directory, header, null, this);
      if (delta != null) {
        deltas.add(delta);
      }
    }
  }
}
