package dev.ferrers.checkpoint;

import dev.ferrers.buffer.WriteBuffer;
import dev.ferrers.cells.LatticeFile;
import dev.ferrers.cells.LatticeOpener;
import dev.ferrers.cells.LatticeWriter;
import dev.ferrers.directory.Catalog;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Schema;
import dev.ferrers.view.SortedFiles;
import dev.ferrers.view.States;
import java.io.IOException;
import java.util.function.Consumer;

/** Writes new lattices and deltas, and switches to them. The caller holds the maintenance lock. */
public final class Rewrite {
  /** Fills a new file, and finishes it. */
  public interface Contents {
    LatticeHeader writeTo(LatticeWriter writer) throws IOException;
  }

  private final Catalog catalog;
  private final States states;
  private final Schema schema;

  Rewrite(Catalog catalog, States states) {
    this.catalog = catalog;
    this.states = states;
    schema = catalog.manifest().lattice().schema();
  }

  /** Writes and syncs a lattice file. */
  public LatticeHeader write(Contents contents) throws IOException {
    return write(newLattice(), contents);
  }

  LatticeWriter newLattice() throws IOException {
    return new LatticeWriter(catalog.directory(), catalog.newFile(), schema);
  }

  LatticeWriter newDelta(long changes, boolean counted) throws IOException {
    LatticeWriter writer =
        LatticeWriter.ofDelta(catalog.directory(), catalog.newFile(), schema, changes);
    if (!counted) {
      writer.skipCounting();
    }
    return writer;
  }

  /** Writes, syncs and closes a file. */
  LatticeHeader write(LatticeWriter writer, Contents contents) throws IOException {
    try (writer) {
      LatticeHeader header = contents.writeTo(writer);
      writer.sync();
      return header;
    } catch (IOException | RuntimeException | Error e) {
      catalog.abandon(writer.name());
      throw e;
    }
  }

  /**
   * Puts a synced file in place of the frozen buffer and its logs: a delta on top of the others, or
   * a lattice in place of them all.
   */
  void install(LatticeHeader header, long lastLog) throws IOException {
    install(header, lastLog, files -> states.install(files, null));
  }

  /**
   * Does the same for a file that holds a further commit. The active buffer, which is empty, is
   * replaced too: readers and transactions rely on the entries beneath a buffer never changing.
   */
  void installCommit(LatticeHeader header, long lastLog) throws IOException {
    WriteBuffer fresh = states.newBuffer();
    try {
      install(header, lastLog, files -> states.replace(files, null, fresh));
    } finally {
      fresh.release();
    }
  }

  /**
   * Puts a synced file in place of the deltas, and perhaps the lattice, that it was merged from.
   */
  void installMerged(LatticeHeader header, int from, int to) throws IOException {
    commit(header, from, to, 0, states::reshape);
  }

  /** Stores the current lattice, which is a draft, cell for cell in a new file. */
  void copyDraft(LatticeFile draft, long lastLog) throws IOException {
    LatticeHeader old = draft.header();
    LatticeHeader header =
        write(
            writer -> {
              writer.appendInArrayOrder(draft.rechecking().lattice());
              return writer.finish(old.shape(), old.sequence(), old.changesSinceSort());
            });
    commit(header, 0, 0, lastLog, states::reshape);
  }

  private void install(LatticeHeader header, long lastLog, Consumer<SortedFiles> show)
      throws IOException {
    int deltas = states.current().files().deltas().size();
    commit(header, header.extras().isDelta() ? deltas : 0, deltas, lastLog, show);
  }

  private void commit(
      LatticeHeader header, int from, int to, long lastLog, Consumer<SortedFiles> show)
      throws IOException {
    LatticeFile file = null;
    try {
      file = LatticeOpener.open(catalog.directory(), header, null);
      SortedFiles files = states.current().files().replace(from, to, file);
      catalog.install(files.lattice().header(), files.deltaHeaders(), null, lastLog);
      show.accept(files);
    } catch (IOException | RuntimeException | Error e) {
      catalog.abandon(header.fileName());
      throw e;
    } finally {
      if (file != null) {
        file.release();
      }
    }
    states.reclaim();
  }
}
