package dev.ferrers.cells;

import dev.ferrers.format.Patch;
import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/** Gathers a block table, outside the heap, while the number of blocks is still unknown. */
final class TableBuilder implements AutoCloseable {
  private static final int PIECE_BYTES = 64 << 10;

  /** One part of the table. */
  private static final class Column {
    Memory memory = new Memory(new byte[0]);
    int length;

    /** Returns where so many more bytes go. */
    int add(int bytes) {
      memory = NativeMemory.grow(memory, (long) length + bytes);
      length += bytes;
      return length - bytes;
    }
  }

  private final Schema schema;
  private final Column blocks = new Column();
  private final Column checksums = new Column();
  private final Column fenceEnds = new Column();
  private final Column fences = new Column();
  private final byte[] words;
  private int fenceCount;

  TableBuilder(Schema schema) {
    this.schema = schema;
    words = new byte[schema.isFixedWidth() ? schema.keyBytes() : 0];
  }

  int fenceCount() {
    return fenceCount;
  }

  int fenceBytes() {
    return fences.length;
  }

  /** Adds the next block's fence. An empty one stands for none. */
  void addFence(Slice key) {
    if (schema.isFixedWidth()) {
      Arrays.fill(words, (byte) 0);
      key.copyWordsTo(words, 0);
      int at = blocks.add(words.length);
      blocks.memory.putBytes(at, words, 0, words.length);
    } else {
      int at = fences.add(key.length());
      fences.memory.putBytes(at, key.bytes(), key.offset(), key.length());
      int end = fenceEnds.add(Integer.BYTES);
      fenceEnds.memory.putInt(end, fences.length);
    }
    fenceCount++;
  }

  /** Adds the position of the next block that lies among records. */
  void addPosition(long position) {
    int at = blocks.add(Long.BYTES);
    blocks.memory.putLong(at, position);
  }

  void addChecksum(int checksum) {
    int at = checksums.add(Integer.BYTES);
    checksums.memory.putInt(at, checksum);
  }

  /** Hands over the table in pieces, as if it started at a position, and returns its checksum. */
  int write(long position, Patch.Sink sink) throws IOException {
    CRC32C crc = new CRC32C();
    long next = position;
    for (Column column : List.of(blocks, checksums, fenceEnds, fences)) {
      byte[] piece = new byte[Math.min(PIECE_BYTES, column.length)];
      for (int at = 0; at < column.length; at += piece.length) {
        int count = Math.min(piece.length, column.length - at);
        column.memory.getBytes(at, piece, 0, count);
        crc.update(piece, 0, count);
        sink.accept(next, piece, 0, count);
        next += count;
      }
    }
    return (int) crc.getValue();
  }

  @Override
  public void close() {
    NativeMemory.free(blocks.memory);
    NativeMemory.free(checksums.memory);
    NativeMemory.free(fenceEnds.memory);
    NativeMemory.free(fences.memory);
  }
}
