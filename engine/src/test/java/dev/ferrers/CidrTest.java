package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.net.InetAddresses;
import java.math.BigInteger;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CidrTest {
  private static final long SEED = Long.getLong("ferrers.seed", 1);

  @ParameterizedTest
  @CsvSource({
    "10.0.0.0/8, 10.0.0.0/8",
    "10.1.2.3, 10.1.2.3/32",
    "0:0:0:0:0:0:0:0/0, ::/0",
    "2001:0DB8:0:0:1:0:0:1, 2001:db8::1:0:0:1/128",
    "1:0:0:2:0:0:0:3, 1:0:0:2::3/128",
    "1::3:4:5:6:7:8, 1:0:3:4:5:6:7:8/128",
    "::ffff:0:0/96, ::ffff:0.0.0.0/96",
    "64:ff9b::10.0.0.1, 64:ff9b::a00:1/128"
  })
  void printsTheShortestUsualForm(String text, String printed) {
    assertThat(Cidr.parse(text)).hasToString(printed).isEqualTo(Cidr.parse(printed));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "localhost",
        "cafe",
        "10.1",
        "167772161",
        "010.0.0.1",
        "10.0.0.256",
        "1.2.3.4.",
        "1..2.3",
        "１.2.3.4",
        " 1.2.3.4",
        "10.0.0.1/8",
        "10.0.0.0/33",
        "10.0.0.0/",
        "10.0.0.0/08",
        "::/+1",
        "::/129",
        ":",
        ":::",
        "1::2::3",
        "1::2:",
        ":1::2",
        "00001::",
        "1:2:3:4:5:6:7",
        "fe80::1%1",
        "1:2:3:4:5:6:7:8:9",
        "1:2:3:4::5:6:7:8",
        "[::1]",
        "::1.2.3",
        "::01.2.3.4",
        "1.2.3.4:80"
      })
  void refusesAllButAStrictLiteral(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> Cidr.parse(text));
  }

  @Test
  void printsAndParsesAsGuavaDoes() {
    Random random = seeded();
    for (int i = 0; i < 5000; i++) {
      Cidr block = randomBlock(random);
      String text = InetAddresses.toAddrString(block.address()) + "/" + block.prefixLength();
      assertThat(block).hasToString(text).isEqualTo(Cidr.parse(text));
    }
  }

  @Test
  void theContainingBlockIsTheOneThatASearchOfAllFinds(@TempDir Path directory) {
    Random random = seeded();
    Map<Cidr, Long> model = new HashMap<>();
    try (Index<Cidr, Long> index = Index.open(directory, Codecs.cidrs(), Codecs.longs())) {
      for (long round = 0; round < 30; round++) {
        Batch<Cidr, Long> batch = index.batch();
        for (int i = 0; i < round; i++) {
          Cidr block = randomBlock(random);
          model.put(block, round);
          batch.put(block, round);
        }
        batch.commit();
        if (round % 7 == 0) {
          index.checkpoint();
        }
        for (int i = 0; i < 100; i++) {
          InetAddress address = randomBlock(random).address();
          assertThat(Cidr.containing(index, address))
              .as("%s", address)
              .isEqualTo(
                  model.entrySet().stream()
                      .filter(entry -> holds(entry.getKey(), address))
                      .max(Comparator.comparing(entry -> entry.getKey().prefixLength()))
                      .orElse(null));
        }
      }
    }
  }

  /** Few bits are set, so that blocks nest and their text has runs of zeros. */
  static Cidr randomBlock(Random random) {
    int bits = random.nextBoolean() ? 32 : 128;
    int length = random.nextInt(bits + 1);
    BigInteger number = BigInteger.ZERO;
    for (int i = 0; i < length; i++) {
      number = random.nextInt(bits / 6) == 0 ? number.setBit(bits - 1 - i) : number;
    }
    return new Cidr(
        bits == 32
            ? InetAddresses.fromIPv4BigInteger(number)
            : InetAddresses.fromIPv6BigInteger(number),
        length);
  }

  private static boolean holds(Cidr block, InetAddress address) {
    int hostBits = (address instanceof Inet4Address ? 32 : 128) - block.prefixLength();
    BigInteger first = InetAddresses.toBigInteger(block.address());
    return block.address().getClass() == address.getClass()
        && first.xor(InetAddresses.toBigInteger(address)).bitLength() <= hostBits;
  }

  private static Random seeded() {
    System.out.println("Seed " + SEED);
    return new Random(SEED);
  }
}
