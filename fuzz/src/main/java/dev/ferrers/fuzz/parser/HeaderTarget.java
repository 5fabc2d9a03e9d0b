package dev.ferrers.fuzz.parser;

import dev.ferrers.format.FileName;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Manifest;
import dev.ferrers.fuzz.disk.DirectoryImage;
import dev.ferrers.fuzz.sample.Sample;
import dev.ferrers.fuzz.subject.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The manifest and the lattice file. An input is a manifest and then the lattice's cells and block
 * table; the lattice takes its header from the manifest.
 */
final class HeaderTarget implements Target {
  private static final int IN_PLACE = 2;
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
    byte[] lattice =
        SortedFileTarget.toFile(manifest, Manifest.LATTICE_OFFSET, input, manifest.length);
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
}
