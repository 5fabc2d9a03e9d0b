package dev.ferrers.store;

import dev.ferrers.format.Schema;
import dev.ferrers.format.Slice;
import dev.ferrers.scan.Scan;
import dev.ferrers.scan.Values;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import org.jspecify.annotations.Nullable;

/** Some entries of a scan, copied to the heap. An entry is known by the first of its words. */
final class EntryBatch implements Values {
  /** Small enough that the processor fetches the next entries while the caller reads these. */
  private static final int MAX_BYTES = 4 << 10;

  private final Schema schema;
  private final int entryBytes;
  private final Slice key = new Slice();
  private byte[] cells = {};
  private LongBuffer cellsAsWords = LongBuffer.allocate(0);
  private long[] words = {};
  private int count;

  EntryBatch(Schema schema) {
    this.schema = schema;
    entryBytes = schema.entryBytes();
  }

  int entryWords() {
    return entryBytes / Long.BYTES;
  }

  int maxEntries() {
    return MAX_BYTES / entryBytes;
  }

  int count() {
    return count;
  }

  long[] words() {
    return words;
  }

  Slice scratch() {
    return key.spare();
  }

  /** Copies up to so many entries before a limit, and says whether there may be more. */
  boolean fill(Scan scan, @Nullable Slice limit, int wanted) {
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

  Slice key(int entry) {
    return key.setWords(cells, entry * Long.BYTES, schema.keyWidth());
  }

  @Override
  public int valueLength(long entry) {
    return schema.valueWidth();
  }

  @Override
  public void readValue(long entry, byte[] target, int offset) {
    value(entry, key).copyTo(target, offset);
  }

  @Override
  public Slice value(long entry, Slice value) {
    return value.setWords(cells, (int) entry * Long.BYTES + schema.keyBytes(), schema.valueWidth());
  }
}
