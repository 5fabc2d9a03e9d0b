package dev.ferrers.cli.backup;

import dev.ferrers.format.Frame;
import dev.ferrers.format.Schema;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;

/**
 * Entries of any length, one after another, in a stream that is cut into chunks wherever one is
 * full. Lengths are stop-bit numbers.
 *
 * <pre>
 * | bytes shared with the key before | length of the rest | length of the value | rest | value |
 * </pre>
 */
final class Rows implements Coding {
  private static final byte[] NOTHING = {};
  private static final int DIGIT_BITS = 7;
  private static final int MORE = 1 << DIGIT_BITS;
  private static final int MAX_DIGITS = 4;

  /** An array grows by this factor as its bytes arrive, so a length alone allocates little. */
  private static final int GROWTH = 8;

  private final Schema schema;
  private final byte[] raw = new byte[Frame.MAX_RAW_BYTES];
  private int position;
  private int limit;
  private byte[] keyBefore = NOTHING;

  Rows(Schema schema) {
    this.schema = schema;
  }

  @Override
  public void write(byte[] key, byte[] value, SectionOutput out) throws IOException {
    int shared = Math.max(0, Arrays.mismatch(keyBefore, key));
    writeLength(shared, out);
    writeLength(key.length - shared, out);
    writeLength(value.length, out);
    writeFrom(key, shared, out);
    writeFrom(value, 0, out);
    keyBefore = key.clone();
  }

  @Override
  public void flush(SectionOutput out) throws IOException {
    if (position > 0) {
      out.writeChunk(0, raw, position);
      position = 0;
    }
  }

  @Override
  public Map.Entry<byte[], byte[]> read(SectionInput in) throws IOException {
    int shared = readLength(in);
    int keyLength = shared + readLength(in);
    int valueLength = readLength(in);
    if (shared > keyBefore.length) {
      throw new IllegalArgumentException(
          "a key shares " + shared + " of " + keyBefore.length + " bytes");
    }
    requireLength("key", keyLength, schema.keyWidth(), Schema.MAX_KEY_LENGTH);
    requireLength("value", valueLength, schema.valueWidth(), Schema.MAX_VALUE_LENGTH);
    byte[] key = Arrays.copyOf(keyBefore, keyLength);
    readInto(key, shared, in);
    keyBefore = key;
    return Map.entry(key, readValue(valueLength, in));
  }

  @Override
  public boolean hasMore() {
    return position < limit;
  }

  private void writeLength(int length, SectionOutput out) throws IOException {
    int rest = length;
    do {
      makeRoom(out);
      raw[position++] = (byte) (rest < MORE ? rest : rest | MORE);
      rest >>>= DIGIT_BITS;
    } while (rest != 0);
  }

  private void writeFrom(byte[] source, int start, SectionOutput out) throws IOException {
    for (int at = start; at < source.length; ) {
      makeRoom(out);
      int count = Math.min(source.length - at, raw.length - position);
      System.arraycopy(source, at, raw, position, count);
      position += count;
      at += count;
    }
  }

  private void makeRoom(SectionOutput out) throws IOException {
    if (position == raw.length) {
      flush(out);
    }
  }

  private int readLength(SectionInput in) throws IOException {
    int length = 0;
    for (int digit = 0; digit < MAX_DIGITS; digit++) {
      refill(in);
      byte next = raw[position++];
      length |= (next & (MORE - 1)) << (digit * DIGIT_BITS);
      if (next > 0 || (next == 0 && digit == 0)) {
        return length;
      } else if (next == 0) {
        break;
      }
    }
    throw new IllegalArgumentException("a length is negative, or has more than 28 bits");
  }

  private byte[] readValue(int valueLength, SectionInput in) throws IOException {
    byte[] value = NOTHING;
    while (value.length < valueLength) {
      int filled = value.length;
      int capacity = valueLength;
      while (capacity / GROWTH > Math.max(filled, raw.length / GROWTH)) {
        capacity /= GROWTH;
      }
      value = Arrays.copyOf(value, capacity);
      readInto(value, filled, in);
    }
    return value;
  }

  private void readInto(byte[] target, int start, SectionInput in) throws IOException {
    for (int at = start; at < target.length; ) {
      refill(in);
      int count = Math.min(target.length - at, limit - position);
      System.arraycopy(raw, position, target, at, count);
      position += count;
      at += count;
    }
  }

  private void refill(SectionInput in) throws IOException {
    if (!hasMore()) {
      SectionInput.Chunk chunk = in.readChunk(raw);
      if (chunk.entries() != 0) {
        throw new IllegalArgumentException(
            "a chunk of rows counts " + chunk.entries() + " entries");
      }
      position = 0;
      limit = chunk.rawLength();
    }
  }

  private static void requireLength(String role, int length, int width, int longest) {
    if (width == Schema.ANY_WIDTH ? length > longest : length != width) {
      throw new IllegalArgumentException("no " + role + " of this type has " + length + " bytes");
    }
  }
}
