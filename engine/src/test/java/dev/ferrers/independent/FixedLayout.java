package dev.ferrers.independent;

import java.nio.ByteBuffer;
import java.util.Map;

/** The sections "Cells" and "Block table". */
record FixedLayout(Type key, Type value, int stateBytes, int filterPages) implements Layout {
  @Override
  public int cellBytes() {
    return key.storedBytes() + value.storedBytes() + stateBytes;
  }

  @Override
  public int cellsPerBlock() {
    return Math.max(64, Integer.highestOneBit(4096 / cellBytes()));
  }

  @Override
  public int pageBytes() {
    return cellsPerBlock() * cellBytes();
  }

  @Override
  public int pages(int blocks) {
    return blocks + filterPages;
  }

  @Override
  public int checksumsInTable(int blocks) {
    return blocks * key.storedBytes();
  }

  @Override
  public int tableBytes(int blocks) {
    return checksumsInTable(blocks) + 4 * pages(blocks);
  }

  @Override
  public int blockOffset(ByteBuffer table, int block) {
    return CELLS + block * pageBytes();
  }

  @Override
  public byte[] fence(ByteBuffer table, int blocks, int block) {
    return key.read(Bytes.part(table, block * key.storedBytes(), key.storedBytes()));
  }

  @Override
  public Map.Entry<byte[], byte[]> entry(ByteBuffer file, ByteBuffer cell) {
    return Map.entry(key.read(cell), value.read(cell));
  }
}
