package dev.ferrers.cli.backup;

import dev.ferrers.format.Frame;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.core.io.IORuntimeException;

/**
 * Entries of fixed width, as many as fit one frame, held as columns of numbers. Each eight bytes of
 * the key, and of the value, are a column, so that like stands beside like and differences are
 * small.
 */
final class Columns implements Coding {
  private static final byte PLAIN = 0;
  private static final byte DELTAS = 1;

  /** Zeros after the raw bytes, which end a stop-bit number that would run on. */
  private static final int SLACK_BYTES = 16;

  private final Schema schema;
  private final int keyColumns;
  private final int[] columnWidths;
  private final long[][] columns;
  private final byte[] raw = new byte[Frame.MAX_RAW_BYTES + SLACK_BYTES];
  private final Bytes<byte[]> bytes;
  private int count;
  private int next;

  Columns(Schema schema) {
    Chronicle.prepare();
    this.schema = schema;
    bytes = Bytes.wrapForWrite(raw);
    keyColumns = Words.count(schema.keyWidth());
    columnWidths = new int[keyColumns + Words.count(schema.valueWidth())];
    for (int c = 0; c < columnWidths.length; c++) {
      int width = c < keyColumns ? schema.keyWidth() : schema.valueWidth();
      columnWidths[c] = Math.min(Long.BYTES, width - offsetOf(c));
    }
    int entryWidth = schema.keyWidth() + schema.valueWidth();
    int capacity = (Frame.MAX_RAW_BYTES - columnWidths.length) / entryWidth;
    columns = new long[columnWidths.length][capacity];
  }

  @Override
  public void write(byte[] key, byte[] value, SectionOutput out) throws IOException {
    for (int c = 0; c < columns.length; c++) {
      byte[] source = c < keyColumns ? key : value;
      long number = 0;
      for (int i = 0; i < columnWidths[c]; i++) {
        number = number << Byte.SIZE | Byte.toUnsignedLong(source[offsetOf(c) + i]);
      }
      columns[c][count] = number;
    }
    if (++count == columns[0].length) {
      flush(out);
    }
  }

  @Override
  public void flush(SectionOutput out) throws IOException {
    if (count > 0) {
      out.writeChunk(count, raw, encode());
      count = 0;
    }
  }

  @Override
  public Map.Entry<byte[], byte[]> read(SectionInput in) throws IOException {
    if (!hasMore()) {
      SectionInput.Chunk chunk = in.readChunk(raw);
      decode(chunk.entries(), chunk.rawLength());
      next = 0;
    }
    byte[] key = new byte[schema.keyWidth()];
    byte[] value = new byte[schema.valueWidth()];
    for (int c = 0; c < columns.length; c++) {
      byte[] target = c < keyColumns ? key : value;
      long number = columns[c][next];
      for (int i = columnWidths[c] - 1; i >= 0; i--, number >>>= Byte.SIZE) {
        target[offsetOf(c) + i] = (byte) number;
      }
    }
    next++;
    return Map.entry(key, value);
  }

  @Override
  public boolean hasMore() {
    return next < count;
  }

  /** Writes each column in its shorter coding, and returns the length of them all. */
  private int encode() {
    bytes.clear();
    for (int c = 0; c < columns.length; c++) {
      long start = bytes.writePosition();
      if (!writeDeltas(columns[c], start + 1 + (long) count * columnWidths[c])) {
        bytes.writePosition(start);
        writePlain(columns[c], columnWidths[c]);
      }
    }
    return (int) bytes.writePosition();
  }

  /**
   * Replaces the entries with those in the first {@code length} raw bytes.
   *
   * @throws IllegalArgumentException if those are not the columns of so many entries
   */
  private void decode(int entries, int length) {
    if (entries == 0 || entries > columns[0].length) {
      throw new IllegalArgumentException("a chunk cannot hold " + entries + " entries");
    }
    count = entries;
    Arrays.fill(raw, length, length + SLACK_BYTES, (byte) 0);
    bytes.clear().readLimit(length + SLACK_BYTES);
    for (int c = 0; c < columns.length; c++) {
      readColumn(columns[c], columnWidths[c], length);
    }
    if (bytes.readPosition() != length) {
      throw new IllegalArgumentException("a chunk has bytes after its last column");
    }
  }

  private boolean writeDeltas(long[] column, long limit) {
    bytes.writeByte(DELTAS);
    long previous = 0;
    for (int i = 0; i < count && bytes.writePosition() < limit; i++) {
      bytes.writeStopBit(column[i] - previous);
      previous = column[i];
    }
    return bytes.writePosition() < limit;
  }

  private void writePlain(long[] column, int width) {
    bytes.writeByte(PLAIN);
    for (int i = 0; i < count; i++) {
      for (int shift = (width - 1) * Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
        bytes.writeByte((byte) (column[i] >>> shift));
      }
    }
  }

  private void readColumn(long[] column, int width, int length) {
    byte coding = bytes.readByte();
    if (coding != PLAIN && coding != DELTAS) {
      throw new IllegalArgumentException("no column has the coding " + coding);
    }
    long number = 0;
    for (int i = 0; i < count; i++) {
      number = coding == PLAIN ? readPlain(width) : number + readDelta();
      if (bytes.readPosition() > length) {
        throw new IllegalArgumentException("a column runs past the end of its chunk");
      }
      if (width < Long.BYTES && number >>> (width * Byte.SIZE) != 0) {
        throw new IllegalArgumentException("a number does not fit its column");
      }
      column[i] = number;
    }
  }

  private long readPlain(int width) {
    long number = 0;
    for (int i = 0; i < width; i++) {
      number = number << Byte.SIZE | Byte.toUnsignedLong(bytes.readByte());
    }
    return number;
  }

  private long readDelta() {
    try {
      return bytes.readStopBit();
    } catch (IORuntimeException e) {
      throw new IllegalArgumentException("a stop-bit number has more than 64 bits", e);
    }
  }

  /** Returns where a column's bytes start in the key, or in the value. */
  private int offsetOf(int column) {
    return (column < keyColumns ? column : column - keyColumns) * Long.BYTES;
  }
}
