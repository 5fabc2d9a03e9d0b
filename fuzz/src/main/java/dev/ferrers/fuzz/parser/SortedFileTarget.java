package dev.ferrers.fuzz.parser;

import static dev.ferrers.fuzz.sample.Sample.INDEX;

import dev.ferrers.format.Checksums;
import dev.ferrers.format.DamageException;
import dev.ferrers.format.FileName;
import dev.ferrers.format.IncompatibleException;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Manifest;
import dev.ferrers.fuzz.disk.DirectoryImage;
import dev.ferrers.fuzz.sample.Sample;
import dev.ferrers.fuzz.subject.Types;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A lattice or delta file, without the zeros after its header. It takes the place of one in a
 * sample index, in the manifest too, and the input's switches say which.
 */
final class SortedFileTarget implements Target {
  private static final int IN_PLACE = 2;
  private static final int PLACE_SHIFT = 2;
  private static final int MAX_FILE_BYTES = 128 << 10;

  private record Place(DirectoryImage files, String name, int inManifest) {}

  private final List<Place> places = new ArrayList<>();

  private SortedFileTarget() {}

  static Target ofRecords() {
    SortedFileTarget target = new SortedFileTarget();
    for (Types types : List.of(Types.RECORDS, Types.RECORD_KEYS, Types.RECORD_VALUES)) {
      DirectoryImage files = Sample.of(Sample.State.CLOSED, types, 1).files();
      target.places.add(new Place(files, files.newest(".lattice"), Manifest.LATTICE_OFFSET));
    }
    return target;
  }

  static Target ofDeltas() {
    SortedFileTarget target = new SortedFileTarget();
    for (Types types : List.of(Types.LONGS, Types.RECORDS)) {
      DirectoryImage files = Sample.of(Sample.State.DELTAS, types, 1).files();
      Manifest manifest = Manifest.decode(files.bytes(FileName.MANIFEST), INDEX);
      for (int i = 0; i < manifest.deltas().size(); i++) {
        String name = manifest.deltas().get(i).fileName().toString();
        target.places.add(new Place(files, name, Manifest.deltaOffset(manifest.logs().size(), i)));
      }
    }
    return target;
  }

  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      byte[] file = places.get(i).files().bytes(places.get(i).name());
      seeds.add(
          Input.of(
              i << PLACE_SHIFT | i % 2 * IN_PLACE,
              Arrays.copyOf(file, LatticeHeader.BYTES),
              Arrays.copyOfRange(file, LatticeLayout.CELLS_OFFSET, file.length)));
    }
    return seeds;
  }

  @Override
  public boolean parse(byte[] bytes) {
    Input input = new Input(bytes);
    Place place = places.get(Math.floorMod(input.switches() >> PLACE_SHIFT, places.size()));
    byte[] manifest = place.files().bytes(FileName.MANIFEST);
    byte[] header = Arrays.copyOf(input.bytes(), LatticeHeader.BYTES);
    System.arraycopy(header, 0, manifest, place.inManifest(), header.length);
    byte[] file = toFile(manifest, place.inManifest(), input, header.length);
    Input.seal(manifest, 0, manifest.length);
    return Exercise.run(
        place.files().with(FileName.MANIFEST, manifest).with(place.name(), file),
        input.has(IN_PLACE));
  }

  /** Makes a file of a header in a manifest, and of the input's bytes from an offset on. */
  static byte[] toFile(byte[] manifest, int header, Input input, int from) {
    int start = Math.min(from, input.bytes().length);
    int rest = input.bytes().length - start;
    byte[] file = new byte[LatticeLayout.CELLS_OFFSET + rest];
    System.arraycopy(input.bytes(), start, file, LatticeLayout.CELLS_OFFSET, rest);
    if (manifest.length >= header + LatticeHeader.BYTES) {
      if (!input.has(Input.KEEP_CHECKSUMS)) {
        file = withValidChecksums(manifest, header, file);
      }
      System.arraycopy(manifest, header, file, 0, LatticeHeader.BYTES);
    }
    return file;
  }

  /** Seals the header. If it is that of a small file, makes the file fit it, sums and all. */
  private static byte[] withValidChecksums(byte[] manifest, int offset, byte[] file) {
    Input.seal(manifest, offset, LatticeHeader.BYTES);
    LatticeHeader header;
    try {
      header =
          LatticeHeader.decode(
              Arrays.copyOfRange(manifest, offset, offset + LatticeHeader.BYTES), INDEX);
    } catch (DamageException | IncompatibleException e) {
      return file;
    }
    LatticeLayout layout = header.layout();
    if (layout.fileBytes() > MAX_FILE_BYTES) {
      return file;
    }
    byte[] fitted = Arrays.copyOf(file, (int) layout.fileBytes());
    ByteBuffer fields = Input.fields(fitted);
    Checksums checksums = new Checksums();
    int table = (int) layout.tableOffset();
    for (int page = 0; page < layout.pages(); page++) {
      int at = (int) layout.pageOffset(page);
      int sum = checksums.placed(header.id(), page, fitted, at, layout.pageBytes());
      fields.putInt(table + layout.checksumInTable(page), sum);
    }
    Input.fields(manifest)
        .putInt(
            offset + LatticeHeader.TABLE_CHECKSUM_OFFSET,
            checksums.of(fitted, table, layout.tableBytes()));
    Input.seal(manifest, offset, LatticeHeader.BYTES);
    return fitted;
  }
}
