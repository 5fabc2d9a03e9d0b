package dev.ferrers.independent;

import java.nio.ByteBuffer;
import java.util.Map;

/** Where a lattice file has its parts, which is all that its two forms differ in. */
interface Layout {
  int CELLS = 4096;

  int cellBytes();

  int cellsPerBlock();

  /** Returns the size of what one checksum covers. */
  int pageBytes();

  int pages(int blocks);

  /** Returns where in the table the checksums start. */
  int checksumsInTable(int blocks);

  int tableBytes(int blocks);

  int blockOffset(ByteBuffer table, int block);

  byte[] fence(ByteBuffer table, int blocks, int block);

  Map.Entry<byte[], byte[]> entry(ByteBuffer file, ByteBuffer cell);
}
