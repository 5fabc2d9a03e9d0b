package dev.ferrers.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ferrers.format.Manifest.Extent;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class HeadersTest {
  private static final Path FILE = Path.of("some-file");
  private static final FileId ID = new FileId(-77, 12);
  private static final LatticeHeader LATTICE =
      new LatticeHeader(
          ID, new Schema("k".repeat(199), 128, "none", 0), new Shape(4, 2, 3), 1L << 40, 5, -9);
  private static final Manifest MANIFEST =
      new Manifest(
          16, LATTICE, true, new Extent(15, 900), List.of(new Extent(13, 64), new Extent(14, 0)));

  @Test
  void whatIsEncodedIsDecoded() {
    assertThat(decode(FileKind.MANIFEST, encode(FileKind.MANIFEST))).isEqualTo(MANIFEST);
    assertThat(decode(FileKind.LATTICE, encode(FileKind.LATTICE))).isEqualTo(LATTICE);
    assertThat(decode(FileKind.LOG, encode(FileKind.LOG)))
        .isEqualTo(new LogHeader(FileKind.LOG, ID, 8));
    assertThat(MANIFEST.files())
        .map(FileName::toString)
        .containsExactly("000012.lattice", "000015.redo", "000013.log", "000014.log");
  }

  @Test
  void theChecksumIsCrc32c() {
    byte[] digits = "123456789".getBytes(StandardCharsets.US_ASCII);
    assertThat(new Checksums().of(digits, 0, 9)).isEqualTo(0xE3069283);
  }

  @ParameterizedTest
  @EnumSource
  void anyChangedByteAndAnyCutIsDamageAndNeverANewerVersion(FileKind kind) {
    byte[] intact = encode(kind);
    for (int i = 0; i < intact.length; i++) {
      byte[] changed = intact.clone();
      changed[i] ^= 2;
      assertDamage(kind, changed, "some-file");
      assertDamage(kind, Arrays.copyOf(intact, i), "some-file");
    }
  }

  @Test
  void aLogIsNotTakenForARedoFile() {
    assertDamage(FileKind.REDO, encode(FileKind.LOG), "does not begin like a Ferrers redo");
  }

  @Test
  void aManifestOfALaterVersionIsNamedWhateverItsLength() {
    byte[] bytes = Arrays.copyOf(MANIFEST.encode(), 40);
    Fields.putInt(bytes, Preamble.VERSION_OFFSET, -1);
    assertThatThrownBy(() -> Manifest.decode(Checksums.seal(bytes), FILE))
        .isInstanceOf(IncompatibleException.class)
        .hasMessageContaining("format version 4294967295");
  }

  @ParameterizedTest(name = "{0} with {2} at {1}")
  @CsvSource({
    "LATTICE, 28, -1, no file has the number",
    "LATTICE, 36, -1, negative",
    "LATTICE, 40, 2147483647, h=2147483647",
    "LATTICE, 44, 5, k=5",
    "LATTICE, 48, 5, alpha=5",
    "LATTICE, 52, 128, not 128",
    "LATTICE, 64, 129, has 129",
    "LATTICE, 280, 255, name of a value type",
    "MANIFEST, 16, 1, another index",
    "MANIFEST, 24, 15, file 15 is not below 15",
    "MANIFEST, 40, 0, no length",
    "MANIFEST, 52, 3, cannot list 3 logs",
    "MANIFEST, 52, -1, cannot list -1 logs",
    "MANIFEST, 576, 0, log 13 is out of order",
    "MANIFEST, 576, 63, length 63",
    "MANIFEST, 584, 13, log 13 is out of order"
  })
  void anImpossibleFieldIsDamageEvenWithAValidChecksum(
      FileKind kind, int offset, int value, String message) {
    byte[] bytes = encode(kind);
    Fields.putInt(bytes, offset, value);
    assertDamage(kind, Checksums.seal(bytes), message);
  }

  /** The length of a file then bounds that of the table which opening it allocates. */
  @Test
  void blocksMustFitTheBodyAndFencesTheBlocks() {
    byte[] fitting = ofOneBlock(1024, Schema.MAX_KEY_LENGTH);
    assertThat(LatticeHeader.decode(fitting, FILE).layout().blocks()).isOne();
    assertDamage(FileKind.LATTICE, ofOneBlock(1023, 0), "body is too short");
    assertDamage(FileKind.LATTICE, ofOneBlock(1024, Schema.MAX_KEY_LENGTH + 1), "fences are too");
  }

  private static byte[] ofOneBlock(long bodyBytes, int fenceBytes) {
    Schema schema = new Schema("text", Schema.ANY_WIDTH, "none", 0);
    Extras extras = new Extras(bodyBytes, 0, fenceBytes, 0, 0);
    return new LatticeHeader(ID, schema, Shape.sorted(9), 7, 0, 5, extras).encode();
  }

  private static void assertDamage(FileKind kind, byte[] bytes, String message) {
    assertThatThrownBy(() -> decode(kind, bytes))
        .isInstanceOf(DamageException.class)
        .hasMessageContaining(message);
  }

  private static byte[] encode(FileKind kind) {
    return switch (kind) {
      case MANIFEST -> MANIFEST.encode();
      case LATTICE -> LATTICE.encode();
      case DELTA ->
          new LatticeHeader(ID, Schema.LONGS, Shape.sorted(9), 7, 0, 5, new Extras(0, 0, 0, 1, -3))
              .encode();
      case LOG, REDO -> new LogHeader(kind, ID, 8).encode();
    };
  }

  private static Object decode(FileKind kind, byte[] bytes) {
    return switch (kind) {
      case MANIFEST -> Manifest.decode(bytes, FILE);
      case LATTICE, DELTA -> LatticeHeader.decode(bytes, FILE);
      case LOG, REDO -> LogHeader.decode(kind, bytes, FILE);
    };
  }
}
