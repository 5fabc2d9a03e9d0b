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
 * The manifest and the lattice file. An input is a manifest and then the lattice's cells and block
 * table; the lattice takes its header from the manifest.
 */
final class HeaderTarget implements Target {
  private static final int IN_PLACE = 2;
  private static final int MAX_LATTICE_BYTES = 128 << 10;
  private static final int MAX_LOGS = 8;
  private static final int EXTENT_BYTES = 2 * Long.BYTES;

  /** Has the logs that a manifest may name. */
  private final DirectoryImage base = Sample.of(Sample.State.LIVE_LOGS, Types.LONGS, 1).files();

  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>(List.of(seed(base, 0), seed(base, IN_PLACE)));
    for (Types types : List.of(Types.LONGS, Types.WIDE, Types.SET)) {
      seeds.add(seed(Sample.of(Sample.State.CLOSED, types, 1).files(), IN_PLACE));
    }
    return seeds;
  }

  private static byte[] seed(DirectoryImage files, int switches) {
    byte[] lattice = files.bytes(files.newest(".lattice"));
    byte[] cells = Arrays.copyOfRange(lattice, LatticeLayout.CELLS_OFFSET, lattice.length);
    return Input.of(switches, files.bytes(FileName.MANIFEST), cells);
  }

  @Override
  public boolean parse(byte[] bytes) {
    Input input = new Input(bytes);
    byte[] manifest = Arrays.copyOf(input.bytes(), manifestLength(input.bytes()));
    int rest = input.bytes().length - manifest.length;
    byte[] lattice = new byte[LatticeLayout.CELLS_OFFSET + rest];
    System.arraycopy(input.bytes(), manifest.length, lattice, LatticeLayout.CELLS_OFFSET, rest);
    if (manifest.length >= Manifest.LOGS_OFFSET) {
      if (!input.has(Input.KEEP_CHECKSUMS)) {
        lattice = withValidChecksums(manifest, lattice);
      }
      System.arraycopy(manifest, Manifest.LATTICE_OFFSET, lattice, 0, LatticeHeader.BYTES);
    }
    if (!input.has(Input.KEEP_CHECKSUMS)) {
      Input.seal(manifest, 0, manifest.length);
    }
    DirectoryImage files = base.with(FileName.MANIFEST, manifest);
    if (manifest.length <= Manifest.LOGS_OFFSET + Integer.BYTES) {
      for (String name : base.names()) {
        files = name.endsWith(".log") ? files.without(name) : files;
      }
    }
    return Exercise.run(files.with(base.newest(".lattice"), lattice), input.has(IN_PLACE));
  }

  private static int manifestLength(byte[] bytes) {
    int logs =
        bytes.length < Manifest.LOGS_OFFSET
            ? 0
            : Input.fields(bytes).getInt(Manifest.LOG_COUNT_OFFSET);
    int extents = logs < 0 || logs > MAX_LOGS ? 0 : logs * EXTENT_BYTES;
    return Math.min(bytes.length, Manifest.LOGS_OFFSET + extents + Integer.BYTES);
  }

  /** Seals the header. If it is that of a small lattice, makes the file fit it, sums and all. */
  private static byte[] withValidChecksums(byte[] manifest, byte[] lattice) {
    Input.seal(manifest, Manifest.LATTICE_OFFSET, LatticeHeader.BYTES);
    LatticeHeader header;
    try {
      byte[] copy = Arrays.copyOfRange(manifest, Manifest.LATTICE_OFFSET, Manifest.LOGS_OFFSET);
      header = LatticeHeader.decode(copy, INDEX);
    } catch (DamageException | IncompatibleException e) {
      return lattice;
    }
    LatticeLayout layout = header.layout();
    if (layout.fileBytes() > MAX_LATTICE_BYTES) {
      return lattice;
    }
    byte[] fitted = Arrays.copyOf(lattice, (int) layout.fileBytes());
    ByteBuffer fields = Input.fields(fitted);
    Checksums checksums = new Checksums();
    int table = (int) layout.tableOffset();
    for (int block = 0; block < layout.blocks(); block++) {
      int at = (int) layout.pageOffset(block);
      int sum = checksums.placed(header.id(), block, fitted, at, layout.blockBytes());
      fields.putInt(table + layout.checksumInTable(block), sum);
    }
    Input.fields(manifest)
        .putInt(
            Manifest.LATTICE_OFFSET + LatticeHeader.TABLE_CHECKSUM_OFFSET,
            checksums.of(fitted, table, layout.tableBytes()));
    Input.seal(manifest, Manifest.LATTICE_OFFSET, LatticeHeader.BYTES);
    return fitted;
  }
}
