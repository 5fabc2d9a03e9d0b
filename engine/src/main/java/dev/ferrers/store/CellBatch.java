package dev.ferrers.store;

import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.scan.Scan;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import org.jspecify.annotations.Nullable;

/** Fixed-width entries, copied as cells. */
final class CellBatch implements EntryBatch {
  /** Small enough that the processor fetches the next entries while the caller reads these. */
  private static final int MAX_BYTES = 4 << 10;

  private final Schema schema;
  private final int entryBytes;
  private final Slice key = new Slice();
  private byte[] cells = {};
  private LongBuffer cellsAsWords = LongBuffer.allocate(0);
  private long[] words = {};
  private int count;

  CellBatch(Schema schema) {
    this.schema = schema;
    entryBytes = schema.entryBytes();
  }

  @Override
  public int entryWords() {
    return entryBytes / Long.BYTES;
  }

  @Override
  public int maxEntries() {
    return MAX_BYTES / entryBytes;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public long[] words() {
    return words;
  }

  @Override
  public boolean fill(Scan scan, @Nullable Slice limit, int wanted) {
    if (cells.length < wanted * entryBytes) {
      words = new long[wanted * entryWords()];
      byte[] larger = new byte[wanted * entryBytes];
      cellsAsWords = ByteBuffer.wrap(larger).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
      cells = larger;
    }
    count = scan.copyCells(cells, 0, wanted * entryBytes, limit) / entryBytes;
    cellsAsWords.get(0, words, 0, count * entryWords());
    return count == wanted;
  }

  @Override
  public Slice key(int entry) {
    return key.setWords(cells, entry * Long.BYTES, schema.keyWidth());
  }

  @Override
  public int valueLength(long entry) {
    return schema.valueWidth();
  }

  @Override
  public void readValue(long entry, byte[] target, int offset) {
    value(entry, key.spare()).copyTo(target, offset);
  }

  @Override
  public Slice value(long entry, Slice value) {
    return value.setWords(cells, (int) entry * Long.BYTES + schema.keyBytes(), schema.valueWidth());
  }
}
