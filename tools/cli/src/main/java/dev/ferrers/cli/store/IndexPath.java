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
import dev.ferrers.format.Manifest;
import dev.ferrers.io.RealDisk;
import dev.ferrers.recovery.OpenFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An index that is not open yet, with its types. Its keys and values are handled as their codecs'
 * bytes, so one set of commands serves every type.
 */
public record IndexPath(Path path, EntryForm form) {
  private static final long SMALL_BYTES = 16 << 20;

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

  /** Opens the index as its one writer, or creates it. */
  public Index<byte[], byte[]> open(CheckpointStrategy strategy) {
    IndexOptions options = IndexOptions.defaults().withCheckpointStrategy(strategy);
    return Index.open(path, RawCodec.of(form.key()), RawCodec.of(form.value()), options);
  }

  /** Reads every page, so that a change is not committed only for its checkpoint to meet damage. */
  public void requireIntact() {
    try (OpenFiles files = files()) {
      requireIntact(files.lattice());
      files.deltas().forEach(IndexPath::requireIntact);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns what the index's files are at this moment. */
  public Manifest manifest() throws IOException {
    try (OpenFiles files = files()) {
      return files.manifest();
    }
  }

  private OpenFiles files() throws IOException {
    return OpenFiles.pinned(new IndexDirectory(RealDisk.INSTANCE, path));
  }

  private static void requireIntact(LatticeFile file) {
    LatticeLayout layout = file.header().layout();
    byte[] bytes = new byte[layout.pageBytes()];
    Checksums checksums = new Checksums();
    for (int page = 0; page < layout.pages(); page++) {
      file.cells().readPage(page, bytes, checksums);
    }
  }

  /** Tells whether reading all of the index takes less time than starting the JVM. */
  boolean isSmall() {
    File[] files = path.toFile().listFiles();
    return files == null || Arrays.stream(files).mapToLong(File::length).sum() <= SMALL_BYTES;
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
