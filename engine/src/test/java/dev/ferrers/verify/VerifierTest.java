package dev.ferrers.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ferrers.CheckpointStrategy;
import dev.ferrers.Codecs;
import dev.ferrers.Index;
import dev.ferrers.IndexOptions;
import dev.ferrers.LongIndex;
import dev.ferrers.LongLoader;
import dev.ferrers.format.Checksums;
import dev.ferrers.format.EntryRecord;
import dev.ferrers.format.Extras;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.format.Manifest;
import dev.ferrers.format.Shape;
import dev.ferrers.io.RealDisk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Faults that pass every checksum, as a fault in the writer would. */
class VerifierTest {
  @TempDir Path index;
  private LatticeHeader header;
  private LatticeLayout layout;

  /** Loads 10, 20 and so on to 10,000: diagonal 6 holds 70 80 90 100. */
  @BeforeEach
  void load() throws IOException {
    try (LongIndex opened = LongIndex.open(index);
        LongLoader loader = opened.loader()) {
      for (long i = 1; i <= 1000; i++) {
        loader.add(10 * i, i);
      }
      loader.commit();
    }
    header = manifest().lattice();
    layout = header.layout();
  }

  @Test
  void sealingAgainWithoutAChangeFindsNothing() throws IOException {
    forge(header.shape(), file -> {});
    assertThat(findings()).isEmpty();
  }

  @Test
  void findsADiagonalOutOfOrder() throws IOException {
    forge(header.shape(), file -> file.putLong(offset(6, 3), 95));
    assertThat(findings())
        .containsExactly("cell 4 of diagonal 6 is not above the cell before it in its diagonal");
  }

  @Test
  void findsAColumnOutOfOrderAndTheWrongAlpha() throws IOException {
    forge(header.shape(), file -> file.putLong(offset(6, 2), 35));
    assertThat(findings())
        .containsExactly(
            "cell 2 of diagonal 6 is not above the cell below it in its column",
            "the header has alpha=45 but the cells have 3");
  }

  @Test
  void findsAnEntryThatKLeavesOut() throws IOException {
    forge(new Shape(45, 9, 45), file -> {});
    assertThat(findings())
        .singleElement()
        .asString()
        .contains("cell 11 of diagonal 47 is not zero");
  }

  @Test
  void findsAnAlphaThatIsTooLow() throws IOException {
    forge(new Shape(45, 10, 30), file -> {});
    assertThat(findings()).containsExactly("the header has alpha=30 but the cells have 45");
  }

  @Test
  void findsAKeyThatStandsInTwoDiagonals() throws IOException {
    // Diagonal 5 becomes 40 50 80, which breaks no diagonal and no column.
    forge(new Shape(45, 10, 3), file -> file.putLong(offset(5, 4), 80));
    assertThat(findings()).singleElement().asString().contains("stands in another cell too");
    forge(new Shape(45, 10, 3), file -> file.putLong(offset(5, 4), 85));
    assertThat(findings()).isEmpty();
  }

  @Test
  void findsAWrongFence() throws IOException {
    forge(header.shape(), file -> file.putLong((int) layout.tableOffset() + 16, 1));
    assertThat(findings()).containsExactly("the fence of block 2 is not its first key");
  }

  @Test
  void findsBytesAfterTheTable() throws IOException {
    Files.write(header.fileName().in(index), new byte[1], StandardOpenOption.APPEND);
    assertThat(findings()).containsExactly("the file should end here");
  }

  @Test
  void findsACellThatDoesNotFitItsRecord(@TempDir Path other) throws IOException {
    loadTexts(other);
    int cell = (int) (layout.extras().bodyBytes() + 4096 - 1024 + 8 * Geometry.cell(3, 2));
    forge(header.shape(), file -> file.putLong(cell, file.getLong(cell) ^ Long.MIN_VALUE));
    assertThat(findings())
        .containsExactly(
            "cell 2 of diagonal 3 has another fingerprint than the key that it refers to");
    forge(header.shape(), file -> file.putLong(cell, EntryRecord.MAX_POSITION));
    assertThat(findings()).containsExactly("a record lies outside the lattice's body");
  }

