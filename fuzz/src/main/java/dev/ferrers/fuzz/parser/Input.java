package dev.ferrers.fuzz.parser;

import dev.ferrers.format.Checksums;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** An input: one byte of switches, and then the bytes of a file. */
final class Input {
  /** Leaves the checksums as they are. Otherwise they are made valid, whatever they cover. */
  static final int KEEP_CHECKSUMS = 1;

  private final int switches;
  private final byte[] bytes;

  Input(byte[] input) {
    switches = input.length == 0 ? 0 : input[0];
    bytes = Arrays.copyOfRange(input, Math.min(1, input.length), input.length);
  }

  static byte[] of(int switches, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    ByteBuffer input = ByteBuffer.allocate(1 + length).put((byte) switches);
    Arrays.stream(parts).forEach(input::put);
    return input.array();
  }

  int switches() {
    return switches;
  }

  boolean has(int option) {
    return (switches & option) != 0;
  }

  byte[] bytes() {
    return bytes;
  }

  static ByteBuffer fields(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Makes a part that ends in its own checksum valid, if the bytes reach that far. */
  static void seal(byte[] bytes, int offset, int length) {
    if (length >= Integer.BYTES && offset + length <= bytes.length) {
      byte[] part = Checksums.seal(Arrays.copyOfRange(bytes, offset, offset + length));
      System.arraycopy(part, 0, bytes, offset, length);
    }
  }
}
