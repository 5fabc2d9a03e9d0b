package dev.ferrers.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordsTest {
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
      long[] key = Words.pack(b);

      assertThat(Words.unpack(key, width)).isEqualTo(b);
      assertThat(
              new int[] {
                Words.compare(stored(a), 0, key[0], key),
                Words.compare(stored(a), 0, stored(b), 0, key.length),
              })
          .containsOnly(Integer.signum(Arrays.compareUnsigned(a, b)));
    }
  }

  private static byte[] stored(byte[] encoded) {
    long[] words = Words.pack(encoded);
    byte[] stored = new byte[words.length * Long.BYTES];
    Words.write(stored, 0, words[0], words);
    return stored;
  }
}
