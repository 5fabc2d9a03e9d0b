package dev.ferrers.checkpoint;

import dev.ferrers.cells.LatticeFile;
import dev.ferrers.cells.LatticeOpener;
import dev.ferrers.cells.LatticeWriter;
import dev.ferrers.directory.Catalog;
import dev.ferrers.format.FileId;
import dev.ferrers.format.FileName;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Shape;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.view.States;
import java.io.IOException;

/** Replaces the lattice file by a new one. The caller holds the maintenance lock. */
public final class Rewrite {
  private final Catalog catalog;
  private final States states;
  private final Schema schema;

  public Rewrite(Catalog catalog, States states) {
    this.catalog = catalog;
    this.states = states;
    schema = catalog.manifest().lattice().schema();
  }

  /** Fills a new lattice file, and finishes it. */
  public interface Contents {
    LatticeHeader writeTo(LatticeWriter writer) throws IOException;
  }

  /** Makes a synced file the lattice, in place of the present one and the frozen buffer. */
  public void install(LatticeHeader header, long lastLog) throws IOException {
    LatticeFile file = commit(header, lastLog);
    states.install(file, null);
    file.release();
    states.reclaim();
  }

  /** Stores the current lattice, which is a draft, cell for cell in a new file. */
  void copyDraft(LatticeFile draft, long lastLog) throws IOException {
    Lattice cells = draft.rechecking().lattice();

    LatticeHeader old = draft.header();
    Shape shape = old.shape();
    LatticeHeader header =
        write(
            writer -> {
              writer.appendInArrayOrder(cells);
              return writer.finish(shape, old.sequence(), old.changesSinceSort());
            });
    LatticeFile file = commit(header, lastLog);
    states.reshape(file);
    file.release();
  }

  private LatticeFile commit(LatticeHeader header, long lastLog) throws IOException {
    LatticeFile file = LatticeOpener.open(catalog.directory(), header, null);
    try {
      catalog.install(header, null, lastLog);
      return file;
    } catch (IOException | RuntimeException | Error e) {
      file.release();
      throw e;
    }
  }

  /** Writes and syncs a lattice file. */
  public LatticeHeader write(Contents contents) throws IOException {
    FileId id = catalog.newFile();
    try (LatticeWriter writer = new LatticeWriter(catalog.directory(), id, schema)) {
      LatticeHeader header = contents.writeTo(writer);
      writer.sync();
      return header;
    } catch (IOException | RuntimeException | Error e) {
      catalog.abandon(FileName.lattice(id.number()));
      throw e;
    }
  }
}