  @Test
  void findsAValueThatRunsPastTheRecords(@TempDir Path other) throws IOException {
    loadTexts(other);
    forge(header.shape(), file -> file.putInt(4096 + 2, 0x7FFFFF));
    assertThat(findings()).containsExactly("this record's value has an impossible length");
  }

  @Test
  void findsAWrongFenceOfAnyLength(@TempDir Path other) throws IOException {
    loadTexts(other);
    forge(header.shape(), file -> file.put((int) layout.fileBytes() - 1, (byte) 'z'));
    assertThat(findings()).containsExactly("the fence of block 0 is not its first key");
  }

  @Test
  void findsAWrongCountOfDeadBytes(@TempDir Path other) throws IOException {
    loadTexts(other);
    Extras right = layout.extras();
    layout =
        LatticeLayout.of(
            header.schema(), 2, new Extras(right.bodyBytes(), 2000, right.fenceBytes(), 0, 0));
    forge(header.shape(), file -> {});
    assertThat(findings())
        .containsExactly("the header has 2000 dead bytes, but 1006 are not in use");
  }

  @ParameterizedTest
  @EnumSource(CheckpointStrategy.class)
  void takesNoCheckpointOfALiveWriterForDamage(CheckpointStrategy strategy) throws IOException {
    AtomicBoolean stop = new AtomicBoolean();
    IndexOptions options = IndexOptions.defaults().withCheckpointStrategy(strategy);
    try (LongIndex live = LongIndex.open(index, options)) {
      CompletableFuture<Void> writer =
          CompletableFuture.runAsync(
              () -> {
                for (long key = 1; !stop.get(); key += 10) {
                  live.put(key, key);
                  live.checkpoint();
                }
              });
      try {
        while (live.size() < 1030 && !writer.isDone()) {
          assertThat(findings()).isEmpty();
        }
      } finally {
        stop.set(true);
        writer.join();
      }
    }
  }

  private void loadTexts(Path other) throws IOException {
    index = other;
    try (Index<String, String> opened = Index.open(index, Codecs.text(), Codecs.text())) {
      opened.batch().put("a", "one").put("b", "two").put("c", "six").commit();
    }
    header = manifest().lattice();
    layout = header.layout();
    assertThat(findings()).isEmpty();
  }

  private int offset(int diagonal, int column) {
    return (int)
        (LatticeLayout.CELLS_OFFSET + layout.cellBytes() * Geometry.cell(diagonal, column));
  }

  /** Changes the lattice file, and brings every checksum up to date. */
  private void forge(Shape shape, Consumer<ByteBuffer> change) throws IOException {
    byte[] bytes = Files.readAllBytes(header.fileName().in(index));
    ByteBuffer file = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    change.accept(file);
    Checksums checksums = new Checksums();
    int table = (int) layout.tableOffset();
    for (int block = 0; block < layout.pages(); block++) {
      int start = (int) layout.pageOffset(block);
      file.putInt(
          table + layout.checksumInTable(block),
          checksums.placed(header.id(), block, bytes, start, layout.pageBytes()));
    }
    int tableChecksum = checksums.of(bytes, table, layout.tableBytes());
    LatticeHeader forged =
        new LatticeHeader(
            header.id(),
            header.schema(),
            shape,
            header.sequence(),
            0,
            tableChecksum,
            layout.extras());
    Files.write(header.fileName().in(index), file.put(0, forged.encode()).array());
    Manifest old = manifest();
    Files.write(
        index.resolve("manifest"),
        new Manifest(old.nextNumber(), forged, false, null, old.logs()).encode());
  }

  private Manifest manifest() throws IOException {
    return Manifest.decode(Files.readAllBytes(index.resolve("manifest")), index);
  }

  private List<String> findings() throws IOException {
    List<String> details = new ArrayList<>();
    Verifier.verify(RealDisk.INSTANCE, index, finding -> details.add(finding.detail()));
    return details;
  }
}
