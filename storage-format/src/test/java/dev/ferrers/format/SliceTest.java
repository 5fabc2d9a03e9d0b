package dev.ferrers.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SliceTest {
  private static final byte[] TELLING = {0, 0x7F, (byte) 0x80, (byte) 0xFF};

  @Test
  void bytesArePaddedFlippedAndStoredLittleEndian() {
    assertThat(HexFormat.of().formatHex(stored(HexFormat.of().parseHex("0102030405060708ff"))))
        .isEqualTo("0807060504030281" + "000000000000007f");
  }

  @ParameterizedTest(name = "width and seed {0}")
  @ValueSource(ints = {1, 7, 8, 9, 16, 17, 128})
  void everyComparisonOfWordsIsTheUnsignedOrderOfTheirBytes(int width) {
    SplittableRandom random = new SplittableRandom(width);
    byte[] a = new byte[width];
    for (int i = 0; i < 1000; i++) {
      byte[] b = a.clone();
      a[random.nextInt(width)] = TELLING[random.nextInt(4)];
      b[random.nextInt(width)] = TELLING[random.nextInt(4)];
      assertThat(new Slice().setWords(stored(b), 0, width).toArray()).isEqualTo(b);
      int byWords = 0;
      for (int at = 0; byWords == 0 && at < width; at += Long.BYTES) {
        byWords = Long.compare(Words.get(stored(a), at), Slice.of(b).word(at));
      }
      assertThat(new int[] {byWords, Integer.signum(Slice.of(a).compareTo(Slice.of(b)))})
          .containsOnly(Integer.signum(Arrays.compareUnsigned(a, b)));
    }
  }

  @Test
  void aSuccessorComesBeforeEveryOtherGreaterKey() {
    Slice key = Slice.of(new byte[] {1, 2});
    assertThat(key.successor().compareTo(key)).isPositive();
    assertThat(key.successor().compareTo(Slice.of(new byte[] {1, 2, 0, 0}))).isNegative();
  }

  private static byte[] stored(byte[] encoded) {
    byte[] stored = new byte[Words.count(encoded.length) * Long.BYTES];
    Slice.of(encoded).copyWordsTo(stored, 0);
    return stored;
  }
}
