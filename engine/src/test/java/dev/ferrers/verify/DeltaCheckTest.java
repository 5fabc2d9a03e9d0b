package dev.ferrers.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.LongIndex;
import dev.ferrers.cells.LatticeWriter;
import dev.ferrers.directory.IndexDirectory;
import dev.ferrers.format.Checksums;
import dev.ferrers.format.Extras;
import dev.ferrers.format.FileId;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Manifest;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.io.RealDisk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Deltas that pass every checksum, over a lattice of the keys 1 and 2. */
class DeltaCheckTest {
  @TempDir Path index;
  private IndexDirectory directory;
  private Manifest manifest;

  @BeforeEach
  void create() throws IOException {
    try (LongIndex opened = LongIndex.open(index)) {
      opened.batch().put(1, 1).put(2, 2).commit();
    }
    directory = new IndexDirectory(RealDisk.INSTANCE, index);
    manifest = directory.readManifest();
  }

  @Test
  void eachGrowthMustFitWhatLiesBeneath() throws IOException {
    add(false, new long[][] {{1, 0, -1}, {2, 1, 0}, {3, 1, 1}});
    add(true, new long[][] {{3, 0, 0}, {4, 0, 0}, {5, 1, 0}});
    add(false, new long[][] {{1, 1, 1}, {3, 1, 1}, {5, 0, -1}});
    assertThat(findings()).isEmpty();
    add(false, new long[][] {{2, 1, 1}, {5, 0, -1}, {6, 1, 0}});
    assertThat(findings())
        .containsExactly(
            "change 0 has a growth of 1, not 0",
            "change 1 has a growth of -1, not 0",
            "change 2 has a growth of 0, not 1");
  }

  @Test
  void theFilterMustHoldEveryKeyAndTheHeaderTheirGrowth() throws IOException {
    LatticeHeader right = add(false, new long[][] {{3, 1, 1}});
    LatticeLayout layout = right.layout();
    byte[] bytes = Files.readAllBytes(right.fileName().in(index));
    int filter = (int) layout.pageOffset(layout.bodyPages());
    int table = (int) layout.tableOffset();
    Arrays.fill(bytes, filter, table, (byte) 0);
    Checksums checksums = new Checksums();
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(
        table + layout.checksumInTable(layout.bodyPages()),
        checksums.placed(right.id(), layout.bodyPages(), bytes, filter, layout.pageBytes()));
    int tableChecksum = checksums.of(bytes, table, layout.tableBytes());
    LatticeHeader forged =
        new LatticeHeader(
            right.id(),
            right.schema(),
            right.shape(),
            right.sequence(),
            0,
            tableChecksum,
            new Extras(0, 0, 0, 1, 0));
    Files.write(right.fileName().in(index), file.put(0, forged.encode()).array());
    name(List.of(forged));
    assertThat(findings())
        .containsExactly(
            "the filter lacks the key of change 0",
            "the header has a growth of 0, the changes of 1");
  }

  /** Each change is a key, 1 for a put or 0 for a remove, and its growth. */
  private LatticeHeader add(boolean uncounted, long[][] changes) throws IOException {
    FileId id = new FileId(manifest.indexId(), manifest.nextNumber());
    try (LatticeWriter writer =
        LatticeWriter.ofDelta(directory, id, Schema.LONGS, changes.length)) {
      if (uncounted) {
        writer.skipCounting();
      }
      for (long[] change : changes) {
        Slice key = new Slice().setLong(change[0]);
        writer.appendChange(key, change[1] == 1 ? key : null, (int) change[2]);
      }
      LatticeHeader header = writer.finishSorted(manifest.top().sequence() + 1);
      name(Stream.concat(manifest.deltas().stream(), Stream.of(header)).toList());
      return header;
    }
  }

  private void name(List<LatticeHeader> deltas) throws IOException {
    manifest =
        new Manifest(manifest.nextNumber() + 1, manifest.lattice(), deltas, false, null, List.of());
    Files.write(index.resolve("manifest"), manifest.encode());
  }

  private List<String> findings() throws IOException {
    List<String> details = new ArrayList<>();
    Verifier.verify(RealDisk.INSTANCE, index, finding -> details.add(finding.detail()));
    return details;
  }
}
