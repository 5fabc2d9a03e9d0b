package dev.ferrers.cli.store;

import dev.ferrers.CheckpointStrategy;
import dev.ferrers.Codec;
import dev.ferrers.Index;
import dev.ferrers.IndexOptions;
import dev.ferrers.IndexTypes;
import dev.ferrers.cells.LatticeFile;
import dev.ferrers.cli.shell.CommandFailure;
import dev.ferrers.cli.text.EntryForm;
import dev.ferrers.cli.text.RawCodec;
import dev.ferrers.cli.text.TextForms;
import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.format.Checksums;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.io.RealDisk;
import dev.ferrers.recovery.OpenFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * An index that is not open yet, with its types. Its keys and values are handled as their codecs'
 * bytes, so one set of commands serves every type.
 */
public record IndexPath(Path path, EntryForm form) {
  /** Reads the types of the index at a path, and refuses a path without one. */
  public static IndexPath existing(Path path) {
    EntryForm form = storedForm(path);
    if (form == null) {
      throw CommandFailure.badInput("there is no index at " + path + "; load or put creates one");
    }
    return new IndexPath(path, form);
  }

  /** Opens the index beside any writer. Nothing is written. */
  public Index<byte[], byte[]> openReadOnly() {
    return openReadOnly(RawCodec.of(form.key()));
  }

  /** Likewise, with the keys' own codec. */
  public <K> Index<K, byte[]> openReadOnly(Codec<K> keys) {
    return Index.openReadOnly(path, keys, RawCodec.of(form.value()));
  }

  /** Opens the index as its one writer, or creates it. A damaged one is refused. */
  public Index<byte[], byte[]> open(CheckpointStrategy strategy) {
    if (storedForm(path) != null) {
      requireIntactBlocks();
    }
    IndexOptions options = IndexOptions.defaults().withCheckpointStrategy(strategy);
    return Index.open(path, RawCodec.of(form.key()), RawCodec.of(form.value()), options);
  }

  /** Otherwise a change would be committed first, and only its checkpoint would meet the damage. */
  private void requireIntactBlocks() {
    try (OpenFiles files = OpenFiles.pinned(new IndexDirectory(RealDisk.INSTANCE, path))) {
      LatticeFile lattice = files.lattice();
      LatticeLayout layout = lattice.header().layout();
      byte[] bytes = new byte[layout.pageBytes()];
      Checksums checksums = new Checksums();
      for (int block = 0; block < layout.pages(); block++) {
        lattice.cells().readPage(block, bytes, checksums);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns null where an index could be created. */
  static @Nullable EntryForm storedForm(Path path) {
    if (path.toString().isEmpty()) {
      throw CommandFailure.badInput("the path of the index is empty");
    }
    try {
      IndexTypes types = IndexTypes.of(path);
      return new EntryForm(
          TextForms.stored(types.keyType(), types.keyWidth()),
          TextForms.stored(types.valueType(), types.valueWidth()));
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof NoSuchFileException) {
        return null;
      }
      throw e;
    }
  }
}
