package dev.ferrers.directory;

import dev.ferrers.format.Checksums;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.FileId;
import dev.ferrers.format.FileKind;
import dev.ferrers.format.FileName;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LogHeader;
import dev.ferrers.format.Manifest;
import dev.ferrers.format.Preamble;
import dev.ferrers.format.RecordHeader;
import dev.ferrers.io.DiskFile;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbered files that the manifest does not name: what a crash leaves, or a sign of damage. */
public final class Leftovers {
  private Leftovers() {}

  /**
   * Lists the files that a writer may delete.
   *
   * @throws DamageException if one belongs to another index, or shows that the manifest is stale
   */
  public static List<FileName> find(IndexDirectory directory, Manifest manifest)
      throws IOException {
    List<FileName> named = manifest.files();
    List<FileName> leftovers = new ArrayList<>();
    for (String entry : directory.disk().list(directory.path())) {
      FileName name = FileName.parse(entry);
      if (name != null && !named.contains(name)) {
        Path path = directory.pathOf(name);
        try (DiskFile file = directory.disk().open(path, false)) {
          examine(name, IndexDirectory.read(file, 0, LatticeHeader.BYTES), path, manifest);
          leftovers.add(name);
        } catch (NoSuchFileException e) {
          // A live writer has deleted it meanwhile.
        }
      }
    }
    return leftovers;
  }

  private static void examine(FileName name, byte[] start, Path path, Manifest manifest) {
    FileId id;
    try {
      byte[] logHeader = Arrays.copyOf(start, LogHeader.BYTES);
      id =
          name.kind() == FileKind.LATTICE || name.kind() == FileKind.DELTA
              ? LatticeHeader.decode(start, path).id()
              : LogHeader.decode(name.kind(), logHeader, path).id();
    } catch (DamageException e) {
      return; // It was never finished.
    }
    if (id.indexId() != manifest.indexId()) {
      throw new DamageException(
          path, Preamble.INDEX_ID_OFFSET, "this is " + id + ", another index; move it away");
    }
    if (name.kind() == FileKind.LOG
        && id.number() >= manifest.nextNumber()
        && start.length >= LogHeader.BYTES + RecordHeader.BYTES
        && RecordHeader.decode(start, LogHeader.BYTES, id, LogHeader.BYTES, new Checksums())
            != null) {
      throw new DamageException(
          path, LogHeader.BYTES, "this log holds commits, but the manifest is older than it");
    }
  }
}
