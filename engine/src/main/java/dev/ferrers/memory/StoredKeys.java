package dev.ferrers.memory;

import dev.ferrers.format.Slice;
import dev.ferrers.format.Words;

/** Reads and compares keys that lie in {@link Memory}, as words or as their codec's bytes. */
public final class StoredKeys {
  private StoredKeys() {}

  /** Compares the {@code width} bytes that are stored as words at {@code offset} with a key. */
  public static int compareWords(Memory memory, int offset, int width, Slice key) {
    long stored = memory.getLong(offset);
    long wanted = key.word(0);
    for (int at = Long.BYTES; at < width && stored == wanted; at += Long.BYTES) {
      stored = memory.getLong(offset + at);
      wanted = key.word(at);
    }
    return stored == wanted ? Integer.compare(width, key.length()) : stored < wanted ? -1 : 1;
  }

  /** Copies the {@code width} bytes that are stored as words at {@code offset}. */
  public static void readWords(Memory memory, int offset, int width, byte[] target, int start) {
    for (int at = 0; at < width; at += Long.BYTES) {
      Words.putEncoded(target, start + at, memory.getLong(offset + at), width - at);
    }
  }

  /** Compares the {@code length} bytes at {@code offset} with a key. */
  public static int compareBytes(Memory memory, int offset, int length, Slice key) {
    int order = comparePart(memory, offset, length, key, 0);
    return order != 0 ? order : Integer.compare(length, key.length());
  }

  /** Compares {@code length} bytes with as many of a key's, which has zeros past its end. */
  public static int comparePart(Memory memory, int offset, int length, Slice key, int from) {
    int at = 0;
    byte[] bytes = key.bytes();
    int start = key.offset() + from;
    for (int whole = Math.min(length, key.length() - from) - Long.BYTES;
        at <= whole;
        at += Long.BYTES) {
      long stored = memory.getLong(offset + at);
      long wanted = Words.get(bytes, start + at);
      if (stored != wanted) {
        return Words.ofEncoded(stored) < Words.ofEncoded(wanted) ? -1 : 1;
      }
    }
    for (; at < length; at += Long.BYTES) {
      int count = Math.min(Long.BYTES, length - at);
      long stored = word(memory, offset + at, count);
      long wanted = Words.truncate(key.word(from + at), count);
      if (stored != wanted) {
        return stored < wanted ? -1 : 1;
      }
    }
    return 0;
  }

  /** Returns the word of the first eight of {@code length} bytes, with zeros past those. */
  public static long word(Memory memory, int offset, int length) {
    if (length <= 0) {
      return Long.MIN_VALUE;
    }
    int start = Math.min(offset, memory.capacity() - Long.BYTES);
    long bytes = memory.getLong(start) >>> (Byte.SIZE * (offset - start));
    return Words.truncate(Words.ofEncoded(bytes), Math.min(Long.BYTES, length));
  }
}
