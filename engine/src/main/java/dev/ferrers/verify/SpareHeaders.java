package dev.ferrers.verify;

import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.FileKind;
import dev.ferrers.format.FileName;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.Manifest;
import dev.ferrers.recovery.OpenFiles;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the copies of headers that are left when the manifest is damaged, or in doubt. */
record SpareHeaders(OpenFiles files) {
  /** Each header in a damaged manifest has a checksum of its own. */
  @Nullable LatticeHeader latticeInManifest() {
    byte[] whole = Arrays.copyOf(files.manifestBytes(), Manifest.LOGS_OFFSET);
    return decode(Arrays.copyOfRange(whole, Manifest.LATTICE_OFFSET, whole.length));
  }

  /** The deltas' headers follow the logs, whose count may be what is damaged. */
  List<LatticeHeader> deltasInManifest() {
    byte[] bytes = files.manifestBytes();
    return IntStream.iterate(
            Manifest.LOGS_OFFSET,
            at -> at + LatticeHeader.BYTES <= bytes.length,
            at -> at + Long.BYTES)
        .filter(at -> FileKind.DELTA.marks(Arrays.copyOfRange(bytes, at, at + Long.BYTES)))
        .mapToObj(at -> decode(Arrays.copyOfRange(bytes, at, at + LatticeHeader.BYTES)))
        .filter(Objects::nonNull)
        .toList();
  }

  /**
   * Returns the header in the expected file or, if that is gone, the newest of the same index. A
   * later file without any commit is a run of a bulk load's sort.
   */
  @Nullable LatticeHeader newestLattice(@Nullable LatticeHeader expected) throws IOException {
    List<FileName> names = files.directory().list(FileKind.LATTICE);
    boolean present = expected != null && names.contains(expected.fileName());
    LatticeHeader newest = null;
    for (FileName name : names) {
      LatticeHeader own = inFile(name);
      if (own != null
          && (newest == null || own.sequence() > 0)
          && (expected == null || expected.id().indexId() == own.id().indexId())
          && (expected == null || !present || expected.id().equals(own.id()))) {
        newest = own;
      }
    }
    return newest;
  }

  @Nullable LatticeHeader inFile(FileName name) throws IOException {
    LatticeHeader own = decode(IndexDirectory.read(files.file(name), 0, LatticeHeader.BYTES));
    return own != null && own.fileName().equals(name) ? own : null;
  }

  private @Nullable LatticeHeader decode(byte[] bytes) {
    try {
      return LatticeHeader.decode(bytes, files.directory().path());
    } catch (DamageException e) {
      return null;
    }
  }
}
