package dev.ferrers.verify;

import dev.ferrers.cells.LatticeFile;
import dev.ferrers.cells.LatticeOpener;
import dev.ferrers.cells.StoredLattice;
import dev.ferrers.directory.Finding;
import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.FileKind;
import dev.ferrers.format.FileName;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.LogHeader;
import dev.ferrers.format.Manifest;
import dev.ferrers.format.Manifest.Extent;
import dev.ferrers.io.Disk;
import dev.ferrers.recovery.LogReader;
import dev.ferrers.recovery.LogVisitor;
import dev.ferrers.recovery.OpenFiles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * As much of an index as can be read, whether it is intact, damaged or being written. Where the
 * manifest or its lattice is lost, this looks for what the other files still vouch for. One thread
 * uses it at a time.
 */
public final class ExaminedIndex implements Closeable {
  private final OpenFiles files;
  private final IndexDirectory directory;
  private final SpareHeaders spare;
  private final TreeMap<Long, @Nullable Extent> logs = new TreeMap<>();
  private final List<ExaminedLayer> layers = new ArrayList<>();
  private final List<LatticeFile> unnamedDeltas = new ArrayList<>();
  private @Nullable LatticeHeader header;
  private @Nullable LatticeFile standIn;
  private boolean missesCommits;
  private boolean asNamed;

  private ExaminedIndex(OpenFiles files) {
    this.files = files;
    directory = files.directory();
    spare = new SpareHeaders(files);
  }

  /**
   * Opens one state of an index, and keeps a writer from changing its cells.
   *
   * @throws java.nio.file.NoSuchFileException if there is no index
   * @throws dev.ferrers.format.IncompatibleException if something else, or a newer format, is there
   */
  public static ExaminedIndex open(Disk disk, Path path) throws IOException {
    ExaminedIndex index =
        new ExaminedIndex(OpenFiles.despiteDamage(new IndexDirectory(disk, path)));
    try {
      index.findLattice();
      return index;
    } catch (IOException | RuntimeException | Error e) {
      index.close();
      throw e;
    }
  }

  /** Returns the files, and what opening found wrong. Blocks and records have not been read yet. */
  public OpenFiles files() {
    return files;
  }

  /** Returns the lattice's header, or null if no copy of it is left. */
  public @Nullable LatticeHeader header() {
    return header;
  }

  /** Returns the cells, or null if none of them can be proven intact. */
  public @Nullable StoredLattice lattice() {
    LatticeFile file = standIn != null ? standIn : files.latticeIfReadable();
    return file == null ? null : file.cells();
  }

  /** Returns the lattice and then the deltas, oldest first. Without a header there are none. */
  public List<ExaminedLayer> layers() {
    return List.copyOf(layers);
  }

  /** Returns the deltas, oldest first. */
  public List<ExaminedLayer> deltas() {
    return layers.stream().skip(1).toList();
  }

  /** Returns the cells of each layer that has any to read. */
  public List<StoredLattice> stored() {
    return layers.stream().map(ExaminedLayer::stored).filter(Objects::nonNull).toList();
  }

  /** Returns how many pages of all the layers have been tested so far. */
  public long checkedPages() {
    return stored().stream().mapToLong(StoredLattice::checkedPages).sum();
  }

  /** Returns the length that the files of all the layers should have. */
  public long layerBytes() {
    return layers.stream().mapToLong(layer -> layer.header().layout().fileBytes()).sum();
  }

  /** Says whether the layers are those that an intact manifest names. */
  boolean isAsNamed() {
    return asNamed;
  }

  /** Says whether a log is missing, or the cells are not of the state that the manifest names. */
  public boolean missesCommits() {
    return missesCommits;
  }

  /** Returns so many bytes of a file as they are stored, or as many as it has. */
  public byte[] read(FileName name, long position, int length) throws IOException {
    return IndexDirectory.read(files.file(name), position, length);
  }

