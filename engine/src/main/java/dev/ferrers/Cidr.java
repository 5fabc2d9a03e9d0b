package dev.ferrers;

import dev.ferrers.codec.IpAddresses;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A block of IPv4 or IPv6 addresses, such as {@code 10.0.0.0/8}; see {@link Codecs#cidrs}. A block
 * holds addresses of its own family only. Immutable.
 *
 * @param address the block's first address
 * @param prefixLength how many leading bits its addresses share
 */
@SuppressWarnings("exports") // Users need not have JSpecify, so the module does not pass it on.
public record Cidr(InetAddress address, int prefixLength) {
  /**
   * Makes a block.
   *
   * @param address the block's first address
   * @param prefixLength 0 to 32 for IPv4, or to 128 for IPv6
   * @throws IllegalArgumentException if the length is out of range, or the address has a scope or a
   *     bit set beyond the prefix
   */
  public Cidr {
    byte[] bytes = IpAddresses.bytesOf(address);
    if (prefixLength < 0 || prefixLength > Byte.SIZE * bytes.length) {
      throw new IllegalArgumentException(
          "the prefix length of "
              + text(bytes, prefixLength)
              + " is not from 0 to "
              + Byte.SIZE * bytes.length);
    }
    byte[] first = masked(bytes, prefixLength);
    if (!Arrays.equals(bytes, first)) {
      throw new IllegalArgumentException(
          text(bytes, prefixLength)
              + " has bits set beyond its prefix; the block that holds it is "
              + text(first, prefixLength));
    }
  }

  /**
   * Reads a block, strictly and without looking up any name.
   *
   * @param text such as {@code 10.0.0.0/8} or {@code 2001:db8::/32}. An address alone is the block
   *     that holds only itself
   * @return the block
   * @throws IllegalArgumentException if the text is not one
   */
  public static Cidr parse(String text) {
    int slash = text.indexOf('/');
    byte[] bytes = IpAddresses.parse(slash < 0 ? text : text.substring(0, slash));
    int length = slash < 0 ? 0 : IpAddresses.smallNumber(text, slash + 1, text.length());
    if (bytes == null || length < 0) {
      throw new IllegalArgumentException(
          "expected a block such as 10.0.0.0/8 or 2001:db8::/32, not " + text);
    }
    return new Cidr(IpAddresses.of(bytes), slash < 0 ? Byte.SIZE * bytes.length : length);
  }

  /**
   * Finds the most specific block that holds an address, in one state of the index. Blocks may
   * nest. It costs one {@link IndexReader#floor} unless the nearest block below misses the address.
   *
   * @param <V> the type of the values
   * @param blocks an index or a snapshot whose keys are of {@link Codecs#cidrs}
   * @param address the address
   * @return that block's entry, or null if no block holds the address
   */
  public static <V> Map.@Nullable Entry<Cidr, V> containing(
      IndexReader<Cidr, V> blocks, InetAddress address) {
    byte[] bytes = address.getAddress();
    Cidr host = around(bytes, Byte.SIZE * bytes.length);
    Map.Entry<Cidr, V> nearest = blocks.floor(host);
    if (nearest == null || nearest.getKey().contains(address)) {
      return nearest;
    }
    try (Cursor<Cidr, V> below = blocks.reverseCursor(KeyRange.atMost(host))) {
      while (below.next()) {
        Cidr block = below.key();
        int shared = sharedBits(block.address.getAddress(), bytes);
        if (shared >= block.prefixLength) {
          return Map.entry(block, below.value());
        }
        if (shared < 0) {
          break;
        }
        // Whatever starts earlier and holds the address holds this block too.
        below.seek(around(bytes, shared));
      }
    }
    return null;
  }

  /**
   * Tells whether the block holds an address.
   *
   * @param other the address
   * @return whether it is of this family and starts with this prefix
   */
  public boolean contains(InetAddress other) {
    return sharedBits(address.getAddress(), other.getAddress()) >= prefixLength;
  }

  /** {@return the block in its shortest usual form, which {@link #parse} reads} */
  @Override
  public String toString() {
    return text(address.getAddress(), prefixLength);
  }

  private static Cidr around(byte[] address, int prefixLength) {
    return new Cidr(IpAddresses.of(masked(address, prefixLength)), prefixLength);
  }

  private static String text(byte[] address, int prefixLength) {
    return IpAddresses.format(address) + "/" + prefixLength;
  }

  private static byte[] masked(byte[] address, int prefixLength) {
    byte[] first = new byte[address.length];
    for (int i = 0; Byte.SIZE * i < prefixLength; i++) {
      first[i] =
          (byte) (address[i] & (0xFF00 >> Math.min(Byte.SIZE, prefixLength - Byte.SIZE * i)));
    }
    return first;
  }

  /** Returns -1 for addresses of different families. */
  private static int sharedBits(byte[] one, byte[] other) {
    if (one.length != other.length) {
      return -1;
    }
    int at = Arrays.mismatch(one, other);
    return at < 0
        ? Byte.SIZE * one.length
        : Byte.SIZE * at + Integer.numberOfLeadingZeros((one[at] ^ other[at]) << 24);
  }
}
