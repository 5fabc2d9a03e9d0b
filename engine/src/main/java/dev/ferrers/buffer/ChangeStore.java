package dev.ferrers.buffer;

import dev.ferrers.format.Schema;
import dev.ferrers.format.Words;
import dev.ferrers.memory.Memory;
import dev.ferrers.memory.NativeMemory;
import java.util.Arrays;

/**
 * Changes in the order of their commits, in chunks that never move. One thread appends while any
 * number read. A change is an entry and a state word:
 *
 * <pre>
 * | key | value | earlier (32 bits), far (30 bits), was present (bit 1), is present (bit 0) |
 * </pre>
 *
 * <p>Earlier is the key's previous change, and far its last change in a previous chunk. Either may
 * be -1. Far lets an old snapshot skip the updates of a busy key a chunk at a time.
 */
final class ChangeStore {
  private static final int CHUNK_SHIFT = 12;
  private static final int CHUNK_CHANGES = 1 << CHUNK_SHIFT;

  private final int keyBytes;
  private final int entryBytes;
  private final int changeBytes;
  private volatile Memory[] chunks = {};
  private int chunkCount;

  ChangeStore(Schema schema) {
    keyBytes = schema.keyBytes();
    entryBytes = schema.entryBytes();
    changeBytes = changeBytes(schema);
  }

  static int changeBytes(Schema schema) {
    return schema.entryBytes() + Long.BYTES;
  }

  static boolean isPresent(long state) {
    return (state & 1) != 0;
  }

  /** Returns what a change adds to the number of entries. */
  static int growth(long state) {
    return (int) (state & 1) - (int) (state >> 1 & 1);
  }

  /** Returns the state of a new change, which follows {@code earlier} if that is not -1. */
  long nextState(int change, int earlier, boolean wasPresent, boolean present) {
    int far = earlier >> CHUNK_SHIFT == change >> CHUNK_SHIFT ? far(stateOf(earlier)) : earlier;
    return (long) earlier << Integer.SIZE
        | Integer.toUnsignedLong(far << 2)
        | (wasPresent ? 2 : 0)
        | (present ? 1 : 0);
  }

  /** Goes back from a change to its key's last one below {@code limit}, or to -1. */
  int lastBelow(int latest, int limit) {
    int change = latest;
    while (change >= limit) {
      long state = stateOf(change);
      boolean wholeChunkIsLater = (change & -CHUNK_CHANGES) >= limit;
      change = wholeChunkIsLater ? far(state) : (int) (state >> Integer.SIZE);
    }
    return change;
  }

  void reserve(int changes) {
    while ((long) chunkCount << CHUNK_SHIFT < changes) {
      Memory[] all =
          chunkCount < chunks.length ? chunks : Arrays.copyOf(chunks, 2 * chunkCount + 1);
      all[chunkCount] = NativeMemory.allocate((long) CHUNK_CHANGES * changeBytes);
      chunks = all;
      chunkCount++;
    }
  }

  /** Stores a change. A remove has no value to copy. */
  void set(int change, byte[] source, int offset, long state) {
    Memory chunk = chunk(change);
    int start = offset(change);
    for (int at = 0; at < (isPresent(state) ? entryBytes : keyBytes); at += Long.BYTES) {
      chunk.putLong(start + at, Words.get(source, offset + at));
    }
    chunk.putLong(start + entryBytes, state);
  }

  long stateOf(int change) {
    return chunk(change).getLong(offset(change) + entryBytes);
  }

  long word(int change, int index) {
    return chunk(change).getLong(offset(change) + index * Long.BYTES);
  }

  boolean hasKey(int change, long head, long[] key) {
    return Memory.compare(chunk(change), offset(change), head, key) == 0;
  }

  /** Copies changes {@code from} to {@code to} to the start of {@code target}. */
  void copy(int from, int to, Memory target) {
    for (int change = from; change < to; ) {
      int count = Math.min(to - change, CHUNK_CHANGES - (change & (CHUNK_CHANGES - 1)));
      target.putBytes(
          (change - from) * changeBytes, chunk(change), offset(change), count * changeBytes);
      change += count;
    }
  }

  void free() {
    for (int i = 0; i < chunkCount; i++) {
      NativeMemory.free(chunks[i]);
    }
  }

  private static int far(long state) {
    return (int) state >> 2;
  }

  private Memory chunk(int change) {
    return chunks[change >>> CHUNK_SHIFT];
  }

  private int offset(int change) {
    return (change & (CHUNK_CHANGES - 1)) * changeBytes;
  }
}