  /** Reads the logs, oldest first, going on after any damage. */
  public void walkLogs(LogVisitor visitor) throws IOException {
    if (header != null) {
      LogReader reader = new LogReader(directory, top(), visitor);
      for (long number : logs.keySet()) {
        Extent named = logs.get(number);
        if (named == null) {
          reader.readUnnamed(files.file(FileName.log(number)), number);
        } else {
          reader.read(files.file(FileName.log(number)), named);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (standIn != null) {
      standIn.release();
      standIn = null;
    }
    unnamedDeltas.forEach(LatticeFile::release);
    unnamedDeltas.clear();
    files.close();
  }

  /**
   * A block's checksum holds in any state of its file, but its walls are where that state's are.
   */
  private void findLattice() throws IOException {
    Manifest manifest = files.manifestIfIntact();
    LatticeHeader expected = manifest == null ? spare.latticeInManifest() : manifest.lattice();
    expected = expected == null ? spare.newestLattice(null) : expected;
    if (expected == null) {
      return;
    }
    if (manifest == null) {
      // Any redo file may have been under way. The table's checksum decides.
      Extent redo = null;
      for (FileName name : directory.list(FileKind.REDO)) {
        long length = Math.max(LogHeader.BYTES, files.file(name).length());
        redo = name.number() > 0 ? new Extent(name.number(), length) : redo;
      }
      standIn = LatticeOpener.open(directory, expected, redo, files);
      standIn = redo == null ? standIn : ifProven(standIn);
    }
    LatticeHeader other = lattice() == null ? spare.newestLattice(expected) : null;
    if (other != null) {
      standIn = ifProven(LatticeOpener.open(directory, other, null, finding -> {}));
    }
    header = standIn == null ? expected : standIn.header();
    missesCommits = !header.equals(expected);
    addLayer(header, standIn != null ? standIn : files.latticeIfReadable());
    findDeltas(manifest, header);
    asNamed =
        manifest != null
            && manifest.lattice().equals(header)
            && manifest.deltas().equals(deltas().stream().map(ExaminedLayer::header).toList());
    findLogs(manifest, top());
  }

  private LatticeHeader top() {
    return layers.get(layers.size() - 1).header();
  }

  private void addLayer(LatticeHeader cells, @Nullable LatticeFile file) throws IOException {
    layers.add(new ExaminedLayer(files, cells, file));
    Manifest manifest = files.manifestIfIntact();
    if (file != null) {
      checkUnusedBytes(
          cells, cells.extras().isDelta() || (manifest != null && manifest.redo() == null));
    }
  }

  /** Where the manifest is in doubt, each delta of this index with later commits counts. */
  private void findDeltas(@Nullable Manifest manifest, LatticeHeader cells) throws IOException {
    List<LatticeHeader> named = manifest == null ? spare.deltasInManifest() : manifest.deltas();
    List<LatticeHeader> found = new ArrayList<>(named);
    if (manifest == null || !manifest.lattice().equals(cells) || files.hasStrangers()) {
      for (FileName name : directory.list(FileKind.DELTA)) {
        LatticeHeader own = spare.inFile(name);
        if (own != null && named.stream().noneMatch(other -> other.fileName().equals(name))) {
          found.add(own);
        }
      }
      found.removeIf(
          delta ->
              delta.id().indexId() != cells.id().indexId()
                  || !delta.schema().equals(cells.schema())
                  || delta.sequence() <= cells.sequence());
      found.sort(
          Comparator.comparingLong(LatticeHeader::sequence).thenComparing(d -> d.id().number()));
    }
    for (LatticeHeader delta : found) {
      LatticeFile file =
          files.deltas().stream()
              .filter(open -> open.header().equals(delta))
              .findAny()
              .orElse(null);
      if (file == null && (file = LatticeOpener.open(directory, delta, null, files)) != null) {
        unnamedDeltas.add(file);
      }
      addLayer(delta, file);
    }
  }

  /** No read depends on these, so opening does not look at them. */
  private void checkUnusedBytes(LatticeHeader cells, boolean atRest) throws IOException {
    Path path = directory.pathOf(cells.fileName());
    int from = LatticeHeader.BYTES;
    byte[] padding = read(cells.fileName(), from, LatticeLayout.CELLS_OFFSET - from);
    int at = Arrays.mismatch(padding, new byte[padding.length]);
    if (at >= 0) {
      files.damage(new Finding(path, from + at, "the padding after the header is not zero"));
    }
    if (atRest && files.file(cells.fileName()).length() > cells.layout().fileBytes()) {
      files.damage(new Finding(path, cells.layout().fileBytes(), "the file should end here"));
    }
  }

  private static @Nullable LatticeFile ifProven(@Nullable LatticeFile file) {
    if (file != null && !file.isTableProven()) {
      file.release();
      return null;
    }
    return file;
  }

  private void findLogs(@Nullable Manifest manifest, LatticeHeader cells) throws IOException {
    for (Extent log : manifest == null ? List.<Extent>of() : manifest.logs()) {
      try {
        files.file(FileName.log(log.number()));
        if (asNamed || !isAbsorbed(FileName.log(log.number()), cells)) {
          logs.put(log.number(), log);
        }
      } catch (DamageException missing) {
        missesCommits = true;
      }
    }
    if (!asNamed || files.hasStrangers()) {
      for (FileName name : directory.list(FileKind.LOG)) {
        if (name.number() > 0 && !isAbsorbed(name, cells)) {
          logs.putIfAbsent(name.number(), null);
        }
      }
    }
  }

  /** Says whether a log shows that it has nothing to add to these cells. */
  private boolean isAbsorbed(FileName name, LatticeHeader cells) throws IOException {
    try {
      LogHeader log =
          LogHeader.decode(FileKind.LOG, read(name, 0, LogHeader.BYTES), directory.pathOf(name));
      return log.id().indexId() != cells.id().indexId() || log.firstSequence() <= cells.sequence();
    } catch (DamageException e) {
      return false;
    }
  }
}
