package dev.ferrers.scan;

import dev.ferrers.format.Schema;
import dev.ferrers.format.Words;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import org.jspecify.annotations.Nullable;

/** Fixed-width entries, copied as cells. */
public final class CellBatch extends EntryBatch {
  /** Small enough that the processor fetches the next entries while the caller reads these. */
  private static final int MAX_BYTES = 4 << 10;

  private final Schema schema;
  private final int entryBytes;
  private final int keyBytes;
  private byte[] cells = {};
  private @Nullable LongBuffer cellsAsWords;
  private long[] words = {};

  public CellBatch(Schema schema) {
    this.schema = schema;
    entryBytes = schema.entryBytes();
    keyBytes = schema.keyBytes();
  }

  @Override
  public int entryWords() {
    return entryBytes / Long.BYTES;
  }

  @Override
  public int maxEntries() {
    return MAX_BYTES / entryBytes;
  }

  public byte[] cells() {
    return cells;
  }

  @Override
  public long[] words() {
    if (cellsAsWords == null) {
      words = new long[cells.length / Long.BYTES];
      cellsAsWords = ByteBuffer.wrap(cells).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    }
    cellsAsWords.get(0, words, 0, count * entryWords());
    return words;
  }

  @Override
  public void clear(int entries) {
    if (cells.length < entries * entryBytes) {
      cells = new byte[entries * entryBytes];
      cellsAsWords = null;
    }
    super.clear(entries);
  }

  /** Takes so many more entries, and returns where in {@link #cells} they go. */
  public int extend(int entries) {
    count += entries;
    return (count - entries) * entryBytes;
  }

  @Override
  public void add(Scan scan) {
    scan.value().copyWordsTo(cells, scan.key().copyWordsTo(cells, extend(1)));
  }

  @Override
  public int valueLength(long entry) {
    return schema.valueWidth();
  }

  @Override
  public void readValue(long entry, byte[] target, int offset) {
    read((int) entry * Long.BYTES + keyBytes, schema.valueWidth(), target, offset);
  }

  @Override
  int keyLength(int entry) {
    return schema.keyWidth();
  }

  @Override
  void readKey(int entry, byte[] target, int offset) {
    read(entry * Long.BYTES, schema.keyWidth(), target, offset);
  }

  private void read(int start, int width, byte[] target, int offset) {
    for (int at = 0; at < width; at += Long.BYTES) {
      Words.putEncoded(target, offset + at, Words.get(cells, start + at), width - at);
    }
  }
}
