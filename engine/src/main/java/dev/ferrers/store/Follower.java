package dev.ferrers.store;

import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.cells.LatticeFile;
import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.FileName;
import dev.ferrers.format.IncompatibleException;
import dev.ferrers.format.Manifest;
import dev.ferrers.format.Manifest.Extent;
import dev.ferrers.io.DiskFile;
import dev.ferrers.recovery.OpenFiles;
import dev.ferrers.recovery.Replay;
import dev.ferrers.view.SortedFiles;
import dev.ferrers.view.States;
import java.io.IOException;
import java.util.List;

/** Moves an index that is open for reading on to what its writer has committed since. */
final class Follower {
  private final IndexDirectory directory;
  private final States states;
  private Manifest manifest;
  private Replay replay;

  /** False after a failure, which may have left part of a commit in the buffer, unpublished. */
  private boolean resumable = true;

  Follower(IndexDirectory directory, States states, Manifest manifest, Replay replay) {
    this.directory = directory;
    this.states = states;
    this.manifest = manifest;
    this.replay = replay;
  }

  /** Says whether there were new commits. */
  synchronized boolean refresh() throws IOException {
    states.requireOpen();
    long before = replay.sequence();
    if (!(resumable && directory.readManifest().equals(manifest) && tryResume())) {
      reload();
    }
    return replay.sequence() != before;
  }

  synchronized long logBytes() {
    long bytes = 0;
    for (Extent log : manifest.logs()) {
      bytes += log.isOpen() ? replay.lastLogEnd() : log.length();
    }
    return bytes;
  }

  synchronized void close() {
    states.closeToReaders();
    states.free();
  }

  private boolean tryResume() throws IOException {
    List<Extent> logs = manifest.logs();
    if (logs.isEmpty()) {
      return true;
    }
    Extent last = logs.get(logs.size() - 1);
    FileName name = FileName.log(last.number());
    resumable = false;
    try (DiskFile file = directory.open(name, false)) {
      replay.resume(file, last);
      resumable = true;
    } catch (DamageException e) {
      // The writer may just have deleted the log. If it is damaged, reloading finds that too.
    }
    return resumable;
  }

  private void reload() throws IOException {
    try (OpenFiles files = OpenFiles.pinned(directory)) {
      LatticeFile lattice = files.lattice();
      if (files.manifest().indexId() != manifest.indexId()) {
        throw new IncompatibleException(directory.path() + " is now another index; open it again");
      }
      WriteBuffer buffer = states.newBuffer();
      try {
        Replay fresh = new Replay(files, buffer);
        fresh.readAll(files);
        states.replace(SortedFiles.of(lattice, files.deltas()), null, buffer);
        manifest = files.manifest();
        replay = fresh;
        resumable = true;
      } finally {
        buffer.release();
      }
    }
    states.reclaim();
  }
}
