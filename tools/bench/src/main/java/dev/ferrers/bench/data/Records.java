package dev.ferrers.bench.data;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.IntFunction;

/** An endless round of prepared keys and values, read in sequence into arrays that are reused. */
public final class Records {
  /** The longest key or value. */
  public static final int MAX_BYTES = 4096;

  private final ByteBuffer file;
  private final byte[][] keys = new byte[MAX_BYTES + 1][];
  private final byte[][] values = new byte[MAX_BYTES + 1][];
  private byte[] value = {};

  Records(Path path) throws IOException {
    file = Longs.mapBytes(path);
  }

  /** Writes and syncs a new file, asking for each key and then its value. */
  static void write(Path path, int count, IntFunction<byte[]> keys, IntFunction<byte[]> values)
      throws IOException {
    try (FileOutputStream file = new FileOutputStream(path.toFile());
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(file, 1 << 20))) {
      for (int i = 0; i < count; i++) {
        write(out, keys.apply(i));
        write(out, values.apply(i));
      }
      out.flush();
      file.getFD().sync();
    }
  }

  private static void write(DataOutputStream out, byte[] bytes) throws IOException {
    if (bytes.length > MAX_BYTES) {
      throw new IOException("a key or value has " + bytes.length + " bytes, over " + MAX_BYTES);
    }
    out.writeShort(bytes.length);
    out.write(bytes);
  }

  /** Moves to the next record, and returns its key. */
  public byte[] next() {
    if (!file.hasRemaining()) {
      file.rewind();
    }
    byte[] key = read(keys);
    value = read(values);
    return key;
  }

  public byte[] value() {
    return value;
  }

  /** Returns the value of a probe: the checksum of the right answer. */
  public long expected() {
    return ByteBuffer.wrap(value).getLong();
  }

  private byte[] read(byte[][] byLength) {
    int length = file.getShort();
    if (byLength[length] == null) {
      byLength[length] = new byte[length];
    }
    file.get(byLength[length]);
    return byLength[length];
  }
}
