package dev.ferrers.directory;

import dev.ferrers.format.DamageException;
import dev.ferrers.format.FileKind;
import dev.ferrers.format.FileName;
import dev.ferrers.format.IncompatibleException;
import dev.ferrers.format.Manifest;
import dev.ferrers.io.Disk;
import dev.ferrers.io.DiskFile;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Where an index is: its files by name, and what the path holds. */
public record IndexDirectory(Disk disk, Path path) {
  /** What an unfinished creation leaves, and what the root of a new volume has. */
  private static final List<String> AS_GOOD_AS_EMPTY =
      List.of(
          "lost+found", FileName.LOCK, FileName.NEXT_MANIFEST, FileName.FIRST_LATTICE.toString());

  /** Stays with the first directory that it finds at the path. */
  public IndexDirectory {
    disk = disk.confinedTo(path);
  }

  public Path pathOf(FileName name) {
    return name.in(path);
  }

  public Path manifestPath() {
    return path.resolve(FileName.MANIFEST);
  }

  /**
   * Says whether an index is here, perhaps a damaged one. False means that one may be created: the
   * path is free, or an empty directory, or holds only what an unfinished creation leaves.
   *
   * @throws IncompatibleException if something else is here
   */
  public boolean holdsIndex() throws IOException {
    Disk.Kind kind = disk.kind(path);
    if (kind == Disk.Kind.FILE) {
      throw new IncompatibleException(path + " is a file, but a Ferrers index is a directory");
    }
    List<String> names = kind == Disk.Kind.NOTHING ? List.of() : disk.list(path);
    if (AS_GOOD_AS_EMPTY.containsAll(names)) {
      return false;
    }
    if (names.contains(FileName.MANIFEST) && isMarked(manifestPath(), FileKind.MANIFEST)) {
      return true;
    }
    // Other stores number their logs too, so only a lattice's name is proof enough.
    for (String name : names) {
      FileName file = FileName.parse(name);
      if (file != null
          && (file.kind() == FileKind.LATTICE || isMarked(pathOf(file), file.kind()))) {
        return true;
      }
    }
    throw new IncompatibleException(
        path + " is not a Ferrers index: it holds other files; name an index or a new directory");
  }

  /** Refuses a path without an index. */
  public void requireIndex() throws IOException {
    if (!holdsIndex()) {
      throw new NoSuchFileException(path.toString(), null, "no Ferrers index is there");
    }
  }

  /** Returns the files of a kind that are there now, oldest first. */
  public List<FileName> list(FileKind kind) throws IOException {
    return disk.list(path).stream()
        .map(FileName::parse)
        .filter(name -> name != null && name.kind() == kind)
        .sorted(Comparator.comparingLong(FileName::number))
        .toList();
  }

  public Manifest readManifest() throws IOException {
    return Manifest.decode(readManifestBytes(), manifestPath());
  }

  public byte[] readManifestBytes() throws IOException {
    try (DiskFile file = openRequired(manifestPath(), false)) {
      return read(file, 0, (int) Math.min(file.length(), Manifest.MAX_BYTES));
    }
  }

  /** Opens a file that the index cannot do without. */
  public DiskFile open(FileName name, boolean writable) throws IOException {
    return openRequired(pathOf(name), writable);
  }

  public DiskFile create(FileName name) throws IOException {
    return disk.create(pathOf(name));
  }

  /** Deletes a file that the manifest does not name, or leaves it for the next writer to delete. */
  public void discard(FileName name) {
    try {
      disk.delete(pathOf(name));
    } catch (IOException e) {
      // It is a harmless leftover, and Windows always refuses while the file is mapped.
    }
  }

  /** Returns {@code length} bytes of a file, or as many as it has. */
  public static byte[] read(DiskFile file, long position, int length) throws IOException {
    byte[] bytes = new byte[length];
    int count = file.read(position, bytes, 0, length);
    return count == length ? bytes : Arrays.copyOf(bytes, count);
  }

  private DiskFile openRequired(Path file, boolean writable) throws IOException {
    try {
      return disk.open(file, writable);
    } catch (NoSuchFileException e) {
      throw new DamageException(file, 0, "the file is missing");
    }
  }

  private boolean isMarked(Path file, FileKind kind) throws IOException {
    if (disk.kind(file) != Disk.Kind.FILE) {
      return false;
    }
    try (DiskFile opened = disk.open(file, false)) {
      return kind.marks(read(opened, 0, Long.BYTES));
    } catch (NoSuchFileException e) {
      return false;
    }
  }
}
