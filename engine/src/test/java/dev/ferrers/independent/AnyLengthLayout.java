package dev.ferrers.independent;

import static dev.ferrers.independent.Bytes.part;
import static dev.ferrers.independent.Bytes.require;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Set;

/** The section "Entries of any length". It notes in {@code features} what it meets. */
record AnyLengthLayout(
    Type key, Type value, int stateBytes, int filterPages, ByteBuffer header, Set<String> features)
    implements Layout {
  @Override
  public int cellBytes() {
    return 8 + stateBytes;
  }

  @Override
  public int cellsPerBlock() {
    return 128;
  }

  @Override
  public int pageBytes() {
    return 4096;
  }

  @Override
  public int pages(int blocks) {
    return (bodyBytes() + 4095) / 4096 + filterPages;
  }

  @Override
  public int checksumsInTable(int blocks) {
    return 8 * blocks;
  }

  @Override
  public int tableBytes(int blocks) {
    return fenceEnds(blocks) + 4 * blocks + header.getInt(488);
  }

  @Override
  public int blockOffset(ByteBuffer table, int block) {
    int offset = Math.toIntExact(table.getLong(8 * block));
    int size = cellsPerBlock() * cellBytes();
    require(offset >= CELLS && offset + size <= CELLS + bodyBytes(), "a block lies in the body");
    require(offset % size == 0, "a block is aligned");
    return offset;
  }

  @Override
  public byte[] fence(ByteBuffer table, int blocks, int block) {
    int ends = fenceEnds(blocks);
    int start = block == 0 ? 0 : table.getInt(ends + 4 * (block - 1));
    int length = table.getInt(ends + 4 * block) - start;
    return Bytes.take(part(table, ends + 4 * blocks + start, length), length);
  }

  @Override
  public Map.Entry<byte[], byte[]> entry(ByteBuffer file, ByteBuffer cell) {
    long bits = cell.getLong();
    int offset = Math.toIntExact(bits & ((1L << 40) - 1));
    int distance = (int) (bits >>> 40) & 4095;
    require(offset - distance >= CELLS, "a record and what it shares lie in the body");
    ByteBuffer record = part(file, 0, CELLS + bodyBytes()).position(offset);
    int shared = distance == 0 ? 0 : length(record);
    require(shared <= distance, "shared bytes lie before the record");
    byte[] whole = new byte[key.hasAnyLength() ? shared + length(record) : key.width()];
    file.get(offset - distance, whole, 0, shared);
    record.get(whole, shared, whole.length - shared);
    byte[] held = Bytes.take(record, value.hasAnyLength() ? length(record) : value.width());
    require(bits >>> 52 == KeyHash.of(whole) >>> 52, "fingerprint");
    note(shared > 0, "shared prefix");
    note(whole.length == 0, "empty key");
    note(record.position() - offset > 2 * pageBytes(), "record of several pages");
    note(header.getLong(480) > 0, "dead bytes");
    return Map.entry(whole, held);
  }

  private void note(boolean met, String feature) {
    if (met) {
      features.add(feature);
    }
  }

  private int bodyBytes() {
    require(header.getLong(480) <= header.getLong(72), "dead bytes");
    return Math.toIntExact(header.getLong(72));
  }

  private int fenceEnds(int blocks) {
    return checksumsInTable(blocks) + 4 * pages(blocks);
  }

  private static int length(ByteBuffer record) {
    int length = 0;
    for (int shift = 0; ; shift += 7) {
      require(shift < 28, "a length has at most four bytes");
      byte next = record.get();
      length |= (next & 0x7F) << shift;
      if (next >= 0) {
        return length;
      }
    }
  }
}
