package dev.ferrers.cli.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ferrers.format.DamageException;
import dev.ferrers.format.Frame;
import dev.ferrers.format.IncompatibleException;
import dev.ferrers.format.Schema;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BackupStreamTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final Schema SET = new Schema("hex:2", 2, "none", 0);
  private static final Schema ANY = new Schema("text", Schema.ANY_WIDTH, "hex", Schema.ANY_WIDTH);

  @ParameterizedTest(name = "widths {0} and {1}, {2} draws, seed {3}")
  @CsvSource({"1,0,900,1", "8,8,20000,2", "16,3,9000,3", "20,1,9000,4", "128,256,600,5", "9,9,0,6"})
  void entriesOfAnyWidthComeBack(int keyWidth, int valueWidth, int draws, long seed)
      throws IOException {
    Random random = new Random(seed);
    Map<String, String> entries = new TreeMap<>();
    for (int i = 0; i < draws; i++) {
      entries.put(draw(random, keyWidth), draw(random, valueWidth));
    }
    assertThat(read(write(new Schema("k", keyWidth, "v", valueWidth), entries))).isEqualTo(entries);
  }

  @Test
  void differencesAtTheEndsOfTheRangeComeBack() throws IOException {
    long[] values = {
      0, Long.MIN_VALUE, -1, Long.MAX_VALUE, -1, 0, -128, -257, Long.MAX_VALUE - 257
    };
    Map<String, String> entries = new TreeMap<>();
    for (long key = 0; key < 100; key++) {
      long value = key < values.length ? values[(int) key] : 0;
      entries.put(HEX.toHexDigits(key), HEX.toHexDigits(value));
    }
    byte[] backup = write(Schema.LONGS, entries);
    assertThat(backup).hasSizeLessThan(400);
    assertThat(read(backup)).isEqualTo(entries);
  }

  @ParameterizedTest(name = "widths {0} and {1}, seed {2}")
  @CsvSource({"-1,-1,1", "-1,-1,2", "-1,0,3", "-1,8,4", "16,-1,5"})
  void entriesOfAnyLengthComeBack(int keyWidth, int valueWidth, long seed) throws IOException {
    Random random = new Random(seed);
    Map<String, String> entries = new TreeMap<>();
    String key = "";
    for (int i = 0; i < 400; i++) {
      int longest = 1 << random.nextInt(i % 40 == 0 ? 21 : 11);
      String value = draw(random, valueWidth < 0 ? random.nextInt(longest) : valueWidth);
      entries.put(keyWidth < 0 ? key : draw(random, keyWidth), value);
      key = key.substring(0, 2 * random.nextInt(key.length() / 2 + 1));
      key += draw(random, random.nextInt(Math.min(longest, 4096)));
    }
    assertThat(read(write(new Schema("k", keyWidth, "v", valueWidth), entries))).isEqualTo(entries);
  }

  @Test
  void aRowMayBeCutAtAnyOfItsBytes() throws IOException {
    for (int room = 0; room < 10; room++) {
      String filler = "00".repeat(Frame.MAX_RAW_BYTES - 5 - room);
      Map<String, String> entries = new TreeMap<>(Map.of("", filler, "0102", "03".repeat(200)));
      assertThat(read(write(ANY, entries))).isEqualTo(entries);
    }
  }

  @Test
  void theExamplesInTheManualAreWhatIsWritten() throws IOException {
    String examples =
        Files.readAllLines(Path.of("../../docs/backup-format.md")).stream()
            .filter(line -> line.matches("([0-9a-f]{2} )+ .*"))
            .map(line -> line.substring(0, line.indexOf("  ")).replace(" ", ""))
            .collect(Collectors.joining());
    Map<String, String> rows = new TreeMap<>(Map.of("636174", "", "63617473", "0709"));
    Map<String, String> entries =
        new TreeMap<>(
            Map.of(
                "8000000000000003",
                "5553",
                "8000000000000005",
                "4445",
                "80000000000000cd",
                "5553"));
    byte[] columns = write(new Schema("long", 8, "text:2", 2), entries);
    assertThat(HEX.formatHex(columns) + HEX.formatHex(write(ANY, rows))).isEqualTo(examples);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyCutAndEveryFlippedBitIsRefused(boolean anyLength) throws IOException {
    byte[] backup = write(anyLength ? ANY : SET, Map.of("0102", ""));
    for (int at = 0; at < backup.length; at++) {
      byte[] cut = Arrays.copyOf(backup, at);
      assertThatThrownBy(() -> read(cut)).hasMessageContaining(at + ": the backup is cut short");
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        byte[] flipped = backup.clone();
        flipped[at] = (byte) (flipped[at] ^ (1 << bit));
        assertThatThrownBy(() -> read(flipped))
            .isInstanceOf(at < 8 ? IncompatibleException.class : DamageException.class);
      }
    }
    assertThatThrownBy(() -> read(Arrays.copyOf(backup, backup.length + 1)))
        .hasMessageContaining("more bytes follow");
  }

  @Test
  void aChunkOfAnotherBackupIsRefused() throws IOException {
    byte[] one = forge(2, "0100 0300 0300 000001", "0100 0300 0300 000005");
    byte[] other = forge(2, "0100 0300 0300 000002", "0100 0300 0300 000006");
    assertThat(read(one)).containsOnlyKeys("0001", "0005");
    System.arraycopy(other, other.length - 13, one, one.length - 13, 13);
    assertThatThrownBy(() -> read(one)).hasMessageContaining("a chunk should have checksum");
  }

  @ParameterizedTest
  @CsvSource({
    "-1, 0100 0300 0300 000001, counts -1 entries",
    "9223372036854775807, 0100 0300 0300 000001, cut short",
    "1, 0200 0300 0300 010101, more than the header's",
    "1, 0000 0100 0100 00, cannot hold 0",
    "70000, ffff 0100 0100 00, cannot hold 65535",
    "1, 0100 ffff 0100 f0, not an LZ4 block",
    "1, 0100 0000 0000, stores 0",
    "1, 0100 0300 0300 020001, coding 2",
    "1, 0100 0200 0200 0000, past the end",
    "1, 0100 0200 0200 0180, past the end",
    "1, 0100 0300 0300 018000, does not fit",
    "1, 0100 0c00 0c00 01ffffffffffffffffffff01, more than 64 bits",
    "1, 0100 0300 0300 010100, after its last column",
    "2, 0200 0300 0300 010100, not above the one before"
  })
  void nonsenseUnderValidChecksumsIsRefused(long entries, String chunk, String cause) {
    assertThatThrownBy(() -> read(forge(entries, chunk)))
        .isInstanceOf(DamageException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0100 0300 0300 000000, counts 1 entries",
    "1, 0000 0400 0400 00000000, more than the header's",
    "1, 0000 0300 0300 010000, shares 1 of 0",
    "1, 0000 0500 0500 0081800100, no key of this type has 16385",
    "1, 0000 0600 0600 000081808020, no value of this type has 67108865",
    "1, 0000 0600 0600 000080808020, cut short",
    "1, 0000 0400 0400 00008000, negative",
    "1, 0000 0700 0700 0000ffffffff07, more than 28 bits",
    "2, 0000 0700 0700 00010061010000, not above the one before"
  })
  void nonsenseInRowsIsRefused(long entries, String chunk, String cause) {
    assertThatThrownBy(() -> read(forge(ANY, entries, chunk)))
        .isInstanceOf(DamageException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({"8, version 2", "12, flags 0x2"})
  void aNewerFormatIsRefusedByName(int offset, String name) throws IOException {
    byte[] fields = forge(0);
    fields[offset] = 2;
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SectionOutput out = new SectionOutput(bytes);
    out.write(fields, 0, 30);
    out.endSection();
    assertThatThrownBy(() -> read(bytes.toByteArray()))
        .isInstanceOf(IncompatibleException.class)
        .hasMessageContaining(name);
  }

  /** Mixes noise with small numbers, so that both codings of a column are used. */
  private static String draw(Random random, int width) {
    byte[] bytes = new byte[width];
    random.nextBytes(bytes);
    Arrays.fill(bytes, 0, Math.min(5, width / 2), (byte) 0);
    return HEX.formatHex(bytes);
  }

  private static byte[] forge(long entries, String... chunks) throws IOException {
    return forge(SET, entries, chunks);
  }

  private static byte[] forge(Schema schema, long entries, String... chunks) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SectionOutput out = new SectionOutput(bytes);
    new BackupHeader(schema, entries).write(out);
    for (String chunk : chunks) {
      byte[] section = HEX.parseHex(chunk.replace(" ", ""));
      out.write(section, 0, section.length);
      out.endSection();
    }
    return bytes.toByteArray();
  }

  private static byte[] write(Schema schema, Map<String, String> entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BackupWriter writer = new BackupWriter(bytes, schema, entries.size());
    for (Map.Entry<String, String> entry : entries.entrySet()) {
      writer.add(HEX.parseHex(entry.getKey()), HEX.parseHex(entry.getValue()));
    }
    assertThat(writer.finish()).isEqualTo(bytes.size());
    return bytes.toByteArray();
  }

  private static Map<String, String> read(byte[] backup) throws IOException {
    BackupReader reader = new BackupReader(new ByteArrayInputStream(backup), Path.of("backup"));
    Map<String, String> entries = new TreeMap<>();
    while (reader.next()) {
      entries.put(HEX.formatHex(reader.key()), HEX.formatHex(reader.value()));
    }
    return entries;
  }
}
