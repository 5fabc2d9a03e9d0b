package dev.ferrers.memory;

import java.util.Arrays;

/**
 * A stable sort of fixed-size records that begin with a key's words. It splits on the highest bits
 * in which the keys differ, so a common prefix costs one pass for each word.
 */
public final class RadixSort {
  private static final int DIGIT_BITS = 8;
  private static final int DIGITS = 1 << DIGIT_BITS;
  private static final int INSERTION_SORT_RECORDS = 24;

  private final Memory records;
  private final Memory spare;
  private final int recordBytes;
  private final int keyWords;

  /** For each depth, where each digit's records end. A depth uses up at least one byte of key. */
  private final int[][] ends;

  private RadixSort(Memory records, Memory spare, int recordBytes, int keyWords) {
    this.records = records;
    this.spare = spare;
    this.recordBytes = recordBytes;
    this.keyWords = keyWords;
    this.ends = new int[keyWords * Long.BYTES + 1][];
  }

  /** Sorts the first {@code count} records, and takes as much memory again while it does. */
  public static void sort(Memory records, int count, int recordBytes, int keyWords) {
    if (count < 2) {
      return;
    }
    Memory spare = NativeMemory.allocate((long) count * recordBytes);
    try {
      new RadixSort(records, spare, recordBytes, keyWords)
          .sort(records, spare, 0, count * recordBytes, 0, 0);
    } finally {
      NativeMemory.free(spare);
    }
  }

  /** Sorts bytes {@code from} to {@code to} of {@code source} into the same part of records. */
  private void sort(Memory source, Memory other, int from, int to, int word, int depth) {
    if (to - from <= INSERTION_SORT_RECORDS * recordBytes || word == keyWords) {
      if (depth % 2 == 0) { // Each depth moves the records to the other buffer.
        spare.putBytes(from, records, from, to - from);
      }
      insertFromSpare(from, to);
      return;
    }
    int inRecord = word * Long.BYTES;
    long first = source.getLong(from + inRecord);
    long differing = 0;
    for (int at = from; at < to; at += recordBytes) {
      differing |= source.getLong(at + inRecord) ^ first;
    }
    if (differing == 0) {
      sort(source, other, from, to, word + 1, depth);
      return;
    }
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(differing) - DIGIT_BITS);
    int[] end = distribute(source, other, from, to, inRecord, shift, depth);
    int start = from;
    for (int digit = 0; digit < DIGITS; digit++) {
      if (end[digit] > start) {
        sort(other, source, start, end[digit], word, depth + 1);
        start = end[digit];
      }
    }
  }

  private int[] distribute(
      Memory source, Memory target, int from, int to, int word, int shift, int depth) {
    if (ends[depth] == null) {
      ends[depth] = new int[DIGITS];
    }
    int[] next = ends[depth];
    Arrays.fill(next, 0);
    for (int at = from; at < to; at += recordBytes) {
      next[digit(source, at + word, shift)] += recordBytes;
    }
    int start = from;
    for (int digit = 0; digit < DIGITS; digit++) {
      int bytes = next[digit];
      next[digit] = start;
      start += bytes;
    }
    for (int at = from; at < to; at += recordBytes) {
      int digit = digit(source, at + word, shift);
      copy(source, at, target, next[digit]);
      next[digit] += recordBytes;
    }
    return next;
  }

  private void insertFromSpare(int from, int to) {
    for (int at = from; at < to; at += recordBytes) {
      int hole = at;
      while (hole > from && Memory.compare(records, hole - recordBytes, spare, at, keyWords) > 0) {
        copy(records, hole - recordBytes, records, hole);
        hole -= recordBytes;
      }
      copy(spare, at, records, hole);
    }
  }

  private static int digit(Memory source, int offset, int shift) {
    return (int) ((source.getLong(offset) ^ Long.MIN_VALUE) >>> shift) & (DIGITS - 1);
  }

  private void copy(Memory source, int from, Memory target, int to) {
    Memory.copy(source, from, target, to, recordBytes);
  }
}
