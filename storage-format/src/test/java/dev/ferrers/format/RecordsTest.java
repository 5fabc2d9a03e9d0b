package dev.ferrers.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordsTest {
  private static final FileId LOG = new FileId(5, 13);
  private static final HexFormat HEX = HexFormat.of();

  private final Changes changes = new Changes(Schema.LONGS);

  @Test
  void aCommitIsItsHeaderAndAFrameOfChanges() {
    changes.put(new Slice().setLong(42), new Slice().setLong(-2));
    changes.remove(new Slice().setLong(7));

    assertThat(HEX.formatHex(record(), 8, 54))
        .isEqualTo(
            "1e000000"
                + "01000000"
                + "4000000000000000"
                + "1a001a00"
                + "012a00000000000000feffffffffffffff"
                + "020700000000000000");
  }

  @Test
  void aHeaderIsValidOnlyUnchangedAndAtItsOwnPlace() {
    changes.remove(new Slice().setLong(7));
    byte[] record = record();
    Checksums sums = new Checksums();

    assertThat(RecordHeader.decode(record, 0, LOG, 100, sums))
        .isEqualTo(new RecordHeader(100, RecordType.COMMIT, 13, sums.of(record, 24, 13), 64));
    assertThat(RecordHeader.decode(record, 0, LOG, 101, sums)).isNull();
    assertThat(RecordHeader.decode(record, 0, new FileId(5, 14), 100, sums)).isNull();
    assertThat(RecordHeader.decode(record, 0, new FileId(6, 13), 100, sums)).isNull();
    assertThat(RecordHeader.decode(new byte[24], 0, LOG, 100, sums)).isNull();
    for (int i = 0; i < RecordHeader.BYTES; i++) {
      byte[] changed = record.clone();
      changed[i] ^= 2;
      assertThat(RecordHeader.decode(changed, 0, LOG, 100, sums)).as("byte %d", i).isNull();
    }
  }

  @Test
  void aLargeCommitIsCutIntoFramesBetweenItsChanges() {
    List<Long> written = new ArrayList<>();
    for (long key = 0; key < 12_000; key++) {
      written.add(key % 3 == 0 ? ~key : key);
      if (key % 3 == 0) {
        changes.remove(new Slice().setLong(key));
      } else {
        changes.put(new Slice().setLong(key), new Slice().setLong(0));
      }
    }
    byte[] record = record();

    List<Long> read = new ArrayList<>();
    byte[] raw = new byte[Frame.MAX_RAW_BYTES];
    int frames = 0;
    for (int at = RecordHeader.BYTES; at < record.length; at += Frame.length(record, at)) {
      frames++;
      Frame.decode(record, at, raw);
      changes.decode(raw, Frame.rawLength(record, at));
      for (int change = 0; change < changes.end(); change = changes.next(change)) {
        long key = changes.key(change, new Slice()).word(0);
        read.add(changes.isPut(change) ? key : ~key);
      }
    }
    assertThat(frames).isEqualTo(3);
    assertThat(read).isEqualTo(written);
  }

  @ParameterizedTest(name = "{0} bytes, random: {1}")
  @CsvSource({
    "2047, false, false",
    "2048, false, true",
    "65535, false, true",
    "65535, true, false"
  })
  void aFrameIsCompressedOnlyIfItIsLargeAndShrinks(int length, boolean random, boolean compressed) {
    byte[] raw = new byte[length];
    if (random) {
      new SplittableRandom(1).nextBytes(raw);
    }
    byte[] frame = new byte[Frame.maxBytes(length)];
    int stored = Frame.encode(raw, 0, length, frame, 0) - Frame.HEADER_BYTES;
    byte[] decoded = new byte[length];
    Arrays.fill(decoded, (byte) 1);
    Frame.decode(frame, 0, decoded);

    assertThat(Integer.compare(stored, length)).isEqualTo(compressed ? -1 : 0);
    assertThat(decoded).isEqualTo(raw);
  }

  @ParameterizedTest
  @ValueSource(strings = {"00000000", "05000000", "0100020041ff", "090002001041", "ffff0300ffffff"})
  void aMalformedFrameIsRefused(String frame) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Frame.decode(HEX.parseHex(frame), 0, new byte[Frame.MAX_RAW_BYTES]));
  }

  @ParameterizedTest
  @ValueSource(strings = {"00", "030700000000000000", "010700000000000000", "02070000000000000002"})
  void anUnknownOrIncompleteChangeIsRefused(String hex) {
    byte[] raw = HEX.parseHex(hex);
    assertThatIllegalArgumentException().isThrownBy(() -> changes.decode(raw, raw.length));
    assertThat(changes.count()).isZero();
  }

  @Test
  void aPatchMustBeWholeAndLieInTheBlocksOrTheTable() throws IOException {
    long end = LatticeLayout.of(Schema.LONGS, 4).fileBytes();
    assertThat(decodePatch(4096, 13)).containsExactly("4096: 0b0c0d");
    assertThat(decodePatch(end - 3, 13)).hasSize(1);
    for (long position : new long[] {-1, 4095, end - 2, Long.MAX_VALUE}) {
      assertThatIllegalArgumentException().isThrownBy(() -> decodePatch(position, 13));
    }
    for (int frameLength : new int[] {9, 12, 14}) {
      assertThatIllegalArgumentException().isThrownBy(() -> decodePatch(4096, frameLength));
    }
  }

  private static List<String> decodePatch(long position, int frameLength) throws IOException {
    byte[] frame = new byte[14];
    Patch.encode(position, new byte[] {10, 11, 12, 13}, 1, 3, frame, 0);
    List<String> patches = new ArrayList<>();
    Patch.decode(
        frame,
        frameLength,
        LatticeLayout.of(Schema.LONGS, 4),
        (at, bytes, from, length) ->
            patches.add(at + ": " + HEX.formatHex(bytes, from, from + length)));
    return patches;
  }

  private byte[] record() {
    RecordBuilder builder = new RecordBuilder();
    changes.encode(builder);
    builder.finish(RecordType.COMMIT, LOG, 100, 64);
    return Arrays.copyOf(builder.bytes(), builder.length());
  }
}
