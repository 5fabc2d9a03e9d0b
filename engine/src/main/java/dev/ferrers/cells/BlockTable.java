package dev.ferrers.cells;

import dev.ferrers.format.Checksums;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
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
  /** Gives the bytes of blocks, unchecked. */
  interface Blocks {
    byte[] read(int block) throws IOException;
  }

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

  /**
   * Works a damaged table out from the blocks. If that gives the header's checksum, it proves every
   * block; otherwise nothing changes. Fences that are only hints cannot be worked out.
   */
  boolean rebuild(LatticeHeader header, Blocks blocks) throws IOException {
    BlockTable rebuilt = new BlockTable(layout);
    try {
      rebuilt.copyFrom(this);
      Checksums checksums = new Checksums();
      for (int block = 0; block < layout.blocks(); block++) {
        byte[] bytes = blocks.read(block);
        rebuilt.setBlockChecksum(
            block, checksums.placed(header.id(), block, bytes, 0, bytes.length));
        long first = layout.firstOrdinal(block);
        if (first < header.shape().sortedEntries()) {
          long at = layout.cellOffset(Geometry.cellOfOrdinal(first)) - layout.blockOffset(block);
          rebuilt.memory.putBytes(layout.fenceInTable(block), bytes, (int) at, layout.keyBytes());
        }
      }
      if (rebuilt.checksum() != header.tableChecksum()) {
        // A rewrite leaves zeros as the fences of the blocks after the last entry.
        long entries = header.shape().entries();
        for (int last = layout.blocks() - 1; last >= 0 && layout.firstOrdinal(last) >= entries; ) {
          rebuilt.memory.zero(layout.fenceInTable(last--), layout.keyBytes());
        }
      }
      boolean proven = rebuilt.checksum() == header.tableChecksum();
      if (proven) {
        copyFrom(rebuilt);
      }
      return proven;
    } finally {
      rebuilt.free();
    }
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
