package dev.ferrers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.net.InetAddresses;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Numbers, times and addresses come back the same, keep their order, and keep their bytes. */
class EverydayCodecsTest {
  private static final long SEED = Long.getLong("ferrers.seed", 1);
  private static final Comparator<InetAddress> BY_FAMILY_AND_NUMBER =
      Comparator.comparing((InetAddress address) -> address instanceof Inet6Address)
          .thenComparing(InetAddresses::toBigInteger);

  @Test
  void unsignedLongs() {
    check(Codecs.unsignedLongs(), Long::compareUnsigned, Random::nextLong, List.of(0L, -1L));
    assertThat(stored(Codecs.unsignedLongs(), -2L)).isEqualTo("ulong fffffffffffffffe");
  }

  @Test
  void doubles() {
    double oddNan = Double.longBitsToDouble(-1);
    check(
        Codecs.doubles(),
        Double::compare,
        random -> Double.longBitsToDouble(random.nextLong()),
        List.of(0.0, -0.0, Double.NaN, oddNan, 1 / 0.0, -1 / 0.0, Double.MIN_VALUE));
    assertThat(stored(Codecs.doubles(), 1.0)).isEqualTo("double bff0000000000000");
    assertThat(stored(Codecs.doubles(), -1.0)).isEqualTo("double 400fffffffffffff");
    assertThat(stored(Codecs.doubles(), oddNan)).isEqualTo("double fff8000000000000");
  }

  @Test
  void dates() {
    check(
        Codecs.dates(),
        LocalDate::compareTo,
        random -> LocalDate.ofEpochDay(random.nextInt()),
        List.of(LocalDate.MIN, LocalDate.MAX, LocalDate.EPOCH));
    assertThat(stored(Codecs.dates(), LocalDate.of(1970, 1, 2))).isEqualTo("date 8000000000000001");
  }

  @Test
  void timestamps() {
    check(
        Codecs.timestamps(),
        Instant::compareTo,
        random -> Instant.ofEpochSecond(random.nextInt(9) - 4, random.nextInt(1_000_000_000)),
        List.of(Instant.MIN, Instant.MAX, Instant.EPOCH));
    assertThat(stored(Codecs.timestamps(), Instant.ofEpochSecond(-1, 5)))
        .isEqualTo("timestamp 7fffffffffffffff00000005");
  }

  @Test
  void ips() {
    check(
        Codecs.ips(),
        BY_FAMILY_AND_NUMBER,
        random -> CidrTest.randomBlock(random).address(),
        List.of(ip("0.0.0.0"), ip("255.255.255.255"), ip("::"), ip("::ffff:0.0.0.0")));
    assertThat(stored(Codecs.ips(), ip("10.0.0.1"))).isEqualTo("ip 040a000001" + "00".repeat(12));
  }

  @Test
  void cidrs() {
    check(
        Codecs.cidrs(),
        Comparator.comparing(Cidr::address, BY_FAMILY_AND_NUMBER).thenComparing(Cidr::prefixLength),
        CidrTest::randomBlock,
        List.of(Cidr.parse("::/0"), Cidr.parse("::/128"), Cidr.parse("0.0.0.0/0")));
    assertThat(stored(Codecs.cidrs(), Cidr.parse("2001:db8::/32")))
        .isEqualTo("cidr 0620010db8" + "00".repeat(12) + "20");
  }

  @Test
  void aScopeIsRefusedRatherThanDropped() throws UnknownHostException {
    InetAddress scoped = Inet6Address.getByAddress(null, ip("fe80::1").getAddress(), 3);
    assertThatIllegalArgumentException().isThrownBy(() -> encode(Codecs.ips(), scoped));
  }

  private static <T> void check(
      Codec<T> codec, Comparator<T> order, Function<Random, T> any, List<T> edges) {
    System.out.println("Seed " + SEED);
    Random random = new Random(SEED);
    List<T> values = new ArrayList<>(edges);
    while (values.size() < 2000) {
      values.add(any.apply(random));
    }
    values.sort(order);
    T previous = values.get(0);
    for (T value : values) {
      assertThat(codec.decode(encode(codec, value), 1)).isEqualTo(value);
      int byBytes = Arrays.compareUnsigned(encode(codec, previous), encode(codec, value));
      assertThat(Integer.signum(byBytes))
          .as("%s against %s", previous, value)
          .isEqualTo(Integer.signum(order.compare(previous, value)));
      previous = value;
    }
  }

  private static <T> String stored(Codec<T> codec, T value) {
    return codec.name() + " " + HexFormat.of().formatHex(encode(codec, value)).substring(2);
  }

  /** The bytes start at 1, as they may inside a pair. */
  private static <T> byte[] encode(Codec<T> codec, T value) {
    byte[] bytes = new byte[1 + codec.width()];
    codec.encode(value, bytes, 1);
    return bytes;
  }

  private static InetAddress ip(String text) {
    return Cidr.parse(text).address();
  }
}
