package dev.ferrers.cells;

import dev.ferrers.format.LatticeLayout;
import dev.ferrers.io.DiskFile;
import dev.ferrers.lattice.FenceSearch;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import java.io.IOException;
import java.util.zip.CRC32C;

/** A lattice's fences and block checksums, in memory outside the heap. */
final class BlockTable {
  private static final int PIECE_BYTES = 64 << 10;

  private final LatticeLayout layout;
  private final Memory memory;

  /** A word for each block that its searches fill in, and that is never stored. */
  private final Memory landmarks;

  BlockTable(LatticeLayout layout) {
    this.layout = layout;
    memory = NativeMemory.allocateZeroed(layout.tableBytes());
    try {
      landmarks = NativeMemory.allocateZeroed((long) layout.blocks() * Long.BYTES);
    } catch (OutOfMemoryError e) {
      NativeMemory.free(memory);
      throw e;
    }
  }

  /** Returns a search, by this table, of the cells that it describes. */
  FenceSearch search(Lattice cells) {
    return new FenceSearch(cells, memory, landmarks);
  }

  Memory memory() {
    return memory;
  }

  int blockChecksum(int block) {
    return memory.getInt(layout.checksumInTable(block));
  }

  void setBlockChecksum(int block, int checksum) {
    memory.putInt(layout.checksumInTable(block), checksum);
  }

  /** Takes over the entries of the blocks that this table and another have in common. */
  void copyFrom(BlockTable other) {
    int blocks = Math.min(layout.blocks(), other.layout.blocks());
    memory.putBytes(0, other.memory, 0, layout.fenceInTable(blocks));
    memory.putBytes(
        layout.checksumInTable(0),
        other.memory,
        other.layout.checksumInTable(0),
        blocks * Integer.BYTES);
  }

  /** Reads as much of the table as the file has. */
  void read(DiskFile file) throws IOException {
    byte[] piece = newPiece();
    for (long at = 0; at < memory.capacity(); at += piece.length) {
      int count = file.read(layout.tableOffset() + at, piece, 0, pieceLength(at));
      memory.putBytes((int) at, piece, 0, count);
    }
  }

  void write(DiskFile file) throws IOException {
    byte[] piece = newPiece();
    for (long at = 0; at < memory.capacity(); at += piece.length) {
      memory.getBytes((int) at, piece, 0, pieceLength(at));
      file.write(layout.tableOffset() + at, piece, 0, pieceLength(at));
    }
  }

  /** Returns the checksum of the whole table, which the header records. */
  int checksum() {
    CRC32C crc = new CRC32C();
    byte[] piece = newPiece();
    for (long at = 0; at < memory.capacity(); at += piece.length) {
      memory.getBytes((int) at, piece, 0, pieceLength(at));
      crc.update(piece, 0, pieceLength(at));
    }
    return (int) crc.getValue();
  }

  void free() {
    NativeMemory.free(memory);
    NativeMemory.free(landmarks);
  }

  private byte[] newPiece() {
    return new byte[pieceLength(0)];
  }

  private int pieceLength(long at) {
    return (int) Math.min(PIECE_BYTES, memory.capacity() - at);
  }
}
