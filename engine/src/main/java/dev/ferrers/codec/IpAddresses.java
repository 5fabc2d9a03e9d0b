package dev.ferrers.codec;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * IP addresses as text, as their 4 or 16 bytes, and as the JDK's objects. No name is ever looked
 * up, and an IPv4-mapped address such as {@code ::ffff:10.0.0.1} stays an IPv6 address.
 */
public final class IpAddresses {
  /** The length of an IPv4 address. */
  public static final int V4_BYTES = 4;

  /** The length of an IPv6 address. */
  public static final int V6_BYTES = 16;

  private static final int V6_GROUPS = 8;
  private static final int V6_MAX_CHARS = 39;
  private static final byte[] MAPPED_PREFIX = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1};

  private IpAddresses() {}

  /** Returns the bytes of a dotted quad or of an IPv6 address, or null for any other text. */
  public static byte @Nullable [] parse(String text) {
    return text.indexOf(':') < 0 ? parseV4(text) : parseV6(text);
  }

  /** Returns a dotted quad, or the short form of an IPv6 address that RFC 5952 recommends. */
  public static String format(byte[] address) {
    if (address.length == V4_BYTES) {
      return dottedQuad(address, 0);
    }
    if (Arrays.mismatch(address, MAPPED_PREFIX) == MAPPED_PREFIX.length) {
      return "::ffff:" + dottedQuad(address, MAPPED_PREFIX.length);
    }
    int gapEnd = 0;
    int gapLength = 1;
    for (int group = 0, zeros = 0; group < V6_GROUPS; group++) {
      zeros = group(address, group) == 0 ? zeros + 1 : 0;
      if (zeros > gapLength) {
        gapLength = zeros;
        gapEnd = group + 1;
      }
    }
    StringBuilder text = new StringBuilder(V6_MAX_CHARS);
    if (gapEnd > 0) {
      appendGroups(address, 0, gapEnd - gapLength, text).append("::");
    }
    return appendGroups(address, gapEnd, V6_GROUPS, text).toString();
  }

  /** Returns the address that has these bytes. */
  public static InetAddress of(byte[] address) {
    try {
      return address.length == V4_BYTES
          ? InetAddress.getByAddress(address)
          : Inet6Address.getByAddress(null, address, -1);
    } catch (UnknownHostException wrongLength) {
      throw new IllegalArgumentException(wrongLength);
    }
  }

  /** Returns the bytes of an address, and refuses one with a scope, which they would lose. */
  public static byte[] bytesOf(InetAddress address) {
    if (address instanceof Inet6Address v6 && v6.getScopeId() != 0) {
      throw new IllegalArgumentException(
          "an index cannot hold the scope of " + address.getHostAddress());
    }
    return address.getAddress();
  }

  /** The JDK also takes {@code 10.1}, and {@code 010.0.0.1}, which is octal to other programs. */
  private static byte @Nullable [] parseV4(String text) {
    byte[] address = new byte[V4_BYTES];
    int at = 0;
    for (int part = 0; part < V4_BYTES; part++) {
      int end = part == V4_BYTES - 1 ? text.length() : text.indexOf('.', at);
      int number = smallNumber(text, at, end);
      if (number < 0 || number > 0xFF) {
        return null;
      }
      address[part] = (byte) number;
      at = end + 1;
    }
    return address;
  }

  /** Returns the value of one to three digits without a leading zero, or -1. */
  public static int smallNumber(String text, int from, int to) {
    if (to <= from || to - from > 3 || (text.charAt(from) == '0' && to - from > 1)) {
      return -1;
    }
    int number = 0;
    for (int i = from; i < to; i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      number = 10 * number + digit;
    }
    return number;
  }

  private static byte @Nullable [] parseV6(String text) {
    if (!hasStrictGroups(text)) {
      return null;
    }
    byte[] address;
    try {
      // Between brackets the JDK takes only a literal, and never asks a name service.
      address = InetAddress.getByName("[" + text + "]").getAddress();
    } catch (UnknownHostException malformed) {
      return null;
    }
    if (address.length == V6_BYTES) {
      return address;
    }
    byte[] mapped = Arrays.copyOf(MAPPED_PREFIX, V6_BYTES);
    System.arraycopy(address, 0, mapped, MAPPED_PREFIX.length, V4_BYTES);
    return mapped;
  }

  /** The JDK also takes scopes, groups of over four digits, and a lax dotted quad at the end. */
  private static boolean hasStrictGroups(String text) {
    int groupStart = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '.') {
        return parseV4(text.substring(groupStart)) != null;
      } else if (c == ':') {
        groupStart = i + 1;
      } else if (!HexFormat.isHexDigit(c) || i - groupStart >= 4) {
        return false;
      }
    }
    return true;
  }

  private static String dottedQuad(byte[] address, int from) {
    StringBuilder text = new StringBuilder();
    for (int i = from; i < from + V4_BYTES; i++) {
      text.append(i > from ? "." : "").append(address[i] & 0xFF);
    }
    return text.toString();
  }

  private static StringBuilder appendGroups(byte[] address, int from, int to, StringBuilder text) {
    for (int group = from; group < to; group++) {
      if (group > from) {
        text.append(':');
      }
      int bits = group(address, group);
      for (int shift = 12; shift >= 0; shift -= 4) {
        if (shift == 0 || bits >> shift != 0) {
          text.append(HexFormat.of().toLowHexDigit(bits >> shift));
        }
      }
    }
    return text;
  }

  private static int group(byte[] address, int group) {
    return (address[2 * group] & 0xFF) << 8 | (address[2 * group + 1] & 0xFF);
  }
}
