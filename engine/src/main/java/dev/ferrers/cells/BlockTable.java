package dev.ferrers.cells;

import dev.ferrers.format.Checksums;
import dev.ferrers.format.Geometry;
import dev.ferrers.format.LatticeHeader;
import dev.ferrers.format.LatticeLayout;
import dev.ferrers.io.DiskFile;
import dev.ferrers.lattice.FenceKeys;
import dev.ferrers.lattice.FenceSearch;
import dev.ferrers.lattice.Lattice;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import java.io.IOException;
import java.util.zip.CRC32C;

/** A lattice's fences, block positions and page checksums, in memory outside the heap. */
final class BlockTable {
  /** Gives the bytes of blocks, unchecked. */
  interface Blocks {
    byte[] read(int block) throws IOException;
  }

  private static final int PIECE_BYTES = 64 << 10;

  private final LatticeLayout layout;
  private final Memory memory;

  /** What its searches learn about each block, which is never stored. */
  private final Memory hints;

  BlockTable(LatticeLayout layout) {
    this.layout = layout;
    memory = NativeMemory.allocateZeroed(layout.tableBytes());
    try {
      hints = NativeMemory.allocateZeroed(FenceSearch.hintBytes(layout));
    } catch (OutOfMemoryError e) {
      NativeMemory.free(memory);
      throw e;
    }
  }

  /** Returns a search, by this table, of the cells that it describes. */
  FenceSearch search(Lattice cells) {
    return new FenceSearch(cells, layout, memory, hints);
  }

  Memory memory() {
    return memory;
  }

  /** Returns the memory that it takes. */
  long bytes() {
    return (long) memory.capacity() + hints.capacity();
  }

  FenceKeys fences() {
    return new FenceKeys(memory, layout);
  }

  int pageChecksum(int page) {
    return memory.getInt(layout.checksumInTable(page));
  }

  /** Reads as much of the table as the file has. */
  void read(DiskFile file) throws IOException {
    byte[] piece = newPiece();
    for (long at = 0; at < memory.capacity(); at += piece.length) {
      int count = file.read(layout.tableOffset() + at, piece, 0, pieceLength(at));
      memory.putBytes((int) at, piece, 0, count);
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
   * block; otherwise nothing changes. Fences that are only hints cannot be worked out, nor can the
   * places of blocks among records.
   */
  boolean rebuild(LatticeHeader header, Blocks blocks) throws IOException {
    if (!layout.schema().isFixedWidth()) {
      return false;
    }
    BlockTable rebuilt = new BlockTable(layout);
    try {
      rebuilt.memory.putBytes(0, memory, 0, memory.capacity());
      Checksums checksums = new Checksums();
      for (int block = 0; block < layout.pages(); block++) {
        byte[] bytes = blocks.read(block);
        rebuilt.memory.putInt(
            layout.checksumInTable(block),
            checksums.placed(header.id(), block, bytes, 0, bytes.length));
        long first = layout.firstOrdinal(block);
        if (first < header.shape().sortedEntries()) {
          long at = Geometry.cellOfOrdinal(first) % layout.cellsPerBlock() * layout.cellBytes();
          rebuilt.memory.putBytes(layout.blockInTable(block), bytes, (int) at, layout.keyBytes());
        }
      }
      if (rebuilt.checksum() != header.tableChecksum()) {
        // A rewrite leaves zeros as the fences of the blocks after the last entry.
        long entries = header.shape().entries();
        for (int last = layout.blocks() - 1; last >= 0 && layout.firstOrdinal(last) >= entries; ) {
          rebuilt.memory.zero(layout.blockInTable(last--), layout.keyBytes());
        }
      }
      boolean proven = rebuilt.checksum() == header.tableChecksum();
      if (proven) {
        memory.putBytes(0, rebuilt.memory, 0, memory.capacity());
      }
      return proven;
    } finally {
      rebuilt.free();
    }
  }

  void free() {
    NativeMemory.free(memory);
    NativeMemory.free(hints);
  }

  private byte[] newPiece() {
    return new byte[pieceLength(0)];
  }

  private int pieceLength(long at) {
    return (int) Math.min(PIECE_BYTES, memory.capacity() - at);
  }
}
