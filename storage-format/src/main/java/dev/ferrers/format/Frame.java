package dev.ferrers.format;

import java.util.Arrays;
import net.jpountz.lz4.LZ4Exception;
import net.jpountz.lz4.LZ4Factory;

/**
 * A piece of a record's payload, compressed where that shrinks it. As its lengths are 16 bits, no
 * stored length can make a reader allocate much.
 *
 * <pre>
 * 0            2               4
 * | raw length | stored length | raw bytes, or one LZ4 block |
 * </pre>
 */
public final class Frame {
  public static final int HEADER_BYTES = 4;
  public static final int MAX_RAW_BYTES = 0xFFFF;

  /** LZ4 shrinks bytes by less than this factor. */
  public static final int MAX_EXPANSION = 256;

  /** A frame that fits a disk page costs one page to write whether it is compressed or not. */
  private static final int MIN_COMPRESSED_BYTES = 2048;

  /** Loads LZ4 only once a frame needs it. */
  private static final class Lz4 {
    static final LZ4Factory SAFE = LZ4Factory.safeInstance();
  }

  private Frame() {}

  /** Returns the whole length of the frame whose header is at {@code at}. */
  public static int length(byte[] bytes, int at) {
    return HEADER_BYTES + Fields.getUnsignedShort(bytes, at + Short.BYTES);
  }

  public static int rawLength(byte[] bytes, int at) {
    return Fields.getUnsignedShort(bytes, at);
  }

  /**
   * Decodes the frame at {@code at} into {@code raw}, which has room for its raw length.
   *
   * @throws IllegalArgumentException if the frame is malformed
   */
  public static void decode(byte[] bytes, int at, byte[] raw) {
    int rawLength = rawLength(bytes, at);
    int stored = length(bytes, at) - HEADER_BYTES;
    if (stored == 0 || stored > rawLength) {
      throw new IllegalArgumentException("a frame of " + rawLength + " bytes stores " + stored);
    }
    if (stored == rawLength) {
      System.arraycopy(bytes, at + HEADER_BYTES, raw, 0, stored);
      return;
    }
    // For a match at distance 0, org.lz4:lz4-java leaves whatever the array held before.
    Arrays.fill(raw, 0, rawLength, (byte) 0);
    int found;
    try {
      found =
          Lz4.SAFE
              .safeDecompressor()
              .decompress(bytes, at + HEADER_BYTES, stored, raw, 0, rawLength);
    } catch (LZ4Exception | IndexOutOfBoundsException e) {
      throw new IllegalArgumentException(
          "a frame is not an LZ4 block of " + rawLength + " bytes", e);
    }
    if (found != rawLength) {
      throw new IllegalArgumentException("a frame of " + rawLength + " bytes holds " + found);
    }
  }

  static int maxBytes(int rawLength) {
    return HEADER_BYTES
        + (rawLength < MIN_COMPRESSED_BYTES
            ? rawLength
            : Lz4.SAFE.fastCompressor().maxCompressedLength(rawLength));
  }

  /** Encodes a frame where there is room for {@link #maxBytes}, and returns its length. */
  static int encode(byte[] raw, int offset, int rawLength, byte[] target, int at) {
    int body = at + HEADER_BYTES;
    int stored =
        rawLength < MIN_COMPRESSED_BYTES
            ? rawLength
            : Lz4.SAFE.fastCompressor().compress(raw, offset, rawLength, target, body);
    if (stored >= rawLength) {
      stored = rawLength;
      System.arraycopy(raw, offset, target, body, rawLength);
    }
    Fields.putUnsignedShort(target, at, rawLength);
    Fields.putUnsignedShort(target, at + Short.BYTES, stored);
    return HEADER_BYTES + stored;
  }
}
