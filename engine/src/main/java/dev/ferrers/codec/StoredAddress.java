package dev.ferrers.codec;

import java.net.InetAddress;
import java.nio.ByteBuffer;

/** An IP address in a key or value: its family, 4 or 6, then its bytes, padded with zeros to 16. */
public final class StoredAddress {
  /** The bytes that it takes. */
  public static final int WIDTH = 1 + IpAddresses.V6_BYTES;

  private StoredAddress() {}

  /** Writes an address over zeros, and moves past it. */
  public static void write(InetAddress address, ByteBuffer out) {
    byte[] bytes = IpAddresses.bytesOf(address);
    int end = out.position() + WIDTH;
    out.put((byte) (bytes.length == IpAddresses.V4_BYTES ? 4 : 6)).put(bytes).position(end);
  }

  /** Reads an address, and moves past it. */
  public static InetAddress read(ByteBuffer in) {
    int end = in.position() + WIDTH;
    byte[] bytes = new byte[in.get() == 4 ? IpAddresses.V4_BYTES : IpAddresses.V6_BYTES];
    in.get(bytes).position(end);
    return IpAddresses.of(bytes);
  }
}
